import { Refusal } from '../../shared/refusal.js';
import type { Artefact } from '../artefact.js';
import type { Call } from '../call.js';
import type { Parameters } from '../parameters.js';
import { chooseMode, required } from './arguments.js';
import { fieldsOf, stageWith, unitsByStage, unitsOfText } from './units.js';

/** Enough to tell a language by, and quick even with many of them. */
const SAMPLE_LENGTH = 500;

const isKnown = ([, reading = '*']: readonly string[]): boolean => !reading.startsWith('*');

function textIn(parameters: Parameters): string {
  const text = required(parameters, 'q');
  if (text === '') throw new Refusal(400, 'Missing q argument');
  return text;
}

/** By language: its analyser, or else a pair from it, whose first stage is one. */
function analysersOf({ catalogue }: Call): Map<string, Artefact> {
  const entries = [...catalogue.pairs, ...catalogue.analysers];
  return new Map(entries.map(([name, artefact]) => [name.split('-')[0], artefact]));
}

async function analysesBy(artefact: Artefact, text: string): Promise<string[][]> {
  const translator = await artefact.translator();
  return unitsByStage(translator, text)(Math.max(0, stageWith('analyser', translator)));
}

/** The share of the text's units that the analyser knows. */
export async function calculateCoverage(call: Call): Promise<number[]> {
  const { parameters, catalogue } = call;
  const [lang, text] = [required(parameters, 'lang'), textIn(parameters)];
  const modes = new Map([...catalogue.pairs, ...analysersOf(call), ...catalogue.analysers]);
  const artefact = chooseMode(modes, lang);
  // An analyser's own output has the added full stop that APy counts.
  const units = [...catalogue.analysers.values()].includes(artefact)
    ? unitsOfText((await artefact.translator()).translate(text), text).map(([, unit]) =>
        fieldsOf(unit),
      )
    : await analysesBy(artefact, text);
  return [units.filter(isKnown).length / Math.max(1, units.length)];
}

/** For each language, the share of the text's letters that stand in known words. Best first. */
export async function identifyLanguage(call: Call): Promise<object> {
  const sample = textIn(call.parameters).slice(0, SAMPLE_LENGTH);
  const letters = (text: string): number => text.match(/\p{L}/gu)?.length ?? 0;
  const scores: [string, number][] = [];
  for (const [language, artefact] of analysersOf(call)) {
    const known = (await analysesBy(artefact, sample)).filter(isKnown).map(([form]) => form);
    scores.push([language, letters(known.join('')) / Math.max(1, letters(sample))]);
  }
  return Object.fromEntries(scores.sort(([, one], [, other]) => other - one));
}
