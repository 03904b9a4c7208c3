/** A bond is a word-bound blank, such as `[[t:b:1]]`, which stands right before its unit. */
import { indexOfUnescaped } from './escapes.js';

/** The bond at the end of a blank, or the empty text. */
export function bondIn(blank: string): string {
  if (blank === ' ' || blank === '' || !blank.endsWith(']]')) return '';
  let start = indexOfUnescaped(blank, '[');
  while (start >= 0 && blank[start + 1] !== '[') start = indexOfUnescaped(blank, '[', start + 1);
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
