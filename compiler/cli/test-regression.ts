import colors from 'picocolors';
import type { TestCase, TestSuite } from '../tools/test/junit.js';
import { describeFailure, headline } from '../tools/test/regression/describe.js';
import { corpusPasses, hasChanged, passes } from '../tools/test/regression/result.js';
import type { CorpusResult, SentenceResult } from '../tools/test/regression/result.js';
import { updateCorpus } from '../tools/test/regression/run-corpus.js';
import { runRegression, type RegressionRun } from '../tools/test/regression/run.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import { CompileError, isError } from '../core/source/diagnostic.js';
import { printDiagnostics, shortPath } from './report.js';
import type { TestOptions, TestOutcome } from './test.js';
import { withCompiler } from './with-compiler.js';

const paint = colors.createColors(process.stdout.isTTY === true && colors.isColorSupported);

function summaryOf({ name, sentences, removed }: CorpusResult): string {
  const count = (test: (sentence: SentenceResult) => boolean): number =>
    sentences.filter(test).length;
  const remarks: [number, string][] = [
    [count(({ status }) => status === 'gold'), 'match gold'],
    [count((each) => passes(each) && each.steps.some(hasChanged)), 'pass with a changed step'],
    [count(({ status }) => status === 'changed'), 'changed'],
    [count(({ status }) => status === 'new'), 'new'],
    [count(({ status }) => status === 'error'), 'with an error'],
    [removed.length, 'removed from the input'],
  ];
  const notes = remarks.filter(([number]) => number > 0).map((remark) => remark.join(' '));
  return [`${name}: ${count(passes)} of ${sentences.length} pass`, ...notes].join(', ');
}

function printFailures({ file, sentences }: CorpusResult): void {
  for (const sentence of sentences.filter((each) => !passes(each))) {
    const place = paint.bold(`${shortPath(file)}:${sentence.line}`);
    console.log(`${place}: ${headline(sentence)}\n${describeFailure(sentence, paint)}\n`);
  }
}

function printVersionAdvice(results: readonly CorpusResult[]): void {
  const versions = results.flatMap(({ sentences }) =>
    sentences.flatMap((each) => each.passesWith ?? []),
  );
  if (versions.length === 0) return;
  const [version] = versions;
  console.log(
    `${versions.length} sentence(s) fail only because Apertium 3.8 and 3.9 differ; to keep the expected ` +
      `bytes, pass --apertium ${version}, or put "apertium": "${version}" into pairsmith.json`,
  );
}

function corpusSuite({ name, file, sentences, removed }: CorpusResult): TestSuite {
  const cases = sentences.map((sentence): TestCase => {
    const test = { name: sentence.input, file: shortPath(file), line: sentence.line };
    if (passes(sentence)) return test;
    const kind = sentence.status === 'error' ? 'error' : 'failure';
    const details = describeFailure(sentence);
    return { ...test, problem: { kind, message: headline(sentence), details } };
  });
  const message = 'expected, but removed from the input';
  const problem = { kind: 'failure', message, details: '' } as const;
  return { name, cases: [...cases, ...removed.map((hash) => ({ name: hash, problem }))] };
}

function faultSuite({ name, diagnostics }: RegressionRun['faults'][number]): TestSuite {
  const details = new CompileError(diagnostics).message;
  return { name, cases: [{ name, problem: { kind: 'error', message: 'could not run', details } }] };
}

export async function testRegression(options: TestOptions): Promise<TestOutcome> {
  const { results, faults } = await withCompiler(options, (compiler) =>
    runRegression(options, compiler),
  );
  results.forEach(printFailures);
  for (const result of results) console.log(summaryOf(result));
  printVersionAdvice(results);
  const errors = faults.flatMap(({ diagnostics }) => diagnostics.filter(isError));
  printDiagnostics(tidyDiagnostics(errors));
  const allRan =
    faults.length === 0 && results.every((each) => each.sentences.every(({ error }) => !error));
  const allPass = results.every(corpusPasses);
  if (options.update) console.log(`updated ${results.flatMap(updateCorpus).length} file(s)`);
  else if (!allPass) console.error('"pairsmith test --update" accepts these outputs');
  return {
    passed: allRan && (allPass || options.update),
    suites: [...results.map(corpusSuite), ...faults.map(faultSuite)],
  };
}
