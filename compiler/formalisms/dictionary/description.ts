import type { Formalism } from '../../core/formalism.js';
import { NULL_FLUSH, type Flags } from '../../core/flags.js';
import type { ModeDictionaries } from '../../core/program.js';
import { asLtDictionary, lookUpAmong } from '../shared/hfst/recipes.js';
import { append, compileDictionary, compose, trim } from '../shared/lexicon/make-commands.js';
import { DICTIONARY_ENDINGS } from '../shared/lexicon/naming.js';
import { CONVENTIONS } from './conventions.js';
import { generates, LT_PROC_FLAGS, taskOf } from './stage-flags.js';

function stepName(args: readonly string[]): string {
  if (args.includes('-g') || args.includes('$1')) return 'generator';
  if (args.includes('-p')) return 'postgen';
  return args.includes('-b') ? 'biltrans' : 'morph';
}

function dictionaryUse(flags: Flags): keyof ModeDictionaries | undefined {
  if (generates(flags)) return 'generator';
  if (taskOf(flags) === 'bilingual') return 'bilingual';
  return taskOf(flags) === 'analysis' ? 'analyser' : undefined;
}

export const dictionary: Formalism = {
  name: 'dictionary',
  programs: {
    'lt-proc': {
      flags: LT_PROC_FLAGS,
      files: [1, 4],
      stepName,
      dictionaryUse,
      inputsOf({ flags, inputs }) {
        const [lookUp, rest] = lookUpAmong(inputs, generates(flags) ? 'generator' : 'analyser');
        return lookUp ? [...rest, asLtDictionary(lookUp)] : rest;
      },
      load: async () => (await import('./stage.js')).compileLookUp,
    },
    'lt-merge': {
      flags: { unmerge: { short: 'u' }, ...NULL_FLUSH },
      files: [0, 0],
      stepName: (args) => (args.includes('--unmerge') || args.includes('-u') ? 'unmerge' : 'merge'),
      load: async () => (await import('./merge-stage.js')).compileMerge,
    },
  },
  sources: [
    {
      name: 'dictionary',
      endings: DICTIONARY_ENDINGS,
      loadEditor: async () => (await import('../shared/lexicon/editor.js')).dictionaryEditor,
      async loadReader() {
        const { loadDictionarySource } = await import('../shared/lexicon/load.js');
        return ({ path }, context) => loadDictionarySource(path, context);
      },
    },
    {
      name: 'character equivalents',
      endings: ['acx'],
      isAlwaysChecked: true,
      async loadReader() {
        const { readEquivalents } = await import('../shared/lexicon/source/acx.js');
        return (file, context) => readEquivalents(context.readXml(file));
      },
    },
  ],
  makeCommands: {
    'lt-comp': compileDictionary,
    'lt-trim': trim,
    'lt-append': append,
    'lt-compose': compose,
  },
  conventions: CONVENTIONS,
};
