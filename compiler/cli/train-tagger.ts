import { fileResource } from '../core/resource.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { withContext } from './with-context.js';

const MOST_ITERATIONS = 1000;

interface TaggerTraining {
  readonly tsx: string;
  readonly analyser: string;
  readonly tagged?: string;
  readonly text?: string;
  readonly out: string;
  readonly iterations: number;
  readonly seed: number;
}

async function trainTagger({
  tsx,
  analyser,
  tagged,
  text,
  out,
  iterations,
  seed,
}: TaggerTraining): Promise<void> {
  const corpus = tagged ?? text;
  if (corpus === undefined) throw new UsageError('give a corpus with --tagged or --text');
  if (!Number.isInteger(iterations) || iterations < 0 || iterations > MOST_ITERATIONS) {
    throw new UsageError(`--iterations takes a whole number from 0 to ${MOST_ITERATIONS}`);
  }
  if (!Number.isInteger(seed)) throw new UsageError('--seed takes a whole number');
  const { trainSupervised, trainUnsupervised } =
    await import('../formalisms/tagger/training/train.js');
  const { exportHmm } = await import('../formalisms/tagger/export.js');
  const { writeAtomically } = await import('../core/host/atomic-write.js');
  const inputs = {
    definition: fileResource(tsx),
    analyser: fileResource(analyser),
    corpus: fileResource(corpus),
  };
  const model = await withContext((context) =>
    tagged === undefined
      ? trainUnsupervised(inputs, { iterations, seed }, context)
      : trainSupervised(inputs, context),
  );
  writeAtomically(out, exportHmm(model));
  console.error(
    `wrote ${out}: ${model.tagset.labels.length} labels, ${model.classes.length} ambiguity classes`,
  );
}

const FILE = { type: 'string', requiresArg: true } as const;

export const trainTaggerCommand: Command = (parser) =>
  parser.command(
    'tagger',
    'Train a part-of-speech tagger, and write it as apertium-tagger reads it',
    (command) =>
      command.options({
        tsx: { ...FILE, demandOption: true, describe: 'The tagger definition' },
        analyser: { ...FILE, demandOption: true, describe: 'A dictionary, or its compiled form' },
        tagged: { ...FILE, conflicts: 'text', describe: 'A corpus of ^surface/reading$ tokens' },
        text: { ...FILE, describe: 'Plain text, to train by Baum-Welch' },
        out: { ...FILE, demandOption: true, describe: 'The .prob file to write' },
        iterations: { type: 'number', default: 8, describe: 'Rounds of Baum-Welch' },
        seed: { type: 'number', default: 1, describe: 'Seeds the start of Baum-Welch' },
      }),
    (args) => trainTagger(args),
  );
