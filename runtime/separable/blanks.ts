import { bondIn, withoutBond } from '../stream/blanks.js';

/** What stands before a unit that a rule writes: the next blank, that or a space, or nothing. */
export type Joint = 'kept' | 'spaced' | 'joined';

export interface SharedBlanks {
  /** By written unit, each with the word-bound blanks of all the units that were read. */
  readonly before: readonly string[];
  /** The blanks that were left over, less the plain spaces. */
  readonly after: string;
}

/** Deals the blanks of the units that a rule read to those that it writes. */
export function shareBlanks(read: readonly string[], joints: readonly Joint[]): SharedBlanks {
  const plain: string[] = [];
  const bound: string[] = [];
  for (const blank of read) {
    const bond = bondIn(blank, 'the last alone');
    plain.push(withoutBond(blank, bond));
    const content = bond.slice('[['.length, -']]'.length);
    if (content !== '') bound.push(content);
  }
  const wordBound = bound.length === 0 ? '' : `[[${bound.join('; ')}]]`;
  const before = joints.map((joint) => {
    if (joint === 'joined') return wordBound;
    const blank = plain.shift() ?? ' ';
    return (joint === 'spaced' && blank === '' ? ' ' : blank) + wordBound;
  });
  return { before, after: plain.filter((blank) => blank !== ' ').join('') };
}
