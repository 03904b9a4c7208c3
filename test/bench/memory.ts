import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { artefactCommand, output } from '../support/command.js';
import { folderWith } from '../support/files.js';
import { OPTIONS } from './options.js';
import { referenceStageCosts } from './stage-costs.js';
import { fileWith, SUBJECTS } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const MOST_GROWTH = 1.1;

/** The text with every word made one that has not come before. */
function withNewWords(text: string) {
  let count = 0;
  const letters = (number: number) =>
    number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]);
  return text.replace(/\p{L}+/gu, (word) => word.slice(0, 2) + letters(count++));
}

/** The command of the same mode, as an earlier Pairsmith builds it. */
function earlierCommand(checkout: string, mode: string, source: readonly string[]) {
  const out = folderWith();
  output([process.execPath, join(checkout, 'dist/cli/main.js'), 'build', ...source, '--out', out]);
  return artefactCommand(join(out, mode));
}

export const memory: Benchmark = (report, runs) => {
  for (const { mode, source, command, long } of SUBJECTS) {
    const row = (name: string, ours: number, reference: number, target?: number) =>
      report({
        measure: `Peak memory, ${name}`,
        subject: mode,
        unit: 'MB',
        ours,
        reference,
        target,
      });
    const { earlier } = OPTIONS;
    const commands = [command(), ...(earlier ? [earlierCommand(earlier, mode, source)] : [])];
    const contenders = commands.map((words) => () => measure(words, { input: long }));
    const [ours, before] = sideBySide(runs, ...contenders).map(({ megabytes }) => megabytes);
    if (earlier) {
      row('beside the earlier Pairsmith', ours, before, 1);
    } else {
      const together = referenceStageCosts(mode, long).reduce(
        (sum, cost) => sum + cost.megabytes,
        0,
      );
      row("beside all of Apertium's processes", ours, together);
    }
    const tenTimes = readFileSync(long, 'utf8').repeat(10);
    const peakOn = (text: string) => measure(command(), { input: fileWith(text) }).megabytes;
    row('ten times the text beside the text', peakOn(tenTimes), ours, 1 / MOST_GROWTH);
    row('the same with every word new', peakOn(withNewWords(tenTimes)), ours, 1 / MOST_GROWTH);
  }
};
