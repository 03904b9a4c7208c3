import { error } from '../source/diagnostic.js';

export const patternsTooLarge = error(
  'tagger-patterns-too-large',
  (limit: number) =>
    `the label patterns need more than ${limit} states; use fewer lemmas and wildcards`,
);
