import { error, warning } from '../../core/source/diagnostic.js';

export const conflictingAttributes = error(
  'capitalisation-conflicting-attributes',
  (text: string, pattern: string) => `a <match> can have "${text}" or "${pattern}", but not both`,
);

export const unknownChoice = error(
  'capitalisation-unknown-choice',
  (value: string) => `"select" must be dix, aa, Aa or AA, not "${value}"`,
);

export const badRepeat = error(
  'capitalisation-bad-repeat',
  () => 'a <repeat> needs whole numbers for "from" and "upto", with "from" no larger than "upto"',
);

export const badWeight = warning(
  'capitalisation-bad-weight',
  (value: string) => `the weight "${value}" is not a number, so this rule has no effect`,
);

export const rulesTooLarge = error(
  'capitalisation-too-large',
  () => 'these rules are too large once their repeats are written out; lower "upto"',
);
