/** Words that behave alike, and how much each of them counts. */
export interface WordClass {
  readonly examples: readonly string[];
  readonly weight?: number;
}

/** How many words a shorter ending's verdict counts for, against the words with a longer ending. */
const INERTIA = 1.5;
/** Taken off each class's size. A class of one word is an irregular word, which tells little. */
const DISCOUNT = 0.75;

function isCapitalised(word: string): boolean {
  return /^\p{Lu}/u.test(word);
}

/**
 * The chance of each class for a word. The words that share its last letter give a first estimate,
 * and those that share each longer ending correct it. Names are compared with names alone.
 */
export function likelihoods(word: string, classes: readonly WordClass[]): number[] {
  const weights = classes.map(({ examples: { length }, weight = 1 }) =>
    length === 0 ? 0 : (weight * (length - DISCOUNT)) / length,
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
    const total = counts.reduce((sum, count) => sum + count, INERTIA);
    chances = chances.map((chance, index) => (counts[index] + INERTIA * chance) / total);
  }
  return chances;
}
