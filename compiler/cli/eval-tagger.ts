import { UsageError } from '../core/source/diagnostic.js';
import type { TaggerScore } from '../formalisms/tagger/training/score.js';
import type { EvalArguments, Evaluation } from './eval.js';
import { withContext } from './with-context.js';

const CONFUSIONS_SHOWN = 15;

function share(part: number, whole: number): string {
  return whole === 0
    ? 'no such tokens'
    : `${((100 * part) / whole).toFixed(2)}% (${part} of ${whole})`;
}

function describeScore(score: TaggerScore): string {
  const confusions = score.confusions
    .slice(0, CONFUSIONS_SHOWN)
    .map(
      ({ count, expected, chosen, example }) =>
        `${String(count).padStart(6)}  ${expected} -> ${chosen}  (${example})`,
    );
  return [
    `accuracy           ${share(score.correct, score.scored)}`,
    `ambiguous tokens   ${share(score.correctAmbiguous, score.ambiguous)}`,
    `first reading      ${share(score.correctByFirstReading, score.scored)}`,
    `skipped tokens     ${score.skipped}`,
    ...(confusions.length > 0
      ? ['', 'commonest confusions, expected -> chosen:', ...confusions]
      : []),
  ].join('\n');
}

async function run({ tagger, analyser, tagged }: EvalArguments): Promise<void> {
  if (typeof tagger !== 'string' || typeof analyser !== 'string' || typeof tagged !== 'string') {
    throw new UsageError('scoring a tagger takes --tagger, --analyser and --tagged, once each');
  }
  const { evaluateTagger } = await import('../tools/eval/tagger.js');
  console.log(
    describeScore(
      await withContext((context) => evaluateTagger({ tagger, analyser, tagged }, context)),
    ),
  );
}

export const taggerEvaluation: Evaluation = {
  usage: '--tagger F.prob --analyser F --tagged F',
  addOptions: (command) =>
    command.options({
      tagger: { type: 'string', requiresArg: true, describe: 'The tagger model to score' },
      analyser: {
        type: 'string',
        requiresArg: true,
        describe: 'A dictionary, or its compiled form',
      },
      tagged: {
        type: 'string',
        requiresArg: true,
        describe: 'A corpus of ^surface/reading$ tokens',
      },
    }),
  applies: ({ tagger, tagged }) => tagger !== undefined || tagged !== undefined,
  run,
};
