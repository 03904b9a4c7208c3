import { error, warning } from '../../core/source/diagnostic.js';

export const undefinedCategory = error(
  'undefined-category',
  (name: string) => `the category "${name}" is not defined or has no item; add a <def-cat> for it`,
);

export const undefinedAttribute = error(
  'undefined-attribute',
  (name: string) => `the attribute "${name}" is not defined; add a <def-attr> for it`,
);

export const emptyClip = warning(
  'empty-clip',
  (name: string) =>
    `the attribute "${name}" is not defined, so this is always empty; add a <def-attr> for it`,
);

export const undefinedMacro = error(
  'undefined-macro',
  (name: string) => `the macro "${name}" is not defined; add a <def-macro> for it`,
);

export const misdirectedCall = warning(
  'misdirected-call',
  (name: string, first: string) =>
    `the macro "${name}" is not defined, so "${first}", the first one, is called; define it`,
);

export const undefinedVariable = warning(
  'undefined-variable',
  (name: string) => `the variable "${name}" is not defined, and starts empty; add a <def-var>`,
);

export const undefinedList = warning(
  'undefined-transfer-list',
  (name: string) => `the list "${name}" is not defined, and counts as empty; add a <def-list>`,
);

export const duplicateMacro = error(
  'duplicate-macro',
  (name: string, variants: readonly string[] = []) =>
    variants.length > 0
      ? `the macro "${name}" is defined once for each variant; choose one with ` +
        variants.map((variant) => `--variant ${variant}`).join(' or ')
      : `the macro "${name}" is defined twice; rename or remove one`,
);

export const missingOperand = error(
  'missing-operand',
  (element: string, what: string) => `<${element}> needs ${what} inside it`,
);

export const ignoredElement = warning(
  'ignored-transfer-element',
  (element: string, parent: string) =>
    `<${element}> has no effect in <${parent}>; move or remove it`,
);

export const tooManyStates = error(
  'too-many-pattern-states',
  (limit: number) => `the patterns need more than ${limit} states; use fewer long patterns`,
);

export const tooManyWords = error(
  'too-many-words',
  (limit: number) => `this takes more than the limit of ${limit} words; shorten it`,
);

export const invalidStructure = warning(
  'invalid-transfer-structure',
  (fault: string) => `${fault}; Apertium's validator refuses this`,
);

export const positionPastPattern = warning(
  'position-past-pattern',
  (position: number, what: string) => `there is no position ${position} in ${what}`,
);

export const wrongMacroArity = warning(
  'wrong-macro-arity',
  (name: string, wanted: number, given: number) =>
    `the macro "${name}" takes ${wanted} word(s), but gets ${given}`,
);

export const shadowedRule = warning(
  'shadowed-rule',
  (lines: readonly number[]) =>
    `this rule never applies: all that it matches is taken by line ${lines.join(', ')}; ` +
    'move it up or remove it',
);

export const unusedDefinitions = warning(
  'unused-transfer-definition',
  (kind: string, names: readonly string[]) =>
    `no rule or macro uses the ${kind} ${names.map((name) => `"${name}"`).join(', ')}; ` +
    `remove ${names.length === 1 ? 'it' : 'them'}`,
);
