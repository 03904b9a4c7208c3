import { MOST_RULES } from '../../../runtime/grammar/task-set.js';
import { TestFlag } from './test-flags.js';
import { formKind, TagKind } from '../../../runtime/grammar/tags/lexicon.js';
import { TagType } from '../../../runtime/grammar/tags/pattern.js';
import type { BuildContext } from '../../core/context.js';
import {
  contradictoryRule,
  incompleteCohort,
  invalidPosition,
  noDelimiters,
  overLimit,
  undefinedName,
} from './diagnostics.js';
import { setsWithin, type Grammar, type Rule, type TagSet, type Test } from './model.js';

/** The texts of a list of one entry, up to the first tag that is worked out at run time. */
function leadingTexts(set: TagSet | undefined): string[] {
  if (set?.kind !== 'list' || set.entries.length !== 1) return [];
  const [entry] = set.entries;
  const end = entry.findIndex(({ pattern }) => pattern.type !== TagType.Plain);
  return entry.slice(0, end < 0 ? undefined : end).map(({ pattern }) => pattern.text);
}

/** Whether a `?` is reached that no caller has put a position in place of. */
function reachesOpenPosition(rule: Rule): boolean {
  const unplaced = new Set([...rule.tests, ...rule.partnerTests]);
  const placed = new Set<Test>();
  const enter = (test: Test, isPlaced: boolean): void => {
    if (test.link !== undefined) unplaced.add(test.link);
    for (const each of test.alternatives)
      (isPlaced || test.overrides ? placed : unplaced).add(each);
  };
  for (let count = 0; count < unplaced.size + placed.size;) {
    count = unplaced.size + placed.size;
    for (const test of unplaced) enter(test, false);
    for (const test of placed) enter(test, true);
  }
  return [...unplaced].some(({ axis }) => axis === 'open');
}

function contradictsItself({ tests }: Rule): boolean {
  const simple = tests.filter(
    ({ axis, link, target }) =>
      axis === 'text' &&
      link === undefined &&
      target !== undefined &&
      [...setsWithin([target])].every(({ kind }) => kind === 'list' || kind === 'formula'),
  );
  const present = simple.filter(({ flags }) => (flags & ~TestFlag.Careful) === 0);
  return simple.some(
    ({ flags, offset, part, target }) =>
      flags === TestFlag.Not &&
      present.some(
        (test) => test.offset === offset && test.part === part && test.target === target,
      ),
  );
}

function checkRule(rule: Rule, { anchors }: Grammar, context: BuildContext): void {
  const { kind, place } = rule;
  const [first, second] = leadingTexts(rule.tags);
  if (kind === 'JUMP' && first !== undefined && !anchors.has(first)) {
    context.report(undefinedName(place, 'anchor', first));
  }
  if (kind.includes('COHORT') && kind !== 'COPYCOHORT' && first !== undefined) {
    const lacksLemma = second !== undefined && formKind(second) < TagKind.Lemma;
    if (formKind(first) !== TagKind.Wordform || lacksLemma)
      context.report(incompleteCohort(place, kind));
  }
  if (reachesOpenPosition(rule)) {
    context.report(invalidPosition(place, '?', 'a rule must give this template a position'));
  }
  if (context.linting && contradictsItself(rule)) context.report(contradictoryRule(place));
}

export function checkGrammar(grammar: Grammar, path: string, context: BuildContext): void {
  const { rules, delimiters, softDelimiters } = grammar;
  if (rules.length >= MOST_RULES)
    context.report(overLimit(path, 'the number of rules', MOST_RULES));
  for (const rule of rules) checkRule(rule, grammar, context);
  const looksAround = rules.some(({ tests }) => tests.some(({ offset }) => offset !== 0));
  if (context.linting && looksAround && !delimiters && !softDelimiters) {
    context.report(noDelimiters(path));
  }
}
