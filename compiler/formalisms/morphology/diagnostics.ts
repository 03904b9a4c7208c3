import { error, warning } from '../../core/source/diagnostic.js';

export const morphologySyntax = error(
  'morphology-syntax',
  (expected: string, found: string) =>
    `expected ${expected}, but ${found === '' ? 'found nothing more' : `found "${found}"`}`,
);

export const morphologyUnsupported = error(
  'morphology-unsupported',
  (construct: string) => `${construct} is not supported`,
);

export const morphologyTooDeep = error(
  'morphology-too-deep',
  (limit: number) => `this is nested more than ${limit} levels deep; name some of its parts`,
);

export const morphologyTooLarge = error(
  'morphology-too-large',
  (limit: number) =>
    `this needs an automaton of more than ${limit} states; simplify it, or split it into parts`,
);

export const lexiconRedefined = error(
  'lexicon-redefined',
  (name: string, line: number) =>
    `"${name}" is already defined on line ${line}; join the two, or rename one`,
);

export const lexiconUndefined = warning(
  'lexicon-undefined',
  (name: string) => `there is no LEXICON ${name}, so no word goes through this entry`,
);

export const lexiconUnreachable = warning(
  'lexicon-unreachable',
  (name: string) => `no word reaches "${name}"; refer to it, or remove it`,
);

export const lexiconDuplicateEntry = warning(
  'lexicon-duplicate-entry',
  (line: number) => `this entry repeats the one on line ${line}; remove one of them`,
);

export const undeclaredMultichar = warning(
  'undeclared-multichar',
  (symbol: string) =>
    `${symbol} is not among the Multichar_Symbols, so it is read letter by letter; declare it`,
);

export const oneSidedFlag = warning(
  'one-sided-flag',
  (flag: string) => `${flag} stands on one side of this entry only; write it on both`,
);

export const lexdReference = error('lexd-reference', (cause: string) => cause);

export const twolEmptyPair = error(
  'twol-empty-pair',
  (pair: string) => `no pair of the alphabet matches ${pair}; declare one under Alphabet`,
);

export const twolVariables = error(
  'twol-variables',
  () => 'matched variables need the same number of values',
);

export const twolUndeclaredSymbol = warning(
  'twol-undeclared-symbol',
  (symbol: string) =>
    `"${symbol}" is not in the Alphabet, and is no set or definition; declare it, or mend its name`,
);

export const twolConflict = warning(
  'twol-conflict',
  (pair: string, otherPair: string, otherRule: string, line: number, example: string) =>
    `this rule demands ${pair} where "${otherRule}" (line ${line}) demands ${otherPair}, as in ` +
    `"${example}", and such a word gets no form; add an "except" to one of them`,
);

export const malformedTransducer = error(
  'malformed-transducer',
  (cause: string) => `cannot read this as an HFST transducer: ${cause}`,
);

export const endlessResults = warning(
  'endless-results',
  (loop: string) =>
    `a loop writes "${loop}" without reading anything, so some words have endless results; ` +
    'let each round of the loop read a symbol',
);
