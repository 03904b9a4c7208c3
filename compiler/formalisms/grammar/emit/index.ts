import {
  GUARD_REACH,
  NEAR_GUARDS,
  nearGuard,
  NO_GUARD,
} from '../../../../runtime/grammar/guards.js';
import { guardOfRow } from '../../../../runtime/grammar/probe.js';
import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import { NO_SET } from '../../../../runtime/grammar/sets.js';
import type { Table } from '../../../../runtime/tables.js';
import { tagsWithin, testsWithin, type Rule, type TagSet, type Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import type { PlannedRule } from './plan.js';
import { OPAQUE, ProbeTable } from './probes.js';
import { conditionsOf } from './rules.js';
import { isDynamic, SetFlag } from './set-flags.js';
import { rowTables, type SetIndex } from './sets.js';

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

function movesCohorts({ kind, inner = [] }: Rule): boolean {
  return kind.startsWith('MOVE') || kind === 'SWITCH' || inner.some(movesCohorts);
}

/**
 * Whether a rule must be called even where its context fails. While cohorts move, the agenda keeps
 * their old neighbours, and a target that fails is not tried again even if a variable changes.
 */
function isUnguarded({ rule, ignoresContext }: PlannedRule, sets: SetIndex): boolean {
  const isInexact = sets.flags.of(rule.target) & SetFlag.Inexact;
  return (
    ignoresContext ||
    movesCohorts(rule) ||
    (!!isInexact && tagsWithin([rule.target]).some(isDynamic))
  );
}

/** Those that are likelier to fail come first. */
function guardsOf(planned: PlannedRule, sets: SetIndex): Guard[] {
  const { rule, flags, wordform } = planned;
  const form = wordform ? [{ offset: 0, set: sets.singleton(wordform), isAbsent: false }] : [];
  if (flags & RuleFlag.TestsInTurn || isUnguarded(planned, sets)) return form;
  const guards = rule.tests.flatMap((test) => guardsOfChain(test, 0, sets));
  const rank = ({ set, isAbsent }: Guard): number => (isAbsent ? 2 : sets.breadthOf(set));
  return [...form, ...guards.sort((first, second) => rank(first) - rank(second))];
}

/** The rows of a rule's tests. Where their order is free, cheap ones that seldom hold go first. */
function testRows(planned: PlannedRule, probes: ProbeTable, sets: SetIndex): number[] {
  const { rule, flags, captures, isInner } = planned;
  const isOpaque = isInner || isUnguarded(planned, sets);
  const rowOf = (test: Test): number => (isOpaque ? OPAQUE : probes.rowOf(test, captures));
  if (flags & RuleFlag.TestsInTurn) return rule.tests.map(rowOf);
  const rank = (test: Test): number => {
    // The guards have seen to it that these held, at least at first.
    if (test.offset === 0 && !(test.flags & TestFlag.Careful) && !test.link) return 4;
    if ([...testsWithin([test])].some((each) => each.flags & TestFlag.Scan)) return 3;
    return test.flags & (TestFlag.Not | TestFlag.Negate) || !test.target
      ? 2
      : sets.breadthOf(test.target);
  };
  const tests = rule.tests
    .map((test) => ({ test, rank: rank(test) }))
    .sort((first, second) => first.rank - second.rank);
  return tests.map(({ test }) => rowOf(test)).filter((row) => row !== OPAQUE);
}

/** A trace names the relation that a rule sets. */
function keywordOf({ kind, tags, otherTags }: Rule): string {
  if (!kind.includes('RELATION')) return kind;
  const names = [tags, otherTags].flatMap((set) => tagsWithin([set]).slice(0, 1));
  return `${kind}(${names.map(({ pattern }) => pattern.text).join()})`;
}

/** @param leaderOf The guard of a rule's first test. */
function guardTables(
  rules: readonly PlannedRule[],
  sets: SetIndex,
  leaderOf: (rule: number) => number,
): Record<string, Table> {
  const own: number[][] = [];
  const near: number[] = [];
  const keys: number[] = [];
  rules.forEach((planned, id) => {
    const { rule, isInner } = planned;
    const guards = guardsOf(planned, sets);
    const here = guards.filter(({ offset }) => offset === 0);
    own.push(here.map(({ set, isAbsent }) => (isAbsent ? ~sets.idOf(set) : sets.idOf(set))));
    const around = guards.filter(({ offset, isAbsent }) => offset !== 0 && !isAbsent);
    for (let index = 0; index < NEAR_GUARDS; index++) {
      const guard = around.at(index);
      near.push(guard ? nearGuard(guard.offset, sets.idOf(guard.set)) : NO_GUARD);
    }
    if (planned.flags & RuleFlag.TestsInTurn) near[NEAR_GUARDS * id] = leaderOf(id);
    const target = sets.view(rule.target, rule.part);
    const isRarer =
      here.length > 0 && !here[0].isAbsent && sets.breadthOf(here[0].set) < sets.breadthOf(target);
    keys.push(isInner ? NO_SET : sets.idOf(isRarer ? here[0].set : target));
  });
  return {
    ...rowTables('ownGuards', own),
    nearGuards: Int32Array.from(near),
    ruleKeys: Int32Array.from(keys),
  };
}

/** The tables by which a window finds the rules that can fire in it. */
export function indexTables(emission: Emission): Record<string, Table> {
  const {
    sets,
    plan: { rules },
  } = emission;
  const probes = new ProbeTable(emission);
  const rows = rules.map((planned) => testRows(planned, probes, sets));
  const labels = rules.map(({ rule }) => [keywordOf(rule), rule.name, rule.file, rule.line]);
  const columns = [0, 1, 2, 3].flatMap((column) => labels.map((label) => label[column]));
  const editors = rules.flatMap(({ flags, isInner }, id) =>
    flags & RuleFlag.NeedsAmbiguity || isInner ? [] : [id],
  );
  const flagsOf = (planned: PlannedRule): number =>
    planned.flags |
    (planned.isUniform && !conditionsOf(planned, emission).some(Boolean)
      ? RuleFlag.AlwaysTests
      : 0);
  return {
    ...rowTables('ruleTests', rows),
    tests: Int32Array.from(probes.cells),
    ruleFlags: Int32Array.from(rules, flagsOf),
    ruleStages: Int32Array.from(rules, ({ stage }) => stage),
    ruleTargets: Int32Array.from(rules, ({ rule }) => sets.idOf(sets.view(rule.target, rule.part))),
    editors: Int32Array.from(editors),
    ruleLabels: new TextEncoder().encode(columns.join('\0')),
    ...guardTables(rules, sets, (id) => guardOfRow(probes.cells, rows[id][0])),
  };
}
