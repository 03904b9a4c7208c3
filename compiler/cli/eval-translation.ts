import type { ArgumentsCamelCase, InferredOptionTypes } from 'yargs';
import type { RuleCount, TranslationScore } from '../tools/eval/evaluate.js';
import { UsageError } from '../core/source/diagnostic.js';
import type { EvalArguments, Evaluation } from './eval.js';
import { CACHE_FLAGS, cachedOptions, SOURCE_FLAGS } from './source-options.js';
import { withCompiler } from './with-compiler.js';

const FLAGS = {
  ...SOURCE_FLAGS,
  ...CACHE_FLAGS,
  mode: { type: 'string', requiresArg: true, describe: 'The mode to score' },
  source: { type: 'string', requiresArg: true, describe: 'A text to translate, line by line' },
  reference: { type: 'string', requiresArg: true, describe: 'Its translation, line by line' },
  top: { type: 'number', default: 20, describe: 'How many unknown words to show' },
  json: { type: 'boolean', describe: 'Print the whole result as JSON' },
} as const;

type Flags = ArgumentsCamelCase<{ dir: string | undefined } & InferredOptionTypes<typeof FLAGS>>;

function counted(count: number, text: string): string {
  return `${String(count).padStart(7)}  ${text}`;
}

function describeRules(rules: readonly RuleCount[]): string[] {
  return rules.flatMap(({ stage, role, file, line, rule, count }, index) => [
    ...(stage === rules[index - 1]?.stage ? [] : ['', `rules fired in the ${role} stage:`]),
    counted(count, `${line === 0 ? file : `${file}:${line}`}  ${rule}`.trimEnd()),
  ]);
}

function describeScore(score: TranslationScore, top: number): string {
  const { coverage, knownWords, words, wer, chrF } = score;
  const unknown = score.unknownWords.slice(0, top).map(({ count, word }) => counted(count, word));
  return [
    `lines     ${score.lines}`,
    `coverage  ${coverage.toFixed(2)}% (${knownWords} of ${words} words)`,
    ...(wer === undefined ? [] : [`WER       ${wer.toFixed(2)}%`]),
    ...(chrF === undefined ? [] : [`chrF      ${chrF.toFixed(2)}`]),
    ...(unknown.length === 0 ? [] : ['', 'commonest unknown words:', ...unknown]),
    ...describeRules(score.rules),
  ].join('\n');
}

async function run(args: EvalArguments): Promise<void> {
  const flags = args as Flags;
  const { source, reference, top } = flags;
  if (typeof source !== 'string' || Array.isArray(reference)) {
    throw new UsageError('scoring a translator takes one --source, and at most one --reference');
  }
  if (!Number.isInteger(top) || top < 0) throw new UsageError('--top takes a whole number');
  const { loadMode } = await import('../build/load-mode.js');
  const { evaluateTranslator } = await import('../tools/eval/evaluate.js');
  const options = cachedOptions({ ...flags, mode: [flags.mode ?? []].flat() });
  const score = await withCompiler(options, async (compiler) => {
    const context = compiler.workspace.createContext();
    const text = context.readSource(source);
    const wanted = reference === undefined ? undefined : context.readSource(reference);
    return evaluateTranslator((await loadMode(options, compiler)).translator, text, wanted);
  });
  console.log(flags.json ? JSON.stringify(score, undefined, 2) : describeScore(score, top));
}

export const translationEvaluation: Evaluation = {
  usage: '[DIR] --mode M --source F [--reference F]',
  addOptions: (command) => command.options(FLAGS),
  applies: ({ source, reference }) => source !== undefined || reference !== undefined,
  run,
};
