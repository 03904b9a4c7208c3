import { isTranslationError } from '../../../../runtime/errors.js';
import type { Translator } from '../../../../runtime/api.js';
import { writeAtomically } from '../../../core/host/atomic-write.js';
import type { BuildContext } from '../../../core/context.js';
import type { LoadedMode } from '../../../build/load-mode.js';
import { instantiate } from '../../../link/instantiate.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { invalidTests } from '../../shared/diagnostics.js';
import { stageOutputs, withSortedReadings } from '../../shared/stream-text.js';
import { inputFile, stepFile, type Corpus } from './corpora.js';
import { goldOptions, readEntries, readSentences, type Sentence } from './entries.js';
import { textOfEntry, writeEntries, writeEntry } from './entries.js';
import { statusOf, type CorpusResult, type SentenceResult, type StepResult } from './result.js';
import { nameSteps, type NamedStep } from './steps.js';

/** A step as a corpus uses it, with what has been recorded for it. */
interface RecordedStep {
  readonly name: string;
  /** An index into the stages that the corpus runs. */
  readonly stage: number;
  readonly relevant: boolean;
  readonly sorted: boolean;
  readonly expected: ReadonlyMap<string, string>;
  readonly gold: ReadonlyMap<string, string>;
}

/** The steps that a corpus runs: all, unless it has a `start-step`. */
function stepsOf(corpus: Corpus, { plan }: LoadedMode): NamedStep[] {
  const steps = nameSteps(plan);
  const indexIn = (among: readonly NamedStep[], wanted: string): number => {
    const names = among.map(({ name }) => name);
    if (names.includes(wanted)) return names.indexOf(wanted);
    const cause = `${corpus.name} runs no step "${wanted}", only ${names.join(', ')}`;
    throw new CompileError(invalidTests(corpus.place, cause));
  };
  const used = steps.slice(indexIn(steps, corpus['start-step'] ?? steps[0].name));
  for (const name of corpus.relevant ?? []) indexIn(used, name);
  return used;
}

function withRecords(
  steps: readonly NamedStep[],
  corpus: Corpus,
  context: BuildContext,
): RecordedStep[] {
  const read = (path: string): Map<string, string> =>
    context.exists(path) ? readEntries(context.readSource(path)) : new Map();
  const { sort = false, relevant = [steps[steps.length - 1].name] } = corpus;
  return steps.map(({ name, lastStage }) => ({
    name,
    stage: lastStage - steps[0].firstStage,
    relevant: relevant.includes(name),
    sorted: typeof sort === 'boolean' ? sort : sort.includes(name),
    expected: read(stepFile(corpus, name, 'expected')),
    gold: read(stepFile(corpus, name, 'gold')),
  }));
}

function resultOf(step: RecordedStep, hash: string, stream: string): StepResult {
  const text = textOfEntry(hash, stream);
  return {
    step: step.name,
    relevant: step.relevant,
    output: step.sorted ? withSortedReadings(text) : text,
    expected: step.expected.get(hash),
    gold: goldOptions(step.gold.get(hash) ?? ''),
  };
}

function runSentence(
  sentence: Sentence,
  translator: Translator,
  recorded: readonly RecordedStep[],
): SentenceResult {
  const { hash, input } = sentence;
  try {
    const outputs = stageOutputs(translator, `${writeEntry(hash, input)}\0`);
    const steps = recorded.map((step) => resultOf(step, hash, outputs[step.stage]));
    return { ...sentence, status: statusOf(steps), steps };
  } catch (cause) {
    if (!isTranslationError(cause)) throw cause;
    return { ...sentence, status: 'error', steps: [], error: cause.message };
  }
}

/** Runs a corpus through its mode, and compares each step with its files. It writes nothing. */
export async function runCorpus(
  corpus: Corpus,
  mode: LoadedMode,
  context: BuildContext,
): Promise<CorpusResult> {
  const file = inputFile(corpus);
  const sentences = readSentences(context.readSource(file));
  const steps = stepsOf(corpus, mode);
  const recorded = withRecords(steps, corpus, context);
  const [{ firstStage }] = steps;
  const { name } = mode.plan;
  const translator =
    firstStage === 0 ? mode.translator : await instantiate(name, mode.stages.slice(firstStage));
  const removed = new Set(recorded.flatMap(({ expected }) => [...expected.keys()]));
  for (const { hash } of sentences) removed.delete(hash);
  return {
    name: corpus.name,
    mode: name,
    file,
    sentences: sentences.map((sentence) => runSentence(sentence, translator, recorded)),
    removed: [...removed],
    expectedFiles: steps.map((step) => stepFile(corpus, step.name, 'expected')),
  };
}

/**
 * Records today's outputs as the expected ones, and returns the files that changed. Gold files are
 * the author's, and stay as they are. So does a corpus with an error, which has no output to record.
 */
export function updateCorpus({ sentences, removed, expectedFiles }: CorpusResult): string[] {
  if (sentences.some(({ status }) => status === 'error')) return [];
  return expectedFiles.filter((path, index) => {
    const isRecorded = sentences.every(
      ({ steps }) => steps[index].output === steps[index].expected,
    );
    if (isRecorded && removed.length === 0) return false;
    const outputs = new Map(sentences.map(({ hash, steps }) => [hash, steps[index].output]));
    writeAtomically(path, writeEntries(outputs));
    return true;
  });
}
