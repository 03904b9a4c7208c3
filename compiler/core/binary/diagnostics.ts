import { error } from '../source/diagnostic.js';

export const damagedFile = error(
  'damaged-compiled-file',
  (position: number, what: string) =>
    `the compiled file is damaged at byte ${position}: ${what}; compile or install it again`,
);

export const unsupportedFile = error(
  'unsupported-compiled-file',
  (what: string) =>
    `the compiled file is of a format that Pairsmith does not read: ${what}; build from its source instead`,
);
