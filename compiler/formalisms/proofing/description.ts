import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';

export const proofing: Formalism = {
  name: 'proofing',
  programs: {
    'pairsmith-preprocess': {
      flags: { spell: {}, ...NULL_FLUSH },
      files: [2, 3],
      load: async () => (await import('./stage.js')).compilePreprocessor,
    },
    'pairsmith-check': {
      flags: { sample: {}, ...NULL_FLUSH },
      files: [1, 1],
      load: async () => (await import('./stage.js')).compileChecker,
    },
  },
};
