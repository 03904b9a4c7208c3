/**
 * An edit is named `TYPED>MEANT`: `e>é` is a substitution, `>h` a letter left out, `h>` one too
 * many, `ei>ie` a transposition, and `s>ss` or `ss>s` a doubling missed or made.
 */
export type EditCost = (typed: string, meant: string) => number;

export interface Alignment {
  readonly cost: number;
  readonly edits: readonly (readonly [typed: string, meant: string])[];
}

function bare(letter: string): string {
  return letter.normalize('NFD')[0];
}

/**
 * The cost of an edit of which nothing has been learnt, as minus the logarithm of its chance. A
 * wrong or extra letter is one of many that could be typed; a missing one is not.
 */
export function usualCost(typed: string, meant: string): number {
  if (typed === '') return /[·']/.test(meant) ? 4 : 6.5;
  if (meant === '') return 9;
  if (typed.length !== meant.length) return typed.length < meant.length ? 5 : 6.5;
  if (typed.length === 2) return 6;
  return bare(typed) === bare(meant) ? 3.5 : 9;
}

/** How many letters of each word the last step of an alignment may take. */
function stepsInto(typed: string, meant: string, row: number, column: number): number[][] {
  const [lastTyped, lastMeant] = [typed[row - 1], meant[column - 1]];
  const steps = [];
  if (row > 0) steps.push([1, 0]);
  if (column > 0) steps.push([0, 1]);
  if (row > 0 && column > 0) steps.push([1, 1]);
  if (row > 0 && column > 0 && lastTyped === lastMeant) {
    if (typed[row - 2] === lastTyped) steps.push([2, 1]);
    if (meant[column - 2] === lastMeant) steps.push([1, 2]);
  } else if (row > 1 && column > 1) {
    if (lastTyped === meant[column - 2] && typed[row - 2] === lastMeant) steps.push([2, 2]);
  }
  return steps;
}

/** What lies between the common start and end of two words, and a letter more for doublings. */
function differingParts(typed: string, meant: string): [string, string] {
  const shorter = Math.min(typed.length, meant.length);
  let start = 0;
  while (start < shorter && typed[start] === meant[start]) start++;
  let tail = 0;
  while (tail < shorter - start && typed.at(-1 - tail) === meant.at(-1 - tail)) tail++;
  const cut = (word: string): string => word.slice(Math.max(0, start - 1), word.length - tail + 1);
  return [cut(typed), cut(meant)];
}

/** The cheapest edits that explain the typing of one word for another. */
export function align(typedWord: string, meantWord: string, costOf: EditCost): Alignment {
  const [typed, meant] = differingParts(typedWord, meantWord);
  const width = meant.length + 1;
  const best: Alignment[] = [{ cost: 0, edits: [] }];
  for (let cell = 1; cell < (typed.length + 1) * width; cell++) {
    const [row, column] = [Math.floor(cell / width), cell % width];
    for (const [rows, columns] of stepsInto(typed, meant, row, column)) {
      const before = best[cell - rows * width - columns];
      const edit = [typed.slice(row - rows, row), meant.slice(column - columns, column)] as const;
      const isMatch = edit[0] === edit[1];
      const cost = isMatch ? before.cost : before.cost + costOf(...edit);
      if (cost >= (best[cell]?.cost ?? Infinity)) continue;
      best[cell] = isMatch ? before : { cost, edits: [...before.edits, edit] };
    }
  }
  return best[best.length - 1];
}
