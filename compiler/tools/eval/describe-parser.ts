import { scoreOf, scoresByCategory, type Comparison, type Score } from './parser.js';
import { Counter } from '../../formalisms/proofing/training/counter.js';

const CONFUSIONS_SHOWN = 10;
const MEASURES = ['precision', 'recall', 'f', 'accuracy'] as const;

/** The report's mean: each of its eight categories weighs the same. */
export function meanOf({ verdicts }: Comparison, measure: (typeof MEASURES)[number]): number {
  const scores = scoresByCategory(verdicts);
  scores.delete('other');
  return [...scores.values()].reduce((sum, score) => sum + score[measure] / scores.size, 0);
}

/** Words with several answers left, whether or not one of them is right. */
export function undecided({ verdicts }: Comparison): number {
  return verdicts.filter(({ given }) => given.length > 1).length;
}

function row(name: string, cells: readonly (string | number)[]): string {
  return name.padEnd(12) + cells.map((cell) => String(cell).padStart(11)).join('');
}

function scoreRow(name: string, score: Score): string {
  const figures = MEASURES.map((measure) => score[measure].toFixed(3));
  return row(name, [score.words, score.wrong, score.ambiguous, ...figures]);
}

function confusions({ verdicts }: Comparison): string[] {
  const counts = new Counter();
  for (const { expected, given } of verdicts) {
    if (!given.includes(expected)) counts.add(`${expected} -> ${given.join(' ') || 'nothing'}`);
  }
  const commonest = [...counts]
    .sort(([, one], [, other]) => other - one)
    .slice(0, CONFUSIONS_SHOWN);
  const lines = commonest.map(([confusion, count]) => `${String(count).padStart(6)}  ${confusion}`);
  return lines.length === 0 ? [] : ['commonest errors, expected -> given:', ...lines, ''];
}

export function describeComparison(title: string, comparison: Comparison): string {
  const { verdicts, skipped } = comparison;
  const { words, wrong } = scoreOf(verdicts);
  const share = (count: number): string =>
    `${((100 * count) / Math.max(1, words)).toFixed(2)}% (${count} of ${words})`;
  const means = MEASURES.map((measure) => meanOf(comparison, measure).toFixed(3));
  return [
    title,
    `error rate           ${share(wrong)}`,
    `remaining ambiguity  ${share(undecided(comparison))}`,
    `words not scored     ${skipped}`,
    '',
    row('', ['words', 'wrong', 'ambiguous', 'precision', 'recall', 'F', 'accuracy']),
    ...[...scoresByCategory(verdicts)].map(([name, score]) => scoreRow(name, score)),
    row('mean', ['', '', '', ...means]),
    '',
    ...confusions(comparison),
  ].join('\n');
}
