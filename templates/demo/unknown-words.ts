import type { Span } from './dom.js';

const WORD = /[\p{L}\p{M}\p{N}]+(?:·[\p{L}\p{M}]+)*/gu;
const MARKED_WORD = new RegExp(`[*@#](${WORD.source})`, 'gu');

/**
 * Where the words that carry a mark in one translation stand in the other, which has none.
 * A `*`, `@` or `#` that the writer typed is in both, and so does not count.
 */
export function unknownWords(withMarks: string, plain: string): Span[] {
  const marks = new Map<string, number>();
  const tally = (text: string, step: number): void => {
    for (const [, word] of text.matchAll(MARKED_WORD))
      marks.set(word, (marks.get(word) ?? 0) + step);
  };
  tally(withMarks, 1);
  tally(plain, -1);
  return [...plain.matchAll(WORD)]
    .filter(([word]) => (marks.get(word) ?? 0) > 0)
    .map(({ 0: word, index }) => ({ offset: index, length: word.length, kind: 'unknown' }));
}
