import { error, warning } from '../../core/source/diagnostic.js';

export const undefinedName = error(
  'selection-undefined-name',
  (kind: 'macro' | 'sequence' | 'set', name: string) =>
    `the ${kind} "${name}" is not defined; define it above this place`,
);

export const duplicateMacro = error(
  'selection-duplicate-macro',
  (name: string) => `the macro "${name}" is defined twice; rename one`,
);

export const wrongArgumentCount = error(
  'selection-argument-count',
  (name: string, kind: string, expected: number, given: number) =>
    `the macro "${name}" takes ${expected} ${kind} parameters, but this call gives ${given}`,
);

export const missingParameter = error(
  'selection-missing-parameter',
  (position: string, count: number) =>
    `there is no parameter ${position} here: ` +
    (count === 0 ? 'no enclosing macro declares one of this kind' : `use 1 to ${count}`),
);

export const conflictingAttributes = error(
  'selection-conflicting-attributes',
  (names: readonly string[]) => `${names.join(' and ')} exclude each other; keep one`,
);

export const notANumber = error(
  'selection-not-a-number',
  (attribute: string, value: string) => `"${attribute}" must be a number, not "${value}"`,
);

export const badRepeat = error(
  'selection-bad-repeat',
  (from: number, upto: number) =>
    `cannot repeat from ${from} up to ${upto} times; make 0 <= from <= upto`,
);

export const tooLarge = error(
  'selection-too-large',
  (limit: number, what: string) => `this passes the limit of ${limit} ${what}; simplify the rules`,
);

export const ignoredAlternative = warning(
  'selection-ignored-alternative',
  (name: string) =>
    `Apertium reads <${name}> directly inside <or> as an empty alternative; ` +
    'wrap it in <repeat from="1" upto="1">',
);

export const ineffectiveAction = warning(
  'selection-ineffective-action',
  (cause: string) => `this has no effect in Apertium, because ${cause}`,
);

export const badSelectorModel = error(
  'selector-bad-model',
  (cause: string) => `this is no usable selector model: ${cause}; train it again`,
);

export const emptyCorpus = error(
  'selector-empty-corpus',
  () => 'this corpus holds no tagged word; for plain text, name an analyser and a tagger',
);

export const nothingToLearn = error(
  'selector-nothing-to-learn',
  () => 'this gives no word of the source corpus several translations; check the direction',
);
