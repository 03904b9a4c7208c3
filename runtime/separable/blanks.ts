/** What stands before a unit that a rule writes: the next blank, that or a space, or nothing. */
export type Joint = 'kept' | 'spaced' | 'joined';

export interface SharedBlanks {
  /** By written unit, each with the word-bound blanks of all the units that were read. */
  readonly before: readonly string[];
  /** The blanks that were left over, less the plain spaces. */
  readonly after: string;
}

/** Where the word-bound blank at the end of a blank starts, or the blank's length. */
function wordBoundStart(blank: string): number {
  if (!blank.endsWith(']]')) return blank.length;
  let opening = -1;
  let isInside = false;
  for (let index = 0; index < blank.length; index++) {
    const character = blank[index];
    if (character === '\\') index++;
    else if (character === ']') isInside = false;
    else if (character === '[' && !isInside) {
      isInside = true;
      opening = index;
    }
  }
  return opening >= 0 && blank[opening + 1] === '[' ? opening : blank.length;
}

/** Deals the blanks of the units that a rule read to those that it writes. */
export function shareBlanks(read: readonly string[], joints: readonly Joint[]): SharedBlanks {
  const plain: string[] = [];
  const bound: string[] = [];
  for (const blank of read) {
    const start = wordBoundStart(blank);
    plain.push(blank.slice(0, start));
    const content = blank.slice(start + '[['.length, -']]'.length);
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
