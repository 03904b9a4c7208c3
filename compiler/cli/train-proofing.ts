import type { BuildContext } from '../core/context.js';
import type { Word } from '../../runtime/proofing/word.js';
import { fileResource } from '../core/resource.js';
import { CompileError, UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { withContext } from './with-context.js';

interface SpellerTraining {
  readonly analyser: string;
  readonly corpus: string;
  readonly typos?: string;
  readonly out: string;
}

interface NegativesTraining {
  readonly tagged: string;
  readonly minExpected: number;
  readonly out?: string;
}

async function wordsOf(options: SpellerTraining, context: BuildContext): Promise<Iterable<Word>> {
  const { corpusWords } = await import('../formalisms/proofing/training/words.js');
  const { loadDictionary } = await import('../formalisms/shared/lexicon/load.js');
  const dictionary = loadDictionary(fileResource(options.analyser), context);
  return corpusWords(dictionary, context.readSource(options.corpus).text);
}

async function writeSpeller(options: SpellerTraining): Promise<void> {
  const { readTypos, spellerText, trainSpeller } =
    await import('../formalisms/proofing/training/speller.js');
  const { emptyProofingCorpus } = await import('../formalisms/proofing/diagnostics.js');
  const { writeAtomically } = await import('../core/host/atomic-write.js');
  const model = await withContext(async (context) => {
    const typos = options.typos === undefined ? [] : readTypos(options.typos, context);
    context.stopOnErrors();
    context.progress('counting words');
    return trainSpeller(await wordsOf(options, context), typos);
  });
  const [words, edits] = [model.words, model.edits].map((table) => Object.keys(table).length);
  if (words === 0) {
    throw new CompileError(emptyProofingCorpus(options.corpus, 'word that the analyser knows'));
  }
  writeAtomically(options.out, spellerText(model));
  console.error(`wrote ${options.out}: ${words} words and ${edits} edits`);
}

async function writeNegatives({ tagged, minExpected, out }: NegativesTraining): Promise<void> {
  if (!(minExpected > 0)) throw new UsageError('--min-expected takes a number above 0');
  const { readTagged } = await import('../formalisms/proofing/corpus/tagged.js');
  const { findNegatives, negativesGrammar } =
    await import('../formalisms/proofing/training/negatives.js');
  const { writeAtomically } = await import('../core/host/atomic-write.js');
  const corpus = await withContext((context) => readTagged(tagged, context));
  const negatives = findNegatives(corpus, minExpected);
  if (out === undefined) process.stdout.write(negativesGrammar(negatives));
  else writeAtomically(out, negativesGrammar(negatives));
  console.error(`proposed ${negatives.length} rules from ${corpus.length} sentences`);
}

const FILE = { type: 'string', requiresArg: true } as const;
const NEEDED = { ...FILE, demandOption: true } as const;

export const trainSpellerCommand: Command = (parser) =>
  parser.command(
    'speller',
    'Learn word frequencies and edit costs, to rank suggestions',
    (command) =>
      command.options({
        analyser: { ...NEEDED, describe: 'A dictionary, or its compiled form' },
        corpus: { ...NEEDED, describe: 'Plain text that is mostly well spelt' },
        typos: { ...FILE, describe: 'Lines of a typed word, a tab, and the word that was meant' },
        out: { ...NEEDED, describe: 'The model to write' },
      }),
    (options) => writeSpeller(options),
  );

export const trainNegativesCommand: Command = (parser) =>
  parser.command(
    'negatives',
    'Propose error rules from the tag bigrams and trigrams that a corpus never shows',
    (command) =>
      command.options({
        tagged: { ...NEEDED, describe: 'A corpus of ^surface/reading$ tokens' },
        'min-expected': {
          type: 'number',
          default: 5,
          describe: 'Propose a run only if chance would give it this often',
        },
        out: { ...FILE, describe: 'The grammar to write; the default is standard output' },
      }),
    (options) => writeNegatives(options),
  );
