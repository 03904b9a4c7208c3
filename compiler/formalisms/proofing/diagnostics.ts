import { error } from '../../core/source/diagnostic.js';

export const invalidProofingFile = error(
  'invalid-proofing-file',
  (cause: string) => `this file does not fit its format (see docs/proofing.md): ${cause}`,
);

export const tangledDictionary = error(
  'tangled-dictionary',
  (limit: number) =>
    `the speller's word graph needs more than ${limit} states; simplify the regular expressions of this dictionary`,
);

export const invalidTypo = error(
  'invalid-typo',
  () => 'a line of typos is the typed word, a tab, and the word that was meant',
);

export const invalidTreebankLine = error(
  'invalid-treebank-line',
  (count: number) =>
    `a line of CoNLL-U has 10 fields with tabs between them, but this has ${count}`,
);

export const emptyProofingCorpus = error(
  'empty-proofing-corpus',
  (wanted: string) => `this corpus has no ${wanted}`,
);
