import { fromSameStem } from '../../core/convention.js';
import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { passOn } from '../../core/make-command.js';

export const capitalisation: Formalism = {
  name: 'capitalisation',
  programs: {
    'apertium-extract-caps': {
      flags: { surface: { short: 's' }, ...NULL_FLUSH },
      files: [0, 0],
      stepName: 'decase',
      load: async () => (await import('./stage.js')).compileExtractor,
    },
    'apertium-restore-caps': {
      flags: { keep: { short: 'k' }, ...NULL_FLUSH },
      files: [1, 1],
      stepName: 'recase',
      load: async () => (await import('./stage.js')).compileRestorer,
    },
  },
  sources: [
    {
      name: 'capitalisation rules',
      endings: ['crx'],
      loadEditor: async () => (await import('./editor.js')).capitalisationEditor,
      async loadReader() {
        const { readCaseRules } = await import('./read.js');
        return (file, context) => readCaseRules(context.readXml(file), context);
      },
    },
  ],
  makeCommands: { 'apertium-compile-caps': passOn },
  conventions: { 'crx.bin': fromSameStem('crx') },
};
