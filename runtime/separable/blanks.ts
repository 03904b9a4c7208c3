import { bondIn, joinBonds, withoutBond } from '../stream/blanks.js';

/** What stands before a unit that a rule writes: the next blank, that or a space, or nothing. */
export type Joint = 'kept' | 'spaced' | 'joined';

/** How a unit that a rule writes is placed. */
export interface Placing {
  readonly joint: Joint;
  /** The position of the unit that it repeats and whose word-bound blank it keeps, or -1. */
  readonly origin: number;
}

export interface SharedBlanks {
  /** By written unit. */
  readonly before: readonly string[];
  /** The blanks that were left over, less the plain spaces. */
  readonly after: string;
}

const EMPTY_BOND = '[[]]';

/** Deals the blanks of the units that a rule read to those that it writes. */
export function shareBlanks(read: readonly string[], placings: readonly Placing[]): SharedBlanks {
  const bonds = read.map((blank) => bondIn(blank, 'the last alone'));
  const plain = read.map((blank, index) => withoutBond(blank, bonds[index]));
  const shared = bonds
    .filter(
      (bond, index) => bond !== EMPTY_BOND && !placings.some(({ origin }) => origin === index),
    )
    .reduce(joinBonds, '');
  const before = placings.map(({ joint, origin }) => {
    const bond = origin < 0 ? shared : bonds[origin];
    if (joint === 'joined') return bond;
    const blank = plain.shift() ?? ' ';
    return (joint === 'spaced' && blank === '' ? ' ' : blank) + bond;
  });
  return { before, after: plain.filter((blank) => blank !== ' ').join('') };
}
