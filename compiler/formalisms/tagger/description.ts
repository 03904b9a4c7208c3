import { NULL_FLUSH } from '../../core/flags.js';
import type { Formalism } from '../../core/formalism.js';
import { asFile, spellings, type Convention } from '../../core/convention.js';
import { fileResource } from '../../core/resource.js';
import { ofLanguage } from '../shared/lexicon/naming.js';

const trainedModel: Convention = ({ stem, source, ending }, around) =>
  asFile(around.pair.find(spellings(stem), [ending])) ??
  ofLanguage(source, ending, around, (folder) => {
    const [model, definition, corpus] = [ending, 'tsx', 'tagged'].map((each) =>
      folder.find(spellings(source), [each]),
    );
    if (model !== undefined || definition === undefined || corpus === undefined) {
      return asFile(model);
    }
    return {
      kind: 'train-tagger',
      definition: fileResource(definition),
      corpus: fileResource(corpus),
      analyser: around.resolve(`${stem}.automorf.bin`),
    };
  });

export const tagger: Formalism = {
  name: 'tagger',
  programs: {
    'apertium-tagger': {
      flags: {
        tagger: { short: 'g' },
        perceptron: { short: 'x' },
        unigram: { short: 'u', value: 'text' },
        'sliding-window': { short: 'w' },
        first: { short: 'f' },
        mark: { short: 'm' },
        'show-superficial': { short: 'p' },
        'sent-seg': { short: 'b' },
        'skip-on-error': { short: 'e' },
        debug: { short: 'd' },
        ...NULL_FLUSH,
      },
      files: [1, 1],
      stepName: 'tagger',
      load: async () => (await import('./stage.js')).compileTagger,
      loadModeCheck: async () => (await import('./check.js')).checkTagsetOfMode,
    },
  },
  sources: [
    {
      name: 'tagger definition',
      endings: ['tsx'],
      loadEditor: async () => (await import('./editor.js')).taggerEditor,
      isAlwaysChecked: true,
      loadReader: async () => (await import('./read.js')).readTagset,
    },
  ],
  conventions: { prob: trainedModel },
  keptEndings: ['prob'],
};
