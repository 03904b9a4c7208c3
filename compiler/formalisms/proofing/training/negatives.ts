/** Proposes error rules from the runs of tags that a corpus never shows (Květoň and Oliva, 2002). */
import type { Analysis } from '../../../../runtime/proofing/word.js';
import type { GoldSentence } from '../corpus/gold.js';
import { Counter } from './counter.js';

export interface Negative {
  /** Each is a category, with a second tag where that decides what may stand beside it. */
  readonly labels: readonly string[];
  /** How often the corpus would have it by chance. */
  readonly expected: number;
}

const SUBCATEGORIES = new Set(['def', 'pro', 'enc', 'tn', 'inf', 'ger', 'pp']);
const NON_FINITE = '(inf) - (ger) - (pp)';
const VERB = /^v(b|aux)/;
const PLAIN_TAG = /^[a-z][a-z0-9]*$/;

function labelOf({ tags: [category = '', second] }: Analysis): string | undefined {
  if (!PLAIN_TAG.test(category)) return undefined;
  return SUBCATEGORIES.has(second) ? `${category}-${second}` : category;
}

function countRuns(corpus: readonly GoldSentence<Analysis>[]): Counter[] {
  const counters = [new Counter(), new Counter(), new Counter()];
  for (const { words } of corpus) {
    const labels = words.flatMap(({ parts }) => parts.map(labelOf));
    for (const start of labels.keys()) {
      counters.forEach((counter, more) => {
        const run = labels.slice(start, start + more + 1);
        if (run.length > more && !run.includes(undefined)) counter.add(run.join(' '));
      });
    }
  }
  return counters;
}

/** A trigram is proposed only if both its bigrams occur. The likeliest comes first. */
export function findNegatives(
  corpus: readonly GoldSentence<Analysis>[],
  leastExpected: number,
): Negative[] {
  const [singles, pairs, triples] = countRuns(corpus);
  const negatives: Negative[] = [];
  for (const [first, firstCount] of singles) {
    for (const [second, secondCount] of singles) {
      const together = pairs.of(`${first} ${second}`);
      const expected = (firstCount * secondCount) / singles.total;
      if (together === 0) negatives.push({ labels: [first, second], expected });
      for (const third of together === 0 ? [] : singles.keys()) {
        if (triples.has(`${first} ${second} ${third}`)) continue;
        const chained = (together * pairs.of(`${second} ${third}`)) / secondCount;
        negatives.push({ labels: [first, second, third], expected: chained });
      }
    }
  }
  return negatives
    .filter(({ expected }) => expected >= leastExpected)
    .sort((one, other) => other.expected - one.expected);
}

function setOf(label: string): string {
  if (label.includes('-')) return `(${label.replace('-', ' ')})`;
  if (VERB.test(label)) return `(${label}) - ${NON_FINITE}`;
  return label === 'det'
    ? '(det) - (def)'
    : label === 'prn'
      ? '(prn) - (pro) - (enc) - (tn)'
      : `(${label})`;
}

function ruleText({ labels, expected }: Negative): string {
  const tests = labels.map((label, index) => `(${index + 1 - labels.length}C ${setOf(label)})`);
  const tag = `&never_${labels.join('_')}`;
  return `# Expected ${expected.toFixed(1)} times.\nADD (${tag}) (*) IF ${tests.join(' ')} ;\n`;
}

export function negativesGrammar(negatives: readonly Negative[]): string {
  const heading = `# Runs of tags that the corpus never shows. Some are only rare: keep those that are wrong.

DELIMITERS = "<.>" "<!>" "<?>" ;

BEFORE-SECTIONS
`;
  return [heading, ...negatives.map(ruleText)].join('\n');
}
