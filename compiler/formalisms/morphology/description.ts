import type { Formalism } from '../../core/formalism.js';
import { madeFile } from '../../core/made-file.js';
import { CONVENTIONS } from './conventions.js';
import { stepsBehind } from './explain/chain.js';
import { HFST_PROC } from './proc/program.js';
import { MAKE_COMMANDS } from './make-commands.js';
import { MAKER } from '../shared/hfst/step.js';

export const morphology: Formalism = {
  name: 'morphology',
  programs: {
    'hfst-proc': HFST_PROC,
    'hfst-apertium-proc': HFST_PROC,
  },
  otherTools: ['hfst-ospell', 'hfst-lookup', 'hfst-strings2fst', 'hfst-fst2strings'],
  sources: [
    {
      name: 'lexc lexicon',
      endings: ['lexc'],
      loadEditor: async () => (await import('./lexc/editor.js')).lexcEditor,
      async loadReader() {
        const { readLexc } = await import('./lexc/read.js');
        return ({ path }, context) => readLexc(context.readSource(path));
      },
    },
    {
      name: 'lexd lexicon',
      endings: ['lexd'],
      loadEditor: async () => (await import('./lexd/editor.js')).lexdEditor,
      async loadReader() {
        const { readLexd } = await import('./lexd/read.js');
        return ({ path }, context) => readLexd(context.readSource(path));
      },
    },
    {
      name: 'two-level rules',
      endings: ['twol', 'twoc'],
      loadEditor: async () => (await import('./twol/editor.js')).twolEditor,
      async loadReader() {
        const { readTwol } = await import('./twol/read.js');
        return ({ path }, context) => readTwol(context.readSource(path));
      },
    },
  ],
  makeCommands: MAKE_COMMANDS,
  makers: {
    [MAKER]: async () => (await import('./steps/make.js')).makeTransducer,
    'hfst-explanation': async () => (await import('./explain/explain.js')).explainForm,
  },
  conventions: CONVENTIONS,
  explainForm(dictionary, question) {
    const steps = stepsBehind(dictionary).at(-1);
    return steps && madeFile({ maker: 'hfst-explanation', inputs: [steps], options: question });
  },
};
