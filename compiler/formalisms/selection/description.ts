import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { fromSameStem } from '../../core/convention.js';
import { passOn } from '../../core/make-command.js';

export const selection: Formalism = {
  name: 'selection',
  programs: {
    'lrx-proc': {
      // -m is the only behaviour that the reference has left, and -d prints its own workings.
      flags: {
        'max-ent': { short: 'm' },
        debug: { short: 'd' },
        trace: { short: 't' },
        ...NULL_FLUSH,
      },
      files: [1, 1],
      stepName: 'lex',
      load: async () => (await import('./stage.js')).compileSelection,
    },
    'pairsmith-selector': {
      flags: NULL_FLUSH,
      files: [1, 1],
      stepName: 'selector',
      load: async () => (await import('./selector/stage.js')).compileSelector,
    },
  },
  sources: [
    {
      name: 'selection rules',
      endings: ['lrx', 'metalrx'],
      loadEditor: async () => (await import('./editor.js')).selectionEditor,
      async loadReader() {
        const { readSelectionRules } = await import('./read.js');
        return (file, context) => readSelectionRules(context.readXml(file), context);
      },
    },
  ],
  makeCommands: {
    'lrx-comp': passOn,
    'apertium-metalrx': passOn,
    'apertium-metalrx-to-lrx': passOn,
  },
  conventions: { 'autolex.bin': fromSameStem('metalrx', 'lrx') },
};
