import type { Analyser } from '../../runtime/proofing/parser-api.js';
import type { BuildContext } from '../core/context.js';
import { HALVES, halfOf, type Half } from '../formalisms/proofing/corpus/gold.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { EvalArguments, Evaluation } from './eval.js';
import { withContext } from './with-context.js';

async function scoreCategories(
  analyser: Analyser,
  path: string,
  half: Half | undefined,
  context: BuildContext,
): Promise<string> {
  const { readTagged } = await import('../formalisms/proofing/corpus/tagged.js');
  const { compareCategories } = await import('../tools/eval/parser.js');
  const { describeComparison } = await import('../tools/eval/describe-parser.js');
  const corpus = halfOf(readTagged(path, context), half);
  return describeComparison('Main categories', compareCategories(analyser, corpus));
}

async function scoreFunctions(
  analyser: Analyser,
  path: string,
  half: Half | undefined,
  context: BuildContext,
): Promise<string> {
  const { readTreebank } = await import('../formalisms/proofing/corpus/treebank.js');
  const { compareFunctions } = await import('../tools/eval/parser.js');
  const { describeComparison } = await import('../tools/eval/describe-parser.js');
  const treebank = halfOf(readTreebank(path, context), half);
  return describeComparison('Syntactic functions', compareFunctions(analyser, treebank));
}

async function run({ dir, mode, tagged, treebank, half }: EvalArguments): Promise<void> {
  if (Array.isArray(tagged) || Array.isArray(treebank) || Array.isArray(half)) {
    throw new UsageError('give --tagged, --treebank and --half once each at most');
  }
  const { loadAnalyser } = await import('../tools/shared/load-cascade.js');
  const modes = mode === undefined ? undefined : [mode].flat().map(String);
  const analyser = await loadAnalyser({ dir: dir as string | undefined, modes });
  const scorers = [
    [tagged, scoreCategories],
    [treebank, scoreFunctions],
  ] as const;
  for (const [path, score] of scorers) {
    if (typeof path !== 'string') continue;
    const part = HALVES.find((name) => name === half);
    console.log(await withContext((context) => score(analyser, path, part, context)));
  }
}

export const parserEvaluation: Evaluation = {
  usage: 'DIR --mode PARSER [--tagged F] [--treebank F.conllu] [--half first|second]',
  addOptions: (command) =>
    command.options({
      mode: { type: 'string', requiresArg: true, describe: 'The mode to score' },
      treebank: {
        type: 'string',
        requiresArg: true,
        describe: 'Universal Dependencies, in CoNLL-U',
      },
      half: { choices: HALVES, describe: "Scores a parser on this half of a corpus's sentences" },
    }),
  applies: ({ tagger, analyser, tagged, treebank }) =>
    treebank !== undefined || (tagged !== undefined && (tagger ?? analyser) === undefined),
  run,
};
