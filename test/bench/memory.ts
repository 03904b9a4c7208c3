import { readFileSync } from 'node:fs';
import { referenceStageCosts } from './stage-costs.js';
import { fileWith, SUBJECTS } from './subjects.js';
import { measure, type Benchmark } from './suite.js';

const ALLOWED_MB = 200;

/** The text with every word made one that has not come before. */
function withNewWords(text: string) {
  let count = 0;
  const letters = (number: number) =>
    number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[Number(digit)]);
  return text.replace(/\p{L}+/gu, (word) => word.slice(0, 2) + letters(count++));
}

export const memory: Benchmark = (report) => {
  for (const { mode, command, long } of SUBJECTS) {
    const together = referenceStageCosts(mode, long).reduce((sum, cost) => sum + cost.megabytes, 0);
    const reference = Math.max(together, ALLOWED_MB);
    const tenTimes = readFileSync(long, 'utf8').repeat(10);
    const inputs = {
      'the long text': long,
      'ten times the text': fileWith(tenTimes),
      'ten times the text, every word new': fileWith(withNewWords(tenTimes)),
    };
    for (const [name, input] of Object.entries(inputs)) {
      const ours = measure(command(), { input }).megabytes;
      report({
        measure: `Peak memory, ${name}`,
        subject: mode,
        unit: 'MB',
        ours,
        reference,
        target: 1,
      });
    }
  }
};
