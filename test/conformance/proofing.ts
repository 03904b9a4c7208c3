import { deepEqual, ok } from 'node:assert/strict';
import { Workspace } from '../../compiler/build/workspace.js';
import { halfOf } from '../../compiler/formalisms/proofing/corpus/gold.js';
import { readTagged } from '../../compiler/formalisms/proofing/corpus/tagged.js';
import { readTreebank } from '../../compiler/formalisms/proofing/corpus/treebank.js';
import { meanOf, undecided } from '../../compiler/tools/eval/describe-parser.js';
import { compareCategories, compareFunctions, scoreOf } from '../../compiler/tools/eval/parser.js';
import { loadAnalyser, loadChecker } from '../../compiler/tools/shared/load-cascade.js';
import { afterFirstSuggestion, CATALAN_MENDS, mended } from '../support/catalan-mends.js';
import { injectErrors } from '../support/injected-errors.js';
import { readShared, shared } from '../support/reference.js';
import { PROOF_PAIR } from '../support/typos.js';
import { grammarFindings, isMended } from './proofing-scores.js';
import type { Check, Suite } from './suite.js';

const SEED = 10;

const percent = (share: number) => `${(100 * share).toFixed(2)}%`;

/** A check that says its figures whether or not they meet the goal. */
function goal(name: string, measure: () => [met: boolean, figures: string]): Check {
  return {
    name,
    run() {
      const [met, figures] = measure();
      ok(met, figures);
      return figures;
    },
  };
}

/** The grammars were written on the first half of each corpus, and are scored on the second. */
export const proofing: Suite = async () => {
  const context = new Workspace({}).createContext();
  const parser = await loadAnalyser({ dir: PROOF_PAIR, modes: ['cat-parse-full'] });
  const checker = await loadChecker({ dir: PROOF_PAIR, modes: ['cat-check-full'] });
  const news = halfOf(readShared('corpora/news/cat.txt').trimEnd().split('\n'), 'second');
  return [
    goal('main categories: at most 1.5% wrong and 8% ambiguous', () => {
      const corpus = halfOf(readTagged(shared('corpora/tagged/cat.tagged'), context), 'second');
      const comparison = compareCategories(parser, corpus);
      const { words, wrong } = scoreOf(comparison.verdicts);
      const [errors, left] = [wrong / words, undecided(comparison) / words];
      return [
        errors <= 0.015 && left <= 0.08,
        `${percent(errors)} and ${percent(left)} of ${words}`,
      ];
    }),
    goal('syntactic functions: a mean F of 0.86', () => {
      const path = shared('corpora/tagged/ca_ancora-ud-dev.conllu');
      const mean = meanOf(
        compareFunctions(parser, halfOf(readTreebank(path, context), 'second')),
        'f',
      );
      return [mean >= 0.86, mean.toFixed(3)];
    }),
    goal('news: at most 2 grammar findings in 1,000 words', () => {
      const text = news.join('\n');
      const words = text.split(/\s+/).length;
      const rate = (1000 * grammarFindings(checker, text).length) / words;
      return [rate <= 2, `${rate.toFixed(2)} in ${words} words`];
    }),
    {
      name: 'first suggestions with the full dictionary',
      run() {
        for (const [text, expected] of [...CATALAN_MENDS, ['inteligència', 'intel·ligència']]) {
          deepEqual(afterFirstSuggestion(checker, text), [expected, []]);
        }
      },
    },
    goal('injected errors: every suggestion leaves fewer findings', () => {
      const results = injectErrors(news.slice(0, 150), SEED).flatMap(({ text }) => {
        const findings = grammarFindings(checker, text);
        return findings.flatMap((finding) =>
          finding.replacements.map((each) => {
            const result = mended(text, finding, each);
            return grammarFindings(checker, result).length < findings.length ? '' : result;
          }),
        );
      });
      const failed = results.filter((result) => result !== '');
      return [results.length > 0 && failed.length === 0, failed[0] ?? `${results.length} tried`];
    }),
    goal('injected errors: 80% mended among the first three', () => {
      const injections = injectErrors(news, SEED);
      const share = injections.filter((each) => isMended(checker, each)).length / injections.length;
      return [share >= 0.8, `${percent(share)} of ${injections.length}`];
    }),
  ];
};
