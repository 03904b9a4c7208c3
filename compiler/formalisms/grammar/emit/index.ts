import { TestFlag } from '../test-flags.js';
import { GUARD_REACH, NO_GUARD, packGuard } from '../../../../runtime/grammar/guards.js';
import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import { SetFlag } from './set-flags.js';
import type { Table } from '../../../../runtime/tables.js';
import { tagsWithin, type Rule, type TagSet, type Test } from '../model.js';
import type { PlannedRule } from './plan.js';
import { isLexical, packRows, type SetIndex } from './sets.js';

/** The flags with which a test still looks at just the cohort at its offset. */
const FIXED_FLAGS =
  TestFlag.Careful | TestFlag.NoPassOrigin | TestFlag.SetMark | TestFlag.Attach | TestFlag.With;

interface Guard {
  readonly offset: number;
  readonly set: TagSet;
  readonly isAbsent: boolean;
}

/** What a test demands of the one cohort that it looks at, if it has only one. */
function guardOf(test: Test, shift: number, sets: SetIndex): Guard | undefined {
  const { axis, flags, part, target: set } = test;
  const offset = shift + test.offset;
  if (axis !== 'text' || set === undefined || Math.abs(offset) > GUARD_REACH) return undefined;
  const isAbsent = flags === TestFlag.Not && !(sets.flags.of(set) & SetFlag.Inexact);
  if (!isAbsent && flags & ~FIXED_FLAGS) return undefined;
  return { offset, set: sets.view(set, part), isAbsent };
}

/** @param origin Where the chain's origin would be. A NOT that comes to it holds whatever is there. */
function guardsOfChain(test: Test | undefined, shift: number, sets: SetIndex, origin = 0): Guard[] {
  const guard = test && guardOf(test, shift, sets);
  if (!guard || (guard.isAbsent && test.offset !== 0 && guard.offset === origin)) return [];
  const next = test.flags & TestFlag.NoPassOrigin ? shift : origin;
  return [guard, ...guardsOfChain(test.link, guard.offset, sets, next)];
}

/** Guards that are likelier to fail come first: a word is rarer than a part of speech. */
function bySelectivity(guards: readonly Guard[]): Guard[] {
  const rank = ({ set, isAbsent }: Guard): number =>
    isAbsent ? 2 : tagsWithin([set]).some(isLexical) ? 0 : 1;
  return guards
    .map((guard) => ({ guard, rank: rank(guard) }))
    .sort((first, second) => first.rank - second.rank)
    .map(({ guard }) => guard);
}

/** A rule's guards on its own cohort, and its other guards. */
function guardRows(
  { rule, flags, ignoresContext, wordform }: PlannedRule,
  sets: SetIndex,
): number[][] {
  const pack = (guard: Guard | undefined): number =>
    guard ? packGuard(guard.offset, sets.idOf(guard.set), guard.isAbsent) : NO_GUARD;
  const form = wordform ? [packGuard(0, sets.idOf(sets.singleton(wordform)), false)] : [];
  // While cohorts move, the agenda keeps their old neighbours.
  const isUnguarded = ignoresContext || rule.kind.startsWith('MOVE') || rule.kind === 'SWITCH';
  if (flags & RuleFlag.TestsInTurn) {
    return [form, rule.tests.map((test) => pack(isUnguarded ? undefined : guardOf(test, 0, sets)))];
  }
  const chains = isUnguarded ? [] : rule.tests.flatMap((test) => guardsOfChain(test, 0, sets));
  const guards = bySelectivity(chains);
  return [
    [...form, ...guards.filter(({ offset }) => offset === 0).map(pack)],
    guards.filter(({ offset }) => offset !== 0).map(pack),
  ];
}

/** A trace names the relation that a rule sets. */
function keywordOf({ kind, tags, otherTags }: Rule): string {
  if (!kind.includes('RELATION')) return kind;
  const names = [tags, otherTags].flatMap((set) => tagsWithin([set]).slice(0, 1));
  return `${kind}(${names.map(({ pattern }) => pattern.text).join()})`;
}

/** The tables by which a window finds the rules that can fire in it. */
export function indexTables(rules: readonly PlannedRule[], sets: SetIndex): Record<string, Table> {
  const rows = rules.map((planned) => guardRows(planned, sets));
  const [guards, guardStarts] = packRows(rows.flat());
  const labels = rules.flatMap(({ rule }) => [keywordOf(rule), rule.name, rule.file, rule.line]);
  const editors = rules.flatMap(({ flags }, id) => (flags & RuleFlag.NeedsAmbiguity ? [] : [id]));
  return {
    guards,
    guardStarts,
    leadingGuards: Int32Array.from(rows, ([, others]) => others[0] ?? NO_GUARD),
    ruleFlags: Int32Array.from(rules, ({ flags }) => flags),
    ruleStages: Int32Array.from(rules, ({ stage }) => stage),
    ruleTargets: Int32Array.from(rules, ({ rule }) => sets.idOf(sets.view(rule.target, rule.part))),
    editors: Int32Array.from(editors),
    ruleLabels: new TextEncoder().encode(labels.join('\0')),
  };
}
