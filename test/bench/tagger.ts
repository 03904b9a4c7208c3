import { join } from 'node:path';
import { Workspace } from '../../compiler/build/workspace.js';
import { loadDictionary } from '../../compiler/formalisms/shared/lexicon/load.js';
import { fileResource } from '../../compiler/core/resource.js';
import { TextAnalyser } from '../../compiler/formalisms/tagger/training/analysis.js';
import {
  readTaggedCorpus,
  type TaggedToken,
} from '../../compiler/formalisms/tagger/training/corpus.js';
import { scoreTagger, taggerInput } from '../../compiler/formalisms/tagger/training/score.js';
import { output, PAIRSMITH } from '../support/command.js';
import { folderWith, writeFiles } from '../support/files.js';
import { readShared, referenceCommands, shared } from '../support/reference.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const MODES = { spa: 'spa-cat', cat: 'cat-spa' };

/** Apertium's recipe: list the analyser's forms, analyse them, keep one of each class, and count. */
const REFERENCE_RECIPE = `set -e -o pipefail
echo '*<*>' | lt-paradigm -a "$1" | sed -n 's/.*>[^:]*:\\(.*\\)/\\1 ./p' | apertium-destxt |
  lt-proc -w "$1" | cat - untagged | apertium-filter-ambiguity "$2" >classes
apertium-tagger -s 0 classes "$2" reference.prob tagged untagged 2>/dev/null`;

/** The reference's last step alone, with only the classes that the corpus has. */
const REFERENCE_SHORTCUT = `apertium-tagger -s 0 untagged "$2" shortcut.prob tagged untagged 2>/dev/null`;

const lines = (units: string[]) => units.map((unit) => `^${unit}$\n`).join('');

/** The reference stops where its two corpora differ in length, so it gets the tokens that line up. */
function alignedCorpora(tokens: TaggedToken[]) {
  const aligned = tokens.filter(
    ({ text, analysed, fault }) => !fault || !(text + analysed).includes('+'),
  );
  return {
    tagged: lines(aligned.map(({ text }) => text)),
    untagged: lines(aligned.map(({ analysed }) => analysed)),
  };
}

/** Trains on nine tenths of a tagged corpus, or on plain text, and scores on the last tenth. */
export const taggerTraining: Benchmark = (report) => {
  for (const [subject, mode] of Object.entries(MODES)) {
    const analyser = referenceCommands(mode)[0].at(-1)!;
    const tsx = shared('rules', `apertium-${subject}.${subject}.tsx`);
    const corpus = readShared('corpora/tagged', `${subject}.tagged`).split('\n');
    const cut = Math.floor(corpus.length * 0.9);
    const cwd = folderWith({
      train: corpus.slice(0, cut).join('\n'),
      test: corpus.slice(cut).join('\n'),
    });

    const context = new Workspace().createContext();
    const words = new TextAnalyser(loadDictionary(fileResource(analyser), context));
    const [train, test] = ['train', 'test'].map((name) =>
      readTaggedCorpus(join(cwd, name), words, context),
    );
    writeFiles(cwd, alignedCorpora(train));

    const ours = (...args: string[]) =>
      measure([...PAIRSMITH, 'train', 'tagger', '--tsx', tsx, '--analyser', analyser, ...args], {
        cwd,
      });
    const reference = (script: string) =>
      measure(['bash', '-c', script, 'bash', analyser, tsx], { cwd });
    const [trained, recipe, shortcut] = sideBySide(
      1,
      () => ours('--tagged', 'train', '--out', 'supervised.prob'),
      () => reference(REFERENCE_RECIPE),
      () => reference(REFERENCE_SHORTCUT),
    );
    ours('--text', shared('corpora/long', `${subject}.txt`), '--out', 'unsupervised.prob');

    const score = (model: string) =>
      scoreTagger(test, output(['apertium-tagger', '-g', model], taggerInput(test), { cwd }));
    const accuracy = (model: string) => (100 * score(model).correct) / score(model).scored;
    const { correctByFirstReading, scored } = score('supervised.prob');
    const figure = (name: string, unit: 's' | '%', own: number, other: number, target?: number) =>
      report({ measure: name, subject, unit, ours: own, reference: other, target });
    figure('supervised tagger training, CPU time', 's', trained.cpu, recipe.cpu, 1);
    figure(
      'supervised tagger accuracy',
      '%',
      accuracy('supervised.prob'),
      accuracy('reference.prob'),
      1,
    );
    figure(
      "the same CPU time, beside the reference's counting step alone",
      's',
      trained.cpu,
      shortcut.cpu,
    );
    figure(
      "the same accuracy, beside that step's model",
      '%',
      accuracy('supervised.prob'),
      accuracy('shortcut.prob'),
      1,
    );
    figure(
      'unsupervised tagger accuracy, beside the first reading',
      '%',
      accuracy('unsupervised.prob'),
      (100 * correctByFirstReading) / scored,
      1,
    );
  }
};
