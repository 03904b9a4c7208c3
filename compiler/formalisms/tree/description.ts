import { NULL_FLUSH, parseFlags, type FlagTable } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { inputPath, type Maker } from '../../core/made-file.js';
import { made, type MakeCommand } from '../../core/make-command.js';

const COMPILER_FLAGS: FlagTable = {
  exclude: { short: 'e', value: 'text' },
  lexical: { short: 'l', value: 'text' },
  summarize: { short: 's' },
  stats: { short: 'S' },
};

/** The flags that change the grammar travel in the file's recipe, where the stage finds them. */
const compileRules: MakeCommand = (call) => {
  const {
    flags,
    files: [input, output],
  } = parseFlags('rtx-comp', call.args, COMPILER_FLAGS);
  const inputs = [input, ...flags.values('lexical')].map((name) => call.read(name));
  const isPlain = inputs.length === 1 && !flags.has('exclude');
  call.write(output, isPlain ? inputs[0] : made('tree-options', inputs, flags.values('exclude')));
};

const copyRules: Maker = async ({ recipe }, context) => {
  const paths: string[] = [];
  for (const input of recipe.inputs) paths.push(await inputPath(input, context));
  return { content: context.readBytes(paths[0]) };
};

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
    {
      name: 'tree-transfer rules in XML',
      endings: ['trx'],
      loadReader: async () => (await import('./stage.js')).loadTreeModel,
    },
  ],
  makeCommands: { 'rtx-comp': compileRules },
  makers: { 'tree-options': () => Promise.resolve(copyRules) },
};
