import { formatOfFile } from '../../../../runtime/worker/uploaded-file.js';
import type { Artefact, Catalogue } from '../catalogue.js';
import type { Parameters } from '../parameters.js';
import { choosePair, missing, optional, required } from './arguments.js';
import { envelope } from './replies.js';

const YES = ['yes', 'true', '1'];

/** APy takes any other name for `html`. */
const FORMATS = ['txt', 'rtf'];

const MARKUP = /<[a-z!/?]|&#?\w+;|\{\{/i;
const UNKNOWN_MARK = /\*(?=[^.,;:\t* ])/g;

function askedFormat(parameters: Parameters): string {
  const deformatter = optional(parameters, 'deformat')?.replace('apertium-des', '');
  return optional(parameters, 'format') || deformatter || 'html';
}

/**
 * Most clients send plain text under the default format, `html`. For that, Apertium's HTML stream
 * is its plain one, except that an empty line ends no sentence. A tilde, which is white space to
 * both, keeps the line from looking empty.
 */
async function translateAsHtml(
  pair: Artefact,
  text: string,
  markUnknown: boolean,
): Promise<string> {
  if (MARKUP.test(text) && (await pair.describe()).formats?.includes('html')) {
    return pair.call('translate', text, { format: 'html', markUnknown });
  }
  const result = await pair.call('translate', text.replaceAll('\n', '\n~'), { markUnknown });
  return result.replaceAll('\n~', '\n');
}

export async function translate(parameters: Parameters, { pairs }: Catalogue): Promise<object> {
  const langpair = required(parameters, 'langpair');
  const text = required(parameters, 'q');
  const pair = choosePair(pairs, langpair);
  const format = askedFormat(parameters);
  const keepsMarks = YES.includes(optional(parameters, 'markUnknown') ?? 'yes');
  // APy cuts the asterisks out of a marked translation, which would lose those of the text too.
  const cutsMarks = !keepsMarks && text.search(UNKNOWN_MARK) < 0;
  const markUnknown = keepsMarks || cutsMarks;
  const result = FORMATS.includes(format)
    ? await pair.call('translate', text, { format, markUnknown })
    : await translateAsHtml(pair, text, markUnknown);
  return envelope({ translatedText: cutsMarks ? result.replace(UNKNOWN_MARK, '') : result });
}

export async function translateDocument(
  parameters: Parameters,
  { pairs }: Catalogue,
): Promise<Uint8Array<ArrayBuffer>> {
  const pair = choosePair(pairs, required(parameters, 'langpair'));
  const file = parameters.file('file') ?? missing('file');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const markUnknown = YES.includes(optional(parameters, 'markUnknown')?.toLowerCase() ?? 'yes');
  return pair.call('translateDocument', bytes, {
    format: formatOfFile(file.name, bytes),
    markUnknown,
  });
}
