import { error } from '../../core/source/diagnostic.js';

export const unknownMakeCommand = error(
  'unknown-make-command',
  (target: string, commands: string, hint: string) =>
    `the rule for ${target} runs ${commands}, which Pairsmith cannot do by itself; if you trust this pair, pass --run-scripts, or else say in pairsmith.json what the file is made from: ${hint}`,
);

export const idleRule = error(
  'idle-rule',
  (target: string, hint: string) =>
    `the rule for ${target} does not make it; say in pairsmith.json what it is made from: ${hint}`,
);

export const runawayMakefile = error(
  'runaway-makefile',
  (what: string) => `${what} refers to itself, or grows past the limit`,
);
