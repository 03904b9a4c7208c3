import { error } from '../../core/source/diagnostic.js';

export const unknownMakeCommand = error(
  'unknown-make-command',
  (target: string, cause: string, hint: string) =>
    `the rule for ${target} ${cause}; say in pairsmith.json what it is made from: ${hint}`,
);

export const runawayMakefile = error(
  'runaway-makefile',
  (what: string) => `${what} refers to itself, or grows past the limit`,
);
