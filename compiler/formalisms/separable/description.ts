import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { spellings, withoutVariety, type Convention } from '../../core/convention.js';
import { compileDictionary } from '../shared/lexicon/make-commands.js';
import { asDictionary } from '../shared/lexicon/naming.js';

const forward: Convention = ({ stem, source }, { pair }) =>
  asDictionary(pair.find([...spellings(stem), withoutVariety(source)], ['lsx']), 'lr');

const reverse: Convention = ({ source, target }, { pair }) =>
  asDictionary(
    pair.find([...spellings(`${target}-${source}`), withoutVariety(target)], ['lsx']),
    'rl',
  );

export const separable: Formalism = {
  name: 'separable',
  programs: {
    'lsx-proc': {
      flags: {
        'dictionary-case': { short: 'w' },
        postgen: { short: 'p' },
        repeat: { short: 'r' },
        ...NULL_FLUSH,
      },
      files: [1, 1],
      stepName: (args) => (args.includes('-p') ? 'postgen' : 'autoseq'),
      load: async () => (await import('./stage.js')).compileSeparable,
    },
  },
  sources: [
    {
      name: 'separable rules',
      endings: ['lsx'],
      loadEditor: async () => (await import('../shared/lexicon/editor.js')).dictionaryEditor,
      async loadReader() {
        const { loadDictionarySource } = await import('../shared/lexicon/load.js');
        return ({ path }, context) => loadDictionarySource(path, context);
      },
    },
  ],
  makeCommands: { 'lsx-comp': compileDictionary },
  conventions: {
    'autosep.bin': forward,
    'autoseq.bin': forward,
    'revautosep.bin': reverse,
    'revautoseq.bin': reverse,
  },
};
