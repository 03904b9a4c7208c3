import type { BuildContext } from '../core/context.js';
import type { Selector } from '../formalisms/selection/selector/model.js';
import { DEFAULT_TRAINING, WIDEST_WINDOW } from '../formalisms/selection/selector/settings.js';
import { CompileError, UsageError } from '../core/source/diagnostic.js';
import type { ApertiumVersion } from '../core/versions.js';
import type { Command } from './commands.js';
import { SOURCE_FLAGS } from './source-options.js';
import { withContext } from './with-context.js';

interface SelectorTraining {
  readonly apertium?: ApertiumVersion;
  readonly bilingual: string;
  readonly direction: 'lr' | 'rl';
  readonly source: string;
  readonly sourceAnalyser?: string;
  readonly sourceTagger?: string;
  readonly target: string;
  readonly targetAnalyser?: string;
  readonly targetTagger?: string;
  readonly stopWords?: string;
  readonly commonWords: number;
  readonly window: number;
  readonly out: string;
}

async function learn(options: SelectorTraining, context: BuildContext): Promise<Selector> {
  const { readCorpus } = await import('../tools/train/selector-corpus.js');
  const { trainSelector } = await import('../formalisms/selection/selector/train.js');
  const { markedDefaults } = await import('../formalisms/selection/selector/defaults.js');
  const { nothingToLearn } = await import('../formalisms/selection/diagnostics.js');
  const { bilingual, direction, window, commonWords } = options;
  const listed = options.stopWords === undefined ? '' : context.readSource(options.stopWords).text;
  const stopWords = listed.split('\n').map((line) => line.trim());
  const source = await readCorpus(
    { text: options.source, analyser: options.sourceAnalyser, tagger: options.sourceTagger },
    context,
    { path: bilingual, direction },
  );
  const target = await readCorpus(
    { text: options.target, analyser: options.targetAnalyser, tagger: options.targetTagger },
    context,
  );
  context.progress('counting neighbours');
  const settings = { ...DEFAULT_TRAINING, window, commonWords, stopWords };
  const selector = trainSelector(source, target, settings);
  if (selector.priors.size === 0) throw new CompileError(nothingToLearn(bilingual));
  return { ...selector, defaults: markedDefaults({ path: bilingual, direction }, context) };
}

async function train(options: SelectorTraining): Promise<void> {
  const { window, commonWords, out } = options;
  if (!Number.isInteger(window) || window < 0 || window > WIDEST_WINDOW) {
    throw new UsageError(`--window takes a whole number from 0 to ${WIDEST_WINDOW}`);
  }
  if (!Number.isInteger(commonWords) || commonWords < 0) {
    throw new UsageError('--common-words takes a whole number, 0 or more');
  }
  const { selectorText } = await import('../formalisms/selection/selector/model.js');
  const { writeAtomically } = await import('../core/host/atomic-write.js');
  const selector = await withContext((context) => learn(options, context), options.apertium);
  writeAtomically(out, selectorText(selector));
  console.error(`wrote ${out}: ${selector.priors.size} words with several translations`);
}

const FILE = { type: 'string', requiresArg: true } as const;
const NEEDED = { ...FILE, demandOption: true } as const;

export const trainSelectorCommand: Command = (parser) =>
  parser.command(
    'selector',
    'Learn to choose among translations, from two unrelated corpora',
    (command) =>
      command.options({
        apertium: {
          ...SOURCE_FLAGS.apertium,
          describe: 'Read the corpora as this Apertium does; the default is 3.9',
        },
        bilingual: { ...NEEDED, describe: 'The bilingual dictionary, or its compiled form' },
        direction: {
          choices: ['lr', 'rl'] as const,
          default: 'lr' as const,
          describe: 'How to read a .dix',
        },
        source: {
          ...NEEDED,
          describe: 'Source-language text; a tagged stream without an analyser',
        },
        'source-analyser': { ...FILE, implies: 'source-tagger', describe: 'Its dictionary' },
        'source-tagger': { ...FILE, implies: 'source-analyser', describe: 'Its .prob file' },
        target: {
          ...NEEDED,
          describe: 'Target-language text; a tagged stream without an analyser',
        },
        'target-analyser': { ...FILE, implies: 'target-tagger', describe: 'Its dictionary' },
        'target-tagger': { ...FILE, implies: 'target-analyser', describe: 'Its .prob file' },
        'stop-words': { ...FILE, describe: 'Lemmas that never count as context, one a line' },
        'common-words': {
          type: 'number',
          default: DEFAULT_TRAINING.commonWords,
          describe: "So many of each corpus's commonest words are stop words too",
        },
        window: {
          type: 'number',
          default: DEFAULT_TRAINING.window,
          describe: 'Words of context on each side',
        },
        out: { ...NEEDED, describe: 'The model to write' },
      }),
    (options) => train(options),
  );
