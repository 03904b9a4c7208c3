/**
 * A word is followed by wrapping it in a wordbound blank, which the stages carry along as they do
 * a word's formatting, through splitting, merging and reordering.
 */

import { BOND, ESCAPE, SUPERBLANK } from '../../../../runtime/stream/blanks.js';
import { unescape } from '../../../../runtime/stream/escapes.js';

const MARK = /word:(\d+)/g;
const TOKEN = new RegExp(`${ESCAPE}|${BOND}|${SUPERBLANK}|[$^{}]`, 'gs');
const BLANK = new RegExp(`(${ESCAPE})|${BOND}|${SUPERBLANK}`, 'gs');
const WRAPPED_TEXT = new RegExp(String.raw`((?:${BOND})+)(.*?)\[\[/\]\]`, 'gs');

export interface MarkedUnit {
  /** Without `^` and `$`. Of a chunk, only its name and tags. */
  readonly text: string;
  /** The numbers of the words that it comes from. */
  readonly words: readonly number[];
  readonly children: readonly MarkedUnit[];
}

interface OpenUnit {
  readonly start: number;
  readonly words: number[];
  readonly children: MarkedUnit[];
  headEnd?: number;
}

function withoutBlanks(text: string): string {
  return text.replace(BLANK, '$1');
}

export function wordsIn(blank: string): number[] {
  return [...blank.matchAll(MARK)].map(([, number]) => Number(number));
}

/**
 * Wraps those of `surfaces`, the analyser's words for `stream`, that the user typed. `typed` has the
 * index in `surfaces` of each word that was given a number.
 */
export function markWords(
  stream: string,
  surfaces: readonly string[],
): { marked: string; typed: number[] } {
  const searchable = stream.replace(
    BLANK,
    (all, escaped?: string) => escaped ?? ' '.repeat(all.length),
  );
  const typed: number[] = [];
  let marked = '';
  let done = 0;
  surfaces.forEach((surface, index) => {
    const signs = [...unescape(surface)].map((sign) =>
      sign === ' ' ? '\\s+' : `\\\\?\\u{${sign.codePointAt(0)?.toString(16)}}\\u00ad?`,
    );
    const found = new RegExp(signs.join(''), 'u').exec(searchable.slice(done));
    if (found === null) return;
    const start = done + found.index;
    const end = start + found[0].length;
    const word = stream.slice(start, end);
    // The deformatter closes each paragraph with a full stop of its own, and an empty blank.
    const isTyped = word !== '.' || !stream.startsWith('[]', end);
    marked +=
      stream.slice(done, start) +
      (isTyped ? `[[word:${typed.push(index) - 1}]]${word}[[/]]` : word);
    done = end;
  });
  return { marked: marked + stream.slice(done), typed };
}

/** The units and chunks of some stream text. */
export function unitsOf(stream: string): MarkedUnit[] {
  const units: MarkedUnit[] = [];
  const open: OpenUnit[] = [];
  let waiting: number[] = [];
  for (const { 0: token, index } of stream.matchAll(TOKEN)) {
    const current = open.at(-1);
    if (token.startsWith('[[')) waiting.push(...wordsIn(token));
    else if (token === '{' && current) current.headEnd ??= index;
    else if (token === '^') {
      open.push({ start: index + 1, words: waiting, children: [] });
      waiting = [];
    } else if (token === '$' && current) {
      const { start, headEnd = index, words, children } = current;
      open.pop();
      (open.at(-1)?.children ?? units).push({
        text: stream.slice(start, headEnd),
        words: [...words, ...children.flatMap((child) => child.words)],
        children,
      });
    }
  }
  return units;
}

/** The words of generated text, where a wordbound blank has an end. */
export function generatedWordsOf(stream: string): MarkedUnit[] {
  return [...stream.matchAll(WRAPPED_TEXT)].map(([, blank, text]) => {
    return { text: unescape(withoutBlanks(text)), words: wordsIn(blank), children: [] };
  });
}

/** Generated text without its blanks, and the stretches of it that come from one word. */
export function generatedTextOf(
  stream: string,
  word: number,
): { text: string; spans: [number, number][] } {
  const plain = (part: string): string => unescape(withoutBlanks(part));
  const own = [...stream.matchAll(WRAPPED_TEXT)].filter(([, blank]) =>
    wordsIn(blank).includes(word),
  );
  const spans = own.map(({ 2: text, index }): [number, number] => {
    const start = plain(stream.slice(0, index)).length;
    return [start, start + plain(text).length];
  });
  return { text: plain(stream), spans };
}
