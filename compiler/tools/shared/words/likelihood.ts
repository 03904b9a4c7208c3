/** Words that behave alike. */
export interface WordClass {
  readonly examples: readonly string[];
}

/**
 * How many words a shorter ending's verdict counts for, against the words with a longer ending. The
 * more classes those fall into, the less they settle.
 */
const INERTIA = { least: 0.2, perClass: 2 };
/** Taken off each class's size. A class of one word is an irregular word, which tells little. */
const DISCOUNT = 0.75;

function isCapitalised(word: string): boolean {
  return /^\p{Lu}/u.test(word);
}

/**
 * The chance of each class for a word. The words that share its last letter give a first estimate,
 * and those that share each longer ending correct it. Names are compared with names alone.
 */
export function likelihoods(
  word: string,
  classes: readonly WordClass[],
  caution = INERTIA.least,
): number[] {
  const weights = classes.map(({ examples: { length } }) =>
    length === 0 ? 0 : (length - DISCOUNT) / length,
  );
  const isName = isCapitalised(word);
  let alike = classes.map(({ examples }) =>
    examples.filter((each) => isCapitalised(each) === isName),
  );
  if (alike.every(({ length }) => length === 0))
    alike = classes.map(({ examples }) => [...examples]);
  let chances = classes.map(() => 1 / classes.length);
  for (let start = word.length; start >= 0; start--) {
    const ending = word.slice(start);
    alike = alike.map((list) => list.filter((each) => each.endsWith(ending)));
    const counts = alike.map(({ length }, index) => length * weights[index]);
    const present = weights.reduce(
      (sum, weight, index) => sum + (counts[index] > 0 ? weight : 0),
      0,
    );
    const inertia = caution + INERTIA.perClass * present;
    const total = counts.reduce((sum, count) => sum + count, inertia);
    chances = chances.map((chance, index) => (counts[index] + inertia * chance) / total);
  }
  return chances;
}
