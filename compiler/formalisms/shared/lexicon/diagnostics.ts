import { error, warning } from '../../../core/source/diagnostic.js';

const LONGEST_LIST = 20;

function shortList(items: readonly (string | number)[]): string {
  const rest = items.length > LONGEST_LIST ? ` and ${items.length - LONGEST_LIST} more` : '';
  return items.slice(0, LONGEST_LIST).join(', ') + rest;
}

function listed(noun: string, names: readonly string[]): string {
  return `the ${noun}${names.length > 1 ? 's' : ''} ${shortList(names.map((name) => `"${name}"`))}`;
}

export const strayText = error(
  'stray-text',
  (text: string, parent: string) =>
    `the text "${text.slice(0, 40)}" cannot stand in <${parent}>; put it in <i>, <l> or <r>`,
);

export const incompletePair = error('incomplete-pair', () => '<p> needs an <l>, and then an <r>');

export const undefinedSymbol = error(
  'undefined-symbol',
  (name: string) => `undefined symbol "${name}"; add <sdef n="${name}"/> to <sdefs>`,
);

export const undefinedParadigm = error(
  'undefined-paradigm',
  (name: string) => `undefined paradigm "${name}"; correct the name, or add a <pardef> for it`,
);

export const paradigmUsedEarly = error(
  'paradigm-used-early',
  (name: string, line: number) =>
    `the paradigm "${name}" is undefined until line ${line}; move it before its first use`,
);

export const paradigmCycle = error(
  'paradigm-cycle',
  (names: readonly string[]) =>
    `paradigm cycle: ${names.join(' -> ')}; a paradigm cannot use itself, so remove one <par>`,
);

export const nestedTooDeep = error(
  'paradigms-too-deep',
  (limit: number) => `paradigms nest deeper than the limit of ${limit} here; join some of them`,
);

export const invalidPattern = error(
  'invalid-entry-pattern',
  (cause: string) => `invalid regular expression: ${cause}`,
);

export const invalidWeight = error(
  'invalid-entry-weight',
  (text: string) => `the weight "${text}" is not a number; write one such as 1.5`,
);

export const epsilonLoop = error(
  'epsilon-loop',
  (side: string) =>
    `the ${side} side of this entry can be empty, so look-up would match it in an epsilon loop; ` +
    'give it some text, or restrict the entry to the other direction',
);

export const leadingBlank = error(
  'leading-blank',
  (side: string) => `the ${side} side of this entry can begin with a blank; remove the blank`,
);

export const separableOnly = error(
  'separable-only',
  (element: string) => `<${element}/> needs <dictionary type="separable">`,
);

export const inventedWildcard = warning(
  'invented-wildcard',
  () => 'this rule writes a <t/> or <w/> where it reads nothing; spell out what it should write',
);

export const automatonTooLarge = error(
  'dictionary-too-large',
  (limit: number) => `this needs more than the limit of ${limit} states; simplify or split it`,
);

export const tooManyForms = error(
  'too-many-forms',
  (limit: number) => `this expands to more than the limit of ${limit} forms; split it`,
);

export const notOneCharacter = error(
  'not-one-character',
  (value: string) => `"value" must be one character, not "${value}"`,
);

export const malformedAtt = error(
  'malformed-att',
  (cause: string) => `this is not AT&T transducer text: ${cause}`,
);

export const attEpsilonLoop = error(
  'att-epsilon-loop',
  (end: string) => `epsilon loop: the transducer ${end} without reading anything; add an input`,
);

export const notADictionary = error(
  'not-a-dictionary',
  () => 'this is a tagger model, where a dictionary is needed',
);

export const nothingInCommon = error(
  'nothing-in-common',
  (operation: string, other: string) =>
    `${operation} with ${other} leaves nothing; check the files and their directions`,
);

export const sectionReplaced = warning(
  'section-replaced',
  (name: string) => `its section ${name} replaces the one that it is appended to; rename one`,
);

export const invalidDictionaryMarkup = warning(
  'invalid-dictionary-markup',
  (cause: string) => cause,
);

export const duplicateSymbol = warning(
  'duplicate-symbol',
  (name: string, line: number) => `the symbol "${name}" is already defined on line ${line}`,
);

export const duplicateParadigm = warning(
  'duplicate-paradigm',
  (name: string, line: number) =>
    `the paradigm "${name}" is already defined on line ${line}; the two are merged, which can ` +
    'make forms that neither has, so rename or remove one',
);

export const duplicateEntry = warning(
  'duplicate-entry',
  (line: number, otherLines: readonly number[]) =>
    `this entry repeats the one on line ${line}; remove it` +
    (otherLines.length > 0 ? `, and the repeats on lines ${shortList(otherLines)}` : ''),
);

export const unusedParadigm = warning(
  'unused-paradigm',
  (names: readonly string[]) => `no entry uses ${listed('paradigm', names)}`,
);

export const unusedSymbol = warning(
  'unused-symbol',
  (names: readonly string[]) => `no entry uses ${listed('symbol', names)}`,
);
