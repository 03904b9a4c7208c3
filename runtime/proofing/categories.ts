/** The main categories of the PrADo report, which `eval` scores and the speller looks at. */
export const CATEGORIES = [
  'adjective',
  'adverb',
  'conjunction',
  'determiner',
  'noun',
  'preposition',
  'pronoun',
  'verb',
  'punctuation',
  'other',
] as const;

export type Category = (typeof CATEGORIES)[number];

const TAGS: Readonly<Record<Category, string>> = {
  adjective: 'adj',
  adverb: 'adv preadv',
  conjunction: 'cnjcoo cnjsub cnjadv',
  determiner: 'det detnt predet num',
  noun: 'n np web date',
  preposition: 'pr',
  pronoun: 'prn rel',
  verb: 'vblex vbser vbhaver vbmod vaux',
  punctuation: 'sent cm lpar rpar lquest quot lquot rquot guio apos punct',
  other: '',
};

const BY_TAG: ReadonlyMap<string, Category> = new Map(
  CATEGORIES.flatMap((category) =>
    TAGS[category].split(' ').map((tag) => [tag, category] as const),
  ),
);

export function categoryOf([first, second]: readonly string[]): Category {
  // Apertium's dictionaries have "when" and "where" now as relatives, now as conjunctions.
  if (first === 'rel' && second === 'adv') return 'conjunction';
  return BY_TAG.get(first) ?? 'other';
}
