import { error } from '../source/diagnostic.js';

export const patternsTooLarge = error(
  'tagger-patterns-too-large',
  (limit: number) =>
    `the label patterns need more than ${limit} states; use fewer lemmas and wildcards`,
);

export const invalidFeature = error(
  'tagger-invalid-feature',
  (name: string, cause: string) =>
    `cannot compile ${name} of this perceptron model: ${cause}; mend its .mtx file and train it again`,
);

export const notAModel = error(
  'tagger-not-a-model',
  () => 'this is a tagger definition, not a model; make one from it with "pairsmith train tagger"',
);
