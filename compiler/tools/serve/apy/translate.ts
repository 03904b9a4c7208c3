import type { TranslateOptions, Translator } from '../../../../runtime/api.js';
import { formatOfFile } from '../../../../runtime/worker/uploaded-file.js';
import { Refusal } from '../../shared/refusal.js';
import type { Artefact } from '../artefact.js';
import type { Call } from '../call.js';
import { toThreeLetters } from '../language-codes.js';
import type { Parameters } from '../parameters.js';
import { choosePair, missing, optional, required } from './arguments.js';
import { translateInPieces } from './in-pieces.js';
import { translateHtml, translateUndeclared } from './markup.js';
import { pathsFrom } from './paths.js';
import { envelope } from './replies.js';

const YES = ['yes', 'true', '1'];

/** APy takes any other name for `html`. */
const FORMATS = ['txt', 'rtf'];

const UNKNOWN_MARK = /\*(?=[^.,;:\t* ])/g;

function preferencesIn(parameters: Parameters): string[] {
  return (optional(parameters, 'prefs') ?? '').split(/[\s,]+/).filter((name) => name !== '');
}

function translateAsAsked(
  translator: Translator,
  text: string,
  parameters: Parameters,
  markUnknown: boolean,
): string {
  const deformatter = optional(parameters, 'deformat')?.replace('apertium-des', '');
  const format = optional(parameters, 'format') || deformatter;
  const options: TranslateOptions = { markUnknown, preferences: preferencesIn(parameters) };
  if (!format) return translateUndeclared(translator, text, options);
  if (!FORMATS.includes(format)) return translateHtml(translator, text, options);
  return translateInPieces(translator, text, { ...options, format });
}

/** Only the last pair marks unknown words, so that none is marked twice. */
export async function translateThrough(
  pairs: readonly Artefact[],
  source: string,
  parameters: Parameters,
): Promise<string> {
  let text = source;
  for (const pair of pairs.slice(0, -1)) {
    text = translateAsAsked(await pair.translator(), text, parameters, false);
  }
  const keepsMarks = YES.includes(optional(parameters, 'markUnknown') ?? 'yes');
  // APy cuts the asterisks out of a marked translation, which would lose those of the text too.
  const cutsMarks = !keepsMarks && text.search(UNKNOWN_MARK) < 0;
  const last = await pairs[pairs.length - 1].translator();
  const result = translateAsAsked(last, text, parameters, keepsMarks || cutsMarks);
  return cutsMarks ? result.replace(UNKNOWN_MARK, '') : result;
}

export function pairsAlong(languages: readonly string[], { catalogue }: Call): Artefact[] {
  return languages.slice(1).map((target, index) => {
    const name = `${languages[index]}-${target}`;
    const pair = catalogue.pairs.get(name);
    if (pair === undefined) throw new Refusal(400, `Pair ${name} is not installed`);
    return pair;
  });
}

function pairsFor(langpair: string, call: Call): Artefact[] {
  const { pairs } = call.catalogue;
  const [source, ...targets] = langpair.split('|').map(toThreeLetters);
  const path = call.chains ? pathsFrom(source, pairs.keys()).get(targets.join('|')) : undefined;
  return path === undefined ? [choosePair(pairs, langpair)] : pairsAlong(path, call);
}

export async function translate(call: Call): Promise<object> {
  const { parameters } = call;
  const langpair = required(parameters, 'langpair');
  const text = required(parameters, 'q');
  const translatedText = await translateThrough(pairsFor(langpair, call), text, parameters);
  return envelope({ translatedText });
}

export async function translateDocument({ parameters, catalogue }: Call): Promise<Uint8Array> {
  const pair = choosePair(catalogue.pairs, required(parameters, 'langpair'));
  const file = parameters.file('file') ?? missing('file');
  const bytes = new Uint8Array(await file.arrayBuffer());
  return (await pair.translator()).translateDocument(bytes, {
    format: formatOfFile(file.name, bytes),
    markUnknown: YES.includes(optional(parameters, 'markUnknown')?.toLowerCase() ?? 'yes'),
    preferences: preferencesIn(parameters),
  });
}
