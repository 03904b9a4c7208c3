import { error, warning } from '../../../core/source/diagnostic.js';

export const syntaxError = error(
  'morphtrans-syntax',
  (expected: string, found: string) => `expected ${expected}, but found ${found}`,
);

export const nestedTooDeeply = error(
  'morphtrans-nesting',
  (limit: number) => `this is nested more than ${limit} deep; flatten it`,
);

export const badExpression = error(
  'morphtrans-expression',
  (cause: string) => `this regular expression is not valid: ${cause}`,
);

export const undeclaredName = error(
  'morphtrans-undeclared',
  (name: string, keyword: string) => `"${name}" is not declared; declare it with ${keyword}`,
);

export const declaredTwice = error(
  'morphtrans-declared-twice',
  (name: string) => `"${name}" is already declared; rename or remove one`,
);

export const noSuchPosition = error(
  'morphtrans-position',
  (reference: string, length: number) => `a pattern of ${length} word(s) has no ${reference}`,
);

export const misplacedBlank = error(
  'morphtrans-misplaced-blank',
  () => 'a blank cannot be assigned; send it with envia',
);

export const inactiveAttribute = warning(
  'morphtrans-inactive',
  (name: string) => `this rule uses "${name}" without activating it; add it after activa`,
);
