import { TestFlag } from '../../../runtime/grammar/context/flags.js';
import { GUARD_REACH, NO_GUARD, RuleFlag } from '../../../runtime/grammar/rules.js';
import { NO_SET, SetFlag } from '../../../runtime/grammar/sets.js';
import type { Table } from '../../../runtime/tables.js';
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
  const setFlags = sets.flags.of(set);
  if (flags === TestFlag.Not) {
    return part === 0 && !(setFlags & SetFlag.Inexact)
      ? { offset, set, isAbsent: true }
      : undefined;
  }
  // Only the guards on neighbours know of sub-readings, and only for the sets that can be forgotten.
  const isKnown = part === 0 || (offset !== 0 && !(setFlags & SetFlag.Special));
  return isKnown && !(flags & ~FIXED_FLAGS) ? { offset, set, isAbsent: false } : undefined;
}

function guardsOfChain(test: Test | undefined, shift: number, sets: SetIndex): Guard[] {
  const guard = test && guardOf(test, shift, sets);
  return guard ? [guard, ...guardsOfChain(test.link, guard.offset, sets)] : [];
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
function guardRows({ rule, flags, ignoresContext }: PlannedRule, sets: SetIndex): number[][] {
  const cells = (guard: Guard | undefined): number[] => {
    if (guard === undefined) return [NO_GUARD, NO_SET];
    return [guard.offset, guard.isAbsent ? ~sets.idOf(guard.set) : sets.idOf(guard.set)];
  };
  const form = rule.wordform ? [0, sets.idOf(sets.singleton(rule.wordform))] : [];
  // While cohorts move, the agenda keeps their old neighbours.
  const isUnguarded = ignoresContext || rule.kind.startsWith('MOVE') || rule.kind === 'SWITCH';
  if (flags & RuleFlag.TestsInTurn) {
    return [
      form,
      rule.tests.flatMap((test) => cells(isUnguarded ? undefined : guardOf(test, 0, sets))),
    ];
  }
  const chains = isUnguarded ? [] : rule.tests.flatMap((test) => guardsOfChain(test, 0, sets));
  const guards = bySelectivity(chains);
  return [
    [...form, ...guards.filter(({ offset }) => offset === 0).flatMap(cells)],
    guards.filter(({ offset }) => offset !== 0).flatMap(cells),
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
  const [guards, guardStarts] = packRows(rules.flatMap((planned) => guardRows(planned, sets)));
  const labels = rules.flatMap(({ rule }) => [keywordOf(rule), rule.name, rule.file, rule.line]);
  const editors = rules.flatMap(({ flags }, id) => (flags & RuleFlag.NeedsAmbiguity ? [] : [id]));
  return {
    guards,
    guardStarts,
    ruleFlags: Int32Array.from(rules, ({ flags }) => flags),
    ruleStages: Int32Array.from(rules, ({ stage }) => stage),
    ruleTargets: Int32Array.from(rules, ({ rule }) =>
      rule.part === 0 ? sets.idOf(rule.target) : NO_SET,
    ),
    editors: Int32Array.from(editors),
    ruleLabels: new TextEncoder().encode(labels.join('\0')),
  };
}
