import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { passOn } from '../../core/make-command.js';

export const tree: Formalism = {
  name: 'tree',
  programs: {
    'rtx-proc': {
      flags: {
        anaphora: { short: 'a' },
        both: { short: 'b' },
        everything: { short: 'e' },
        filter: { short: 'f' },
        'filter-eagerly': { short: 'F' },
        mode: { short: 'm', value: 'text' },
        rules: { short: 'r' },
        steps: { short: 's' },
        tree: { short: 'T' },
        ...NULL_FLUSH,
      },
      files: [1, 1],
      stepName: 'transfer',
      transfers: true,
      load: async () => (await import('./stage.js')).compileTreeTransfer,
    },
  },
  sources: [
    {
      name: 'tree-transfer rules',
      endings: ['rtx'],
      loadEditor: async () => (await import('./editor.js')).treeEditor,
      async loadReader() {
        const { readGrammar } = await import('./read.js');
        return ({ path }, context) => readGrammar(context.readSource(path), context);
      },
    },
  ],
  makeCommands: { 'rtx-comp': passOn },
};
