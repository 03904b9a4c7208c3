import { error, warning } from '../core/source/diagnostic.js';

export const noModes = error(
  'no-modes',
  () =>
    'this folder has no modes.xml; name the folder of a pair, or start one with "pairsmith init"',
);

export const invalidModeName = error(
  'invalid-mode-name',
  (name: string) => `"${name}" cannot name a mode: it must be fit to name a folder`,
);

export const emptyMode = error('empty-mode', (name: string) => `the mode ${name} runs no program`);

export const shellSyntax = error(
  'shell-syntax',
  (what: string) => `a mode may only join programs with "|", but this has ${what}`,
);

export const unsupportedCommand = error('unsupported-command', (cause: string) => cause);

export const modeLeftOut = warning(
  'mode-left-out',
  (mode: string, program: string) =>
    `${mode} is left out, as it needs "${program}", which is not supported; no other mode depends on it`,
);

export const noSource = error(
  'no-source',
  (name: string, hint: string) =>
    `cannot tell what ${name} is made from; add its source, or say so in pairsmith.json: ${hint}`,
);

export const missingLanguage = error(
  'missing-language',
  (name: string) =>
    `this needs ${name}, which is neither beside the pair nor installed; "pairsmith get" clones what a pair needs, or name its folder under "languages" in pairsmith.json`,
);

export const circularSource = error(
  'circular-source',
  (names: readonly string[]) => `a file is made from itself: ${names.join(' <- ')}`,
);

export const invalidConfiguration = error(
  'invalid-configuration',
  (cause: string) => `invalid configuration: ${cause}`,
);

export const generatedTypeError = error(
  'generated-type-error',
  (cause: string) =>
    `the generated code does not type-check, which is a bug in Pairsmith: ${cause}`,
);

export const notInstalled = error(
  'not-installed',
  (file: string, packageName: string, folders: string) =>
    `${file} of the package ${packageName} is not in ${folders}; install that package, or set APERTIUM_DATADIR`,
);

export const invalidPackage = error(
  'invalid-package',
  (cause: string) => `this is not a Debian package of a language pair: ${cause}`,
);

export const pairGone = error(
  'pair-gone',
  () => 'this is no longer there; waiting for it to come back',
);
