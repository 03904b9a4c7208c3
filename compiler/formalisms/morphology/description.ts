import type { Formalism } from '../../core/formalism.js';
import { MAKE_COMMANDS } from './make-commands.js';
import { MAKER } from './steps/step.js';

export const morphology: Formalism = {
  name: 'morphology',
  programs: {},
  sources: [
    {
      name: 'lexc lexicon',
      endings: ['lexc'],
      async loadReader() {
        const { readLexc } = await import('./lexc/read.js');
        return ({ path }, context) => readLexc(context.readSource(path));
      },
    },
    {
      name: 'lexd lexicon',
      endings: ['lexd'],
      async loadReader() {
        const { readLexd } = await import('./lexd/read.js');
        return ({ path }, context) => readLexd(context.readSource(path));
      },
    },
    {
      name: 'two-level rules',
      endings: ['twol', 'twoc'],
      async loadReader() {
        const { readTwol } = await import('./twol/read.js');
        return ({ path }, context) => readTwol(context.readSource(path));
      },
    },
  ],
  makeCommands: MAKE_COMMANDS,
  makers: { [MAKER]: async () => (await import('./steps/make.js')).makeTransducer },
};
