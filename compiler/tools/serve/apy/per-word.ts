import type { Translator } from '../../../../runtime/api.js';
import { Refusal } from '../../shared/refusal.js';
import type { Call } from '../call.js';
import { chooseMode, required } from './arguments.js';
import { stageWith, unitsByStage } from './units.js';

const MODES = ['morph', 'tagger', 'biltrans', 'translate'];

type UnitsAt = ReturnType<typeof unitsByStage>;

/** The last stage whose units are still the analyser's, one for one. */
function lastOfSource(translator: Translator): number {
  const next = stageWith('pretransfer', translator);
  return (next < 0 ? translator.stages.length : next) - 1;
}

/** Finds the translations of a reading, whose parts have been looked up one by one. */
function translationsIn(lookups: readonly string[][]): (reading: string) => string[] {
  // Pretransfer moves a multiword's queue, and a grammar may add tags.
  const keyOf = (part: string): string =>
    `${part.replace(/<.*>/, '')}${/<.*?>/.exec(part)?.[0] ?? ''}`.toLowerCase();
  const exact = new Map(lookups.map(([source, ...targets]) => [source, targets]));
  const loose = new Map([...exact].map(([source, targets]) => [keyOf(source), targets]));
  return (reading) =>
    reading
      .split(/(?<=>)\+/)
      .flatMap((part) => exact.get(part) ?? loose.get(keyOf(part)) ?? [])
      .filter((target) => target !== '');
}

/** What one of `MODES` says of each word. */
function columnOf(mode: string, translator: Translator, unitsAt: UnitsAt): unknown[] {
  if (mode === 'morph') return unitsAt(0).map((fields) => fields.slice(1));
  const chosen = unitsAt(lastOfSource(translator)).map((fields) => fields[1] ?? fields[0]);
  if (mode === 'tagger') return chosen;
  const bilingual = stageWith('bilingual', translator);
  if (bilingual < 0) throw new Refusal(400, 'That pair has no stage of bilingual look-up');
  return chosen.map(translationsIn(unitsAt(bilingual)));
}

/** One run of the mode that goes furthest gives all that is asked for. */
export async function perWord({ parameters, catalogue }: Call): Promise<object[]> {
  const lang = required(parameters, 'lang');
  const modes = new Set(required(parameters, 'modes').split(/\s+/));
  const text = required(parameters, 'q');
  if (![...modes].every((mode) => MODES.includes(mode))) {
    throw new Refusal(400, 'Invalid mode argument');
  }
  const translates = modes.has('biltrans') || modes.has('translate');
  const able = new Map([
    ...catalogue.pairs,
    ...(translates ? [] : catalogue.taggers),
    ...(translates || modes.has('tagger') ? [] : catalogue.analysers),
  ]);
  const translator = await chooseMode(able, lang).translator();
  const unitsAt = unitsByStage(translator, text);
  const columns = [...modes].map((mode) => [mode, columnOf(mode, translator, unitsAt)] as const);
  return unitsAt(0).map(([input], index) => ({
    input,
    ...Object.fromEntries(columns.map(([mode, column]) => [mode, column[index]])),
  }));
}
