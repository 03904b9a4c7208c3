import type { Argv } from 'yargs';
import { UsageError } from '../core/source/diagnostic.js';
import type { Command } from './commands.js';
import { parserEvaluation } from './eval-parser.js';
import { taggerEvaluation } from './eval-tagger.js';
import { translationEvaluation } from './eval-translation.js';

export type EvalArguments = Readonly<Record<string, unknown>>;

/** One thing that `eval` can score. */
export interface Evaluation {
  /** The call, as help shows it after `pairsmith eval`. */
  readonly usage: string;
  addOptions(command: Argv): Argv;
  /** Whether the arguments ask for this evaluation. The first that applies is run. */
  applies(args: EvalArguments): boolean;
  run(args: EvalArguments): Promise<void>;
}

const EVALUATIONS: readonly Evaluation[] = [
  parserEvaluation,
  taggerEvaluation,
  translationEvaluation,
];

async function evaluate(args: EvalArguments): Promise<void> {
  const evaluation = EVALUATIONS.find((each) => each.applies(args));
  if (evaluation !== undefined) return evaluation.run(args);
  const calls = EVALUATIONS.map(({ usage }) => `\n  pairsmith eval ${usage}`);
  throw new UsageError(`say what to score:${calls.join('')}`);
}

export const evalCommand: Command = (parser) =>
  parser.command(
    'eval [dir]',
    'Score a pair or a model on a corpus',
    (command) =>
      EVALUATIONS.reduce(
        (sofar, evaluation) => evaluation.addOptions(sofar).usage(`$0 eval ${evaluation.usage}`),
        command,
      ),
    evaluate,
  );
