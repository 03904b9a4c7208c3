import { error } from './diagnostic.js';

export const unreadableFile = error(
  'unreadable-file',
  (cause: string) => `cannot read this file: ${cause}`,
);

export const fileTooLarge = error(
  'file-too-large',
  (megabytes: number) => `this file is larger than the limit of ${megabytes} MB; split it`,
);

export const unknownEncoding = error(
  'unknown-encoding',
  (name: string) => `the declared encoding "${name}" is unknown; save the file as UTF-8`,
);

export const invalidEncoding = error(
  'invalid-encoding',
  (name: string) =>
    `this is not valid ${name}; save the file as UTF-8, or declare its encoding if it is XML`,
);

export const malformedXml = error('malformed-xml', (cause: string) => `malformed XML: ${cause}`);

export const missingAttribute = error(
  'missing-attribute',
  (element: string, attribute: string) => `<${element}> needs the attribute "${attribute}"`,
);

export const unexpectedElement = error(
  'unexpected-element',
  (element: string, parent: string) => `<${element}> cannot stand in <${parent}>`,
);

export const wrongRoot = error(
  'wrong-root',
  (found: string, expected: string) => `expected a <${expected}> file, but this is a <${found}>`,
);
