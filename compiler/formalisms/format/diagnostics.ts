import { error } from '../../core/source/diagnostic.js';

export const invalidFormatPattern = error(
  'invalid-format-pattern',
  (cause: string) => `this regexp cannot be used: ${cause}`,
);

export const missingFormatElement = error(
  'missing-format-element',
  (parent: string, expected: string) => `<${parent}> needs ${expected}`,
);

export const invalidFormatValue = error(
  'invalid-format-value',
  (attribute: string, value: string, expected: string) =>
    `${attribute}="${value}" is not valid here; write ${expected}`,
);

export const invalidEscapeChars = error(
  'invalid-escape-chars',
  () => '<escape-chars> must match single characters; write a class such as [][\\\\/@^$]',
);

export const formatTooComplex = error(
  'format-too-complex',
  (limit: number) => `these rules need more than ${limit} states; simplify their repeats`,
);

export const markupSpecAsFilter = error(
  'markup-spec-as-filter',
  () =>
    'a spec with <markup> keeps the markup out of the stream, so it cannot run as two filters; ' +
    'list it under "formats" in pairsmith.json',
);

export const invalidFormatName = error(
  'invalid-format-name',
  (name: string) =>
    `"${name}" cannot name a format; call this file NAME-format.xml, with letters, digits and ` +
    'hyphens in NAME',
);
