import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';

export const anaphora: Formalism = {
  name: 'anaphora',
  programs: {
    'apertium-anaphora': {
      flags: NULL_FLUSH,
      files: [1, 1],
      stepName: 'anaph',
      load: async () => (await import('./stage.js')).compileAnaphora,
    },
  },
  sources: [
    {
      name: 'anaphora rules',
      endings: ['arx'],
      loadEditor: async () => (await import('./editor.js')).anaphoraEditor,
      async loadReader() {
        const { readAnaphoraRules } = await import('./read.js');
        return (file, context) => readAnaphoraRules(context.readXml(file), context);
      },
    },
  ],
};
