import { error, warning } from '../../core/source/diagnostic.js';

export const treeSyntax = error(
  'tree-syntax',
  (expected: string, found: string) => `expected ${expected}, but found ${found}`,
);

export const misplacedConstruct = error('tree-misplaced', (reason: string) => reason);

export const undefinedInXml = error(
  'tree-undefined-in-xml',
  (kind: string, name: string) =>
    `there is no <def-${kind} n="${name}">; add one, or mend the name`,
);

export const treeLimit = error(
  'tree-limit',
  (what: string, limit: number) => `${what} exceeds the limit of ${limit}; simplify it`,
);

export const definedTwice = error(
  'tree-defined-twice',
  (what: string) => `${what} is given more than once; keep one`,
);

export const emptyAttribute = error(
  'tree-empty-attribute',
  (name: string) => `the attribute "${name}" has no values; list at least one`,
);

export const undefinedAttribute = error(
  'tree-undefined-attribute',
  (name: string) => `the attribute "${name}" is not defined; add "${name} = ...;"`,
);

export const undefinedOrder = error(
  'tree-undefined-order',
  (name: string) => `there is no tag order or macro "${name}"; add one, such as "${name}: _;"`,
);

export const positionOutOfRange = error(
  'tree-position-out-of-range',
  (position: number, last: number) => `there is no position ${position} here; the last is ${last}`,
);

export const missingRewrite = error(
  'tree-missing-rewrite',
  (from: string, to: string) =>
    `"${from}" is assigned to "${to}", but nothing converts it; add "${from} > ${to} : ...;"`,
);

export const missingValue = error(
  'tree-missing-value',
  (name: string) =>
    `nothing gives a value for "${name}"; set it, give it a default, or mark a head with %`,
);

export const impossibleComparison = error(
  'tree-impossible-comparison',
  (value: string, name: string) => `"${value}" is no value of "${name}", so this is never true`,
);

export const damagedTreeGrammar = error(
  'tree-damaged-file',
  (what: string) => `the compiled file is damaged (${what}); compile or install it again`,
);

export const numberedBlank = warning(
  'tree-numbered-blank',
  () => 'blanks keep their source order whatever their number; write a plain _',
);

export const markAsTag = warning(
  'tree-mark-as-tag',
  (mark: string) => `"${mark}" is read as the tag of a further word, so this rule never applies`,
);

export const macroWithoutElse = warning(
  'tree-macro-without-else',
  () => 'this macro writes nothing when no condition holds; add an else',
);

export const faultyRewrite = warning(
  'tree-faulty-rewrite',
  (from: string, to: string, fault: string) => `the rewrite "${from} > ${to}" ${fault}`,
);

export const undefinedName = warning(
  'tree-undefined-name',
  (what: string, outcome: string) => `${what} is not defined, so ${outcome}`,
);

export const variableInMacro = warning(
  'tree-variable-in-macro',
  (name: string) =>
    `as in Apertium, a macro loses the name of the variable "${name}"; read it outside the macro`,
);

export const debuggingFlag = warning(
  'tree-debugging-flag',
  (flag: string) => `rtx-proc --${flag} prints nothing here; use "pairsmith translate --trace"`,
);
