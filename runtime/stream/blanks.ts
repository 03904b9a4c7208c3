// What stands between units. A superblank, such as `[<p>]`, holds formatting. A bond is a
// word-bound blank, such as `[[t:b:1]]`, which stands right before its unit and moves with it.

import { blockEnd, CLOSE_BRACKET, indexOfUnescaped } from './escapes.js';

// These are sources for regular expressions with the `s` flag. They have no groups that capture.
export const ESCAPE = String.raw`\\.`;
export const BRACKETED_TEXT = String.raw`[^\\\]]*(?:\\.[^\\\]]*)*`;
export const SUPERBLANK = String.raw`\[${BRACKETED_TEXT}\]`;
export const BOND = String.raw`\[\[${BRACKETED_TEXT}\]\]`;
export const UNIT_TEXT = String.raw`[^\\$]*(?:\\.[^\\$]*)*`;

/** Of several bonds in one blank, transfer takes all from the first on, and others the last alone. */
export type BondReach = 'from the first' | 'the last alone';

export function startsWordBlank(text: string, start: number): boolean {
  return text.startsWith('[[', start);
}

/** The index after the superblank or word-bound blank at `start`, or -1 if it is not closed. */
export function bracketsEnd(text: string, start: number): number {
  let end = blockEnd(text, start, CLOSE_BRACKET);
  if (!startsWordBlank(text, start)) return end;
  while (end >= 0 && text[end] !== ']') end = blockEnd(text, end - 1, CLOSE_BRACKET);
  return end < 0 ? end : end + 1;
}

function firstBondStart(blank: string): number {
  let start = indexOfUnescaped(blank, '[');
  while (start >= 0 && !startsWordBlank(blank, start))
    start = indexOfUnescaped(blank, '[', start + 1);
  return start;
}

function lastBondStart(blank: string): number {
  for (let start = indexOfUnescaped(blank, '['); start >= 0;) {
    const end = bracketsEnd(blank, start);
    if (end === blank.length) return startsWordBlank(blank, start) ? start : -1;
    start = end < 0 ? end : indexOfUnescaped(blank, '[', end);
  }
  return -1;
}

/** The bond at the end of a blank, or the empty text. */
export function bondIn(blank: string, reach: BondReach = 'from the first'): string {
  if (blank === ' ' || blank === '' || !blank.endsWith(']]')) return '';
  const start = reach === 'from the first' ? firstBondStart(blank) : lastBondStart(blank);
  return start < 0 ? '' : blank.slice(start);
}

export function withoutBond(blank: string, bond: string): string {
  return bond === '' ? blank : blank.slice(0, -bond.length);
}

/** The bond of a word that is made from two. */
export function joinBonds(first: string, second: string): string {
  if (first === '') return second;
  return second === '' ? first : `${first.slice(0, -2)}; ${second.slice(2)}`;
}

/** The bonds at the ends of some blanks, for a rule event. Undefined if there are none. */
export function bondsIn(blanks: readonly string[]): string | undefined {
  return blanks.map((blank) => bondIn(blank)).join('') || undefined;
}
