import { error, warning } from '../../core/source/diagnostic.js';

export const cannotBeGenerated = warning(
  'cannot-be-generated',
  (target: string, generator: string) =>
    `${generator} has no form of ${target}, so this entry gives "#"; add the word, or mend the entry`,
);

export const duplicateMode = warning(
  'duplicate-mode',
  (name: string, line: number) =>
    `the mode ${name} is already defined on line ${line}; rename or remove one`,
);

export const invalidModeMarkup = warning('invalid-mode-markup', (cause: string) => cause);

export const noTests = error(
  'no-tests',
  () =>
    'this pair has no regression tests; list a corpus here, as in ' +
    '{"basic": {"mode": "MODE", "input": "basic-input.txt"}}, and run "pairsmith test --update"',
);

export const invalidTests = error(
  'invalid-tests',
  (cause: string) => `invalid list of tests: ${cause}`,
);

export const shellCorpus = error(
  'shell-corpus',
  (name: string) =>
    `the corpus ${name} names a shell command, which Pairsmith never runs; ` +
    'give it a "mode", or choose the others with --corpus',
);

export const emptyCorpus = error(
  'empty-corpus',
  () => 'this file holds no sentence; write one on each line',
);

export const damagedExpectations = error(
  'damaged-expectations',
  () => 'this is no entry of the form "[HASH] text [/HASH]"; mend it, or remove it',
);

export const noVocabulary = error(
  'no-vocabulary',
  (mode: string, missing: string) =>
    `the vocabulary of ${mode} cannot be tested, as it has no ${missing}; choose others with --mode`,
);

export const unalignedReference = error(
  'unaligned-reference',
  (lines: number, sourceLines: number) =>
    `this has ${lines} line(s), but the source text has ${sourceLines}; they must match line by line`,
);

export const segmentTooLong = error(
  'segment-too-long',
  (limit: number) => `this line has more than the limit of ${limit} words; split it into sentences`,
);

export const wouldOverwrite = error(
  'would-overwrite',
  () => 'this exists already, so nothing was written; start the pair in another folder',
);

export const nowhereToInsert = error(
  'nowhere-to-insert',
  (cause: string) => `cannot add an entry here: ${cause}`,
);
