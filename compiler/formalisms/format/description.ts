import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import type { Program } from '../../core/program.js';

const deformat: Program = {
  flags: {
    ...NULL_FLUSH,
    'no-dot': { short: 'n' },
    'always-dot': { short: 'i' },
    'mark-headings': { short: 'o' },
  },
  files: [1, 1],
  load: async () => (await import('./stage.js')).compileDeformatter,
};

const reformat: Program = {
  flags: NULL_FLUSH,
  files: [1, 1],
  load: async () => (await import('./stage.js')).compileReformatter,
};

/** Each has an `apertium-desNAME` and an `apertium-reNAME`, which take its spec. */
const NAMED_FORMATS = 'html html-noent html-alt mediawiki odt pptx rtf wxml xlsx xpresstag'.split(
  ' ',
);

export const format: Formalism = {
  name: 'format',
  programs: {
    'apertium-deformat': deformat,
    'apertium-reformat': reformat,
    ...Object.fromEntries(
      NAMED_FORMATS.flatMap((name) => [
        [`apertium-des${name}`, deformat],
        [`apertium-re${name}`, reformat],
      ]),
    ),
    // With no spec, these take the built-in one.
    'apertium-destxt': { ...deformat, files: [0, 1] },
    'apertium-retxt': { ...reformat, files: [0, 1] },
  },
  sources: [
    {
      name: 'format spec',
      endings: ['format.xml'],
      loadEditor: async () => (await import('./editor.js')).formatEditor,
      async loadReader() {
        const { readSpec } = await import('./read.js');
        return ({ path }, context) => readSpec(path, context);
      },
    },
  ],
  loadFormatCompiler: async () => (await import('./formats.js')).compileFormats,
};
