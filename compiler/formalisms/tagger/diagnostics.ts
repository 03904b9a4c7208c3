import { error, warning } from '../../core/source/diagnostic.js';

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

export const modelLostBytes = warning(
  'tagger-model-lost-bytes',
  () =>
    'this model has lost bytes, as by a change of line endings, so each word keeps its first reading, as in Apertium; restore the file or train it again',
);

export const notAModel = error(
  'tagger-not-a-model',
  () => 'this is a tagger definition, not a model; make one from it with "pairsmith train tagger"',
);

export const duplicateLabel = error(
  'tagger-duplicate-label',
  (name: string) => `the label "${name}" is already defined or built in; rename this one`,
);

export const tooManyLabels = error(
  'tagger-too-many-labels',
  (limit: number) => `a tagger may have ${limit} labels at most; merge some`,
);

export const tooManyPatterns = error(
  'tagger-too-many-patterns',
  (limit: number) =>
    `the sequences spell out more than ${limit} patterns; use narrower labels in this one`,
);

export const notAPair = error(
  'tagger-forbid-not-a-pair',
  (count: number) => `a forbidden sequence takes exactly two labels, but this one has ${count}`,
);

export const missingTagset = error(
  'tagger-missing-tagset',
  () => 'a tagger definition needs a <tagset> with its labels',
);

export const undefinedLabel = warning(
  'tagger-undefined-label',
  (name: string) =>
    `the label "${name}" is not defined, so it is taken for LPAR; define it or mend the name`,
);

export const emptySequenceItem = warning(
  'tagger-empty-sequence-item',
  (name: string) =>
    `no label "${name}" with patterns is defined above, so the sequence loses its items up to here; define it first`,
);

export const uncoveredTags = warning(
  'tagger-uncovered-tags',
  (example: string, others: number) =>
    `no label covers ${example}` +
    (others > 0 ? `, nor ${others} more tag sequences that begin like it` : '') +
    '; add a <tags-item> for it',
);

export const skippedToken = warning(
  'tagger-skipped-token',
  (token: string, cause: string) => `skipped ^${token}$: ${cause}`,
);

export const moreSkippedTokens = warning(
  'tagger-more-skipped-tokens',
  (skipped: number, total: number) =>
    `skipped ${skipped} of ${total} tokens in all, because the analyser does not yield them`,
);

export const unclosedToken = warning(
  'tagger-unclosed-token',
  () => 'this token has no "$" on its line, and is skipped; write it as ^surface/reading$',
);

export const emptyCorpus = error(
  'tagger-empty-corpus',
  () =>
    'the analyser yields no token of this corpus; check its language, and that a tagged one is written as ^surface/reading$',
);

export const partialSurvey = warning(
  'tagger-partial-survey',
  (limit: number) =>
    `this analyser was explored only as far as ${limit} states, so the tagger may miss some of its readings; simplify its regular expressions`,
);

export const untrainableKind = error(
  'tagger-untrainable-kind',
  (kind: string) =>
    `a build trains only hidden Markov models, but the mode asks for a ${kind} one; supply its .prob file`,
);
