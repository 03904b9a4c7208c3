import { error, warning } from '../../core/source/diagnostic.js';

export const syntaxError = error(
  'cg-syntax',
  (expected: string, found: string) => `expected ${expected}, but found ${found}`,
);

export const invalidTag = error(
  'cg-invalid-tag',
  (tag: string, cause: string) => `the tag ${tag} is not valid: ${cause}`,
);

export const invalidPosition = error(
  'cg-invalid-position',
  (position: string, cause: string) => `the position "${position}" is not valid: ${cause}`,
);

export const undefinedName = error(
  'cg-undefined',
  (what: 'set' | 'template' | 'anchor', name: string) =>
    `the ${what} "${name}" is not defined; ${what === 'set' ? 'define it above this line' : 'define it'}, or mend the name`,
);

export const redefinition = error(
  'cg-redefined',
  (what: string) => `${what} is already defined; remove or rename one of the two`,
);

export const conflictingOptions = error(
  'cg-conflicting-flags',
  (first: string, second: string) => `${first} and ${second} exclude each other; keep one`,
);

export const notATagList = error(
  'cg-not-a-tag-list',
  () => 'a rule can add or remove only a list of tags; write it as a LIST or in parentheses',
);

export const incompleteCohort = error(
  'cg-incomplete-cohort',
  (kind: string) => `${kind} needs a "<wordform>" first, and then a "lemma" before other tags`,
);

export const forbiddenByOption = error(
  'cg-forbidden',
  (what: string, option: string) => `${what} is not allowed here, because of ${option}`,
);

export const unsupportedRule = error('cg-unsupported-rule', (keyword: string) =>
  keyword === 'EXTERNAL'
    ? 'EXTERNAL is not supported: a grammar cannot run other programs; make that step a stage of the mode'
    : `${keyword} is not supported, and does nothing in CG-3; remove the rule`,
);

export const badInclude = error(
  'cg-include',
  (path: string, cause: string) => `cannot include "${path}": ${cause}`,
);

export const overLimit = error(
  'cg-limit',
  (what: string, limit: number) => `${what} passes the limit of ${limit}; simplify or split it`,
);

export const missingSemicolon = warning(
  'cg-missing-semicolon',
  () => 'this rule does not end in a semicolon; add one',
);

export const idleBarrier = warning(
  'cg-idle-barrier',
  () => 'a barrier does nothing in a test that does not scan; add * to the position, or remove it',
);

export const operatorAsTag = warning(
  'cg-operator-as-tag',
  (operator: string) => `${operator} is read as a tag here; use SET, not LIST, to combine sets`,
);

export const unusedSet = warning(
  'cg-unused-set',
  (name: string) => `the set "${name}" is never used; use it or remove it`,
);

export const unusedTemplate = warning(
  'cg-unused-template',
  (name: string) => `the template "${name}" is never used; use it or remove it`,
);

export const noDelimiters = warning(
  'cg-no-delimiters',
  () => 'there are no DELIMITERS, so windows are cut in mid-sentence; name the tags that end one',
);

export const contradictoryRule = warning(
  'cg-contradictory-rule',
  () => 'this rule can never fire: it needs a set both to be and not to be at one position',
);
