import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { downloadSize } from './size.js';
import { fileWith, SUBJECTS } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

export const LONG_TEXT_CPU = 'CPU time on the long text';

/** The costs of two commands on one input, whose outputs must be the same bytes. */
function race(runs: number, input: string, ...commands: string[][]) {
  const outputs = commands.map(() => fileWith(''));
  const contenders = commands.map(
    (words, index) => () => measure(words, { input, output: outputs[index] }),
  );
  const costs = sideBySide(runs, ...contenders);
  const [one, other] = outputs.map((path) => readFileSync(path));
  assert.ok(one.equals(other), `the outputs of ${commands[1].join(' ')} differ on ${input}`);
  return costs;
}

export const longText: Benchmark = (report, runs) => {
  const totals = { ours: 1, reference: 1 };
  for (const { mode, command, long } of SUBJECTS) {
    const [ours, reference] = race(runs, long, command(), ['apertium', mode]).map(({ cpu }) => cpu);
    report({ measure: LONG_TEXT_CPU, subject: mode, unit: 's', ours, reference, target: 15 });
    totals.ours *= ours ** (1 / SUBJECTS.length);
    totals.reference *= reference ** (1 / SUBJECTS.length);
  }
  report({ measure: 'Their geometric mean', subject: 'all', unit: 's', ...totals, target: 20 });
};

export const newsText: Benchmark = (report, runs) => {
  for (const { mode, command, news } of SUBJECTS) {
    const [ours, reference] = race(runs, news, command(), ['apertium', mode]);
    const row = (name: string, key: 'cpu' | 'wall', target: number) =>
      report({
        measure: `${name} on 1,000 news sentences`,
        subject: mode,
        unit: 's',
        ours: ours[key],
        reference: reference[key],
        target,
      });
    row('CPU time', 'cpu', 4);
    row('Wall clock', 'wall', 2.5);
  }
};

export const oneSentence: Benchmark = (report, runs) => {
  for (const { mode, command, news } of SUBJECTS) {
    const input = fileWith(`${readFileSync(news, 'utf8').split('\n')[1]}\n`);
    const uncached = ['env', 'NODE_DISABLE_COMPILE_CACHE=1', ...command()];
    const costs = race(runs * 5, input, command(), ['apertium', mode], uncached);
    const [ours, reference, first] = costs.map(({ wall }) => wall * 1000);
    const name = 'One sentence, start to exit';
    report({ measure: name, subject: mode, unit: 'ms', ours, reference, target: 1 });
    report({
      measure: `${name}, with no code cache`,
      subject: mode,
      unit: 'ms',
      ours: first,
      reference,
    });
  }
};

/** Copies enough that starting a thread and warming it up are not what is measured. */
const COPIES = 10;

export const twoJobs: Benchmark = (report, runs) => {
  for (const { mode, command, long } of SUBJECTS.slice(0, 3)) {
    const documents = readFileSync(long, 'utf8').replace(/(?:.*\n){50}/g, '$&\0');
    const input = fileWith(documents.repeat(COPIES));
    const costs = race(runs, input, command('-z', '--jobs', '2'), command('-z'));
    const [ours, reference] = costs.map(({ wall }) => wall);
    const name = `Two jobs beside one, ${COPIES} long texts in documents of 50 lines`;
    report({ measure: name, subject: mode, unit: 's', ours, reference, target: 1.7 });
  }
};

/** What a change to the runtime can move, in about five minutes. */
export const quick: Benchmark = async (report, runs) => {
  for (const benchmark of [newsText, oneSentence, downloadSize]) await benchmark(report, runs);
  for (const { mode, command, long } of SUBJECTS.slice(0, 2)) {
    const [ours, reference] = race(1, long, command(), ['apertium', mode]).map(({ cpu }) => cpu);
    report({ measure: LONG_TEXT_CPU, subject: mode, unit: 's', ours, reference, target: 15 });
  }
};
