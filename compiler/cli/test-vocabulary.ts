import type { TestCase, TestSuite } from '../tools/test/junit.js';
import { checkVocabulary } from '../tools/test/vocabulary/vocabulary.js';
import type { Mark, VocabularyFailure } from '../tools/test/vocabulary/vocabulary.js';
import type { VocabularyResult } from '../tools/test/vocabulary/vocabulary.js';
import { shortPath } from './report.js';
import type { TestOptions, TestOutcome } from './test.js';
import { withCompiler } from './with-compiler.js';

const MEANINGS: Readonly<Record<Mark, string>> = {
  '@': 'not in the bilingual dictionary',
  '#': 'not generated',
  '/': 'generated in more than one way',
};

function headline({ mark, lemma, forms }: VocabularyFailure): string {
  return `${mark} ${lemma}: ${forms.length} form(s) ${MEANINGS[mark]}`;
}

function details(
  { forms: [first, ...others], target, entries }: VocabularyFailure,
  all: boolean,
): string {
  return [
    `  ${first.analysis} -> ${target} -> ${first.output}`,
    ...(all ? others.map(({ analysis, output }) => `  ${analysis} -> ${output}`) : []),
    ...entries.map(({ file, line }) => `  at ${shortPath(file)}:${line}`),
  ].join('\n');
}

function summaryOf({ mode, formCount, failures }: VocabularyResult): string {
  const counts = Object.keys(MEANINGS).map((mark) => {
    const groups = failures.filter((failure) => failure.mark === mark);
    const forms = groups.reduce((sum, group) => sum + group.forms.length, 0);
    return `${mark} in ${forms} of ${groups.length} lemma(s)`;
  });
  const verdict = failures.length === 0 ? 'all pass' : counts.join(', ');
  return `${mode}: ${formCount} forms, ${verdict}`;
}

function suiteOf({ mode, formCount, failures }: VocabularyResult): TestSuite {
  const cases = failures.map((failure): TestCase => {
    const [{ file, line }] = failure.entries;
    const problem = { message: headline(failure), details: details(failure, false) };
    const name = `${failure.mark} ${failure.lemma}`;
    return { name, file: shortPath(file), line, problem: { kind: 'failure', ...problem } };
  });
  return {
    name: `${mode} vocabulary`,
    cases: cases.length > 0 ? cases : [{ name: `${formCount} forms` }],
  };
}

export async function testVocabulary(options: TestOptions): Promise<TestOutcome> {
  const results = await withCompiler(options, async (compiler) => {
    const done: VocabularyResult[] = [];
    for (const mode of await compiler.choose(options)) {
      done.push(await checkVocabulary(mode.plan(), compiler));
    }
    return done;
  });
  for (const result of results) {
    const blocks = result.failures.map(
      (each) => `${headline(each)}\n${details(each, options.all)}\n`,
    );
    console.log(`${blocks.join('')}${summaryOf(result)}`);
  }
  const passed = results.every(({ failures }) => failures.length === 0);
  return { passed, suites: results.map(suiteOf) };
}
