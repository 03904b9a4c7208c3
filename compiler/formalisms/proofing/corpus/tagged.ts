import { parseParts } from '../../../../runtime/proofing/word-finder.js';
import type { Analysis } from '../../../../runtime/proofing/word.js';
import type { BuildContext } from '../../../core/context.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { emptyProofingCorpus } from '../diagnostics.js';
import type { GoldSentence, Written } from './gold.js';

const TOKEN = /\^((?:[^\\^$/\n]|\\.){1,500})\/((?:[^\\^$/\n]|\\.){1,2000})[^$\n]{0,5000}\$/g;
const ENDS_SENTENCE = /^[.!?…]+$/;
const CLINGS_LEFT = /^[.,;:!?…)\]]/;
const CLINGS_RIGHT = /['’([¿¡]$/;

/**
 * Reads `^surface/reading$` tokens, and spells each sentence out as running text. Of several
 * readings the first counts. A word that is marked unknown has no tags.
 */
export function readTagged(path: string, context: BuildContext): GoldSentence<Analysis>[] {
  const sentences: GoldSentence<Analysis>[] = [];
  let text = '';
  let words: Written<Analysis>[] = [];
  for (const [, escaped, reading] of context.readSource(path).text.matchAll(TOKEN)) {
    const form = escaped.replace(/\\(.)/g, '$1');
    if (text !== '' && !CLINGS_LEFT.test(form) && !CLINGS_RIGHT.test(text.slice(-1))) text += ' ';
    words.push({ start: text.length, end: text.length + form.length, parts: parseParts(reading) });
    text += form;
    if (!ENDS_SENTENCE.test(form)) continue;
    sentences.push({ text, words });
    [text, words] = ['', []];
  }
  if (words.length > 0) sentences.push({ text, words });
  if (sentences.length > 0) return sentences;
  throw new CompileError(emptyProofingCorpus(path, '^surface/reading$ tokens'));
}
