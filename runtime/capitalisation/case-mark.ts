// A word's case in the source travels in its word-bound blank, as in `[[t:b:1; c:Aa/aa]]`.

import { caseOf } from '../text/case.js';

const MARK = /(?:^\[\[|; )c:(.*?)(?:; |\]\]$)/s;

/** What a word without a mark counts as. */
const LOWER_CASE = 'aa/aa';

export function markFor(surface: string, lemma: string): string {
  return `[[c:${caseOf(surface)}/${caseOf(lemma)}]]`;
}

export interface MarkedBond {
  /** Such as `Aa/aa`. Of several marks, the first counts. */
  readonly cases: string;
  /** The bond up to its first mark. As in the reference, what follows that goes with it. */
  readonly rest: string;
}

export function readMark(bond: string): MarkedBond {
  const mark = MARK.exec(bond);
  if (mark === null) return { cases: LOWER_CASE, rest: bond };
  return { cases: mark[1], rest: mark.index === 0 ? '' : `${bond.slice(0, mark.index)}]]` };
}
