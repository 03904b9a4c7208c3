/** Scores a parser by the measures of the PrADo report. */
import { categoryOf, type Category } from '../../../runtime/proofing/categories.js';
import type { Analyser, Token } from '../../../runtime/proofing/parser-api.js';
import type { Analysis } from '../../../runtime/proofing/word.js';
import { alignTokens, type Stretch } from '../../formalisms/proofing/corpus/align.js';
import { categoryOfNode, functionOf } from '../../formalisms/proofing/corpus/functions.js';
import type { GoldSentence } from '../../formalisms/proofing/corpus/gold.js';
import type { TreeNode } from '../../formalisms/proofing/corpus/treebank.js';

/** What a word should have got, and all that it has. */
export interface Verdict {
  readonly category: Category;
  readonly expected: string;
  readonly given: readonly string[];
  readonly token: Token;
  readonly text: string;
}

export interface Comparison {
  readonly verdicts: Verdict[];
  /** Words of the corpus that the parser cuts otherwise, or that have no answer there. */
  skipped: number;
}

export interface Score {
  readonly words: number;
  readonly wrong: number;
  /** Words that keep the right answer among others. */
  readonly ambiguous: number;
  readonly precision: number;
  readonly recall: number;
  /** The report's F: the arithmetic mean of those two. */
  readonly f: number;
  /** The share of words that have the right answer and no other. */
  readonly accuracy: number;
}

export function scoreOf(verdicts: readonly Verdict[]): Score {
  const kept = verdicts.filter(({ expected, given }) => given.includes(expected));
  const right = kept.filter(({ given }) => given.length === 1).length;
  const [words, ambiguous] = [verdicts.length, kept.length - right];
  const wrong = words - kept.length;
  const share = (others: number): number => right / Math.max(1, right + others);
  const [precision, recall] = [share(wrong), share(ambiguous)];
  const accuracy = share(wrong + ambiguous);
  return { words, wrong, ambiguous, precision, recall, f: (precision + recall) / 2, accuracy };
}

export function scoresByCategory(verdicts: readonly Verdict[]): Map<Category, Score> {
  const categories = [...new Set(verdicts.map(({ category }) => category))].sort();
  return new Map(
    categories.map((name) => [name, scoreOf(verdicts.filter(({ category }) => category === name))]),
  );
}

function distinct(values: readonly string[]): string[] {
  return [...new Set(values)].sort();
}

export function compareCategories(
  analyser: Analyser,
  corpus: readonly GoldSentence<Analysis>[],
): Comparison {
  const comparison: Comparison = { verdicts: [], skipped: 0 };
  for (const sentence of corpus) {
    const { text } = sentence;
    for (const { parts, tokens } of alignTokens(sentence, analyser.analyse(text))) {
      for (const [index, { tags }] of parts.entries()) {
        const category = categoryOf(tags);
        if (category === 'punctuation') continue;
        if (parts.length !== tokens.length || tags.length === 0) {
          comparison.skipped++;
          continue;
        }
        const token = tokens[index];
        const given = distinct(token.readings.map((reading) => categoryOf(reading.tags)));
        comparison.verdicts.push({ category, expected: category, given, token, text });
      }
    }
  }
  return comparison;
}

/** A treebank splits multiwords, so one token of ours is compared with the only head among them. */
function pairedNodes({ parts, tokens }: Stretch<TreeNode>): TreeNode[] {
  if (parts.length === tokens.length) return parts;
  const heads = parts.filter(({ head }) => head === undefined || !parts.includes(head));
  return heads.length === tokens.length ? heads : [];
}

export function compareFunctions(
  analyser: Analyser,
  treebank: readonly GoldSentence<TreeNode>[],
): Comparison {
  const verdicts: Verdict[] = [];
  let words = 0;
  for (const sentence of treebank) {
    const { text } = sentence;
    for (const stretch of alignTokens(sentence, analyser.analyse(text))) {
      words += stretch.parts.filter((node) => node.tag !== 'PUNCT').length;
      for (const [index, node] of pairedNodes(stretch).entries()) {
        const [category, expected] = [categoryOfNode(node), functionOf(node)];
        if (category === undefined || expected === undefined) continue;
        const token = stretch.tokens[index];
        const given = distinct(token.readings.flatMap(({ functions }) => functions));
        verdicts.push({ category, expected, given, token, text });
      }
    }
  }
  return { verdicts, skipped: words - verdicts.length };
}
