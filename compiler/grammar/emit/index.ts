import { TestFlag } from '../../../runtime/grammar/context/flags.js';
import { GUARD_REACH, RuleFlag } from '../../../runtime/grammar/rules.js';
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

function guardsOfTest(first: Test, sets: SetIndex): Guard[] {
  const guards: Guard[] = [];
  let offset = 0;
  for (let test: Test | undefined = first; test !== undefined; test = test.link) {
    const { axis, flags, part, target: set } = test;
    if (axis !== 'text' || part !== 0 || set === undefined) break;
    offset += test.offset;
    const isAbsent = flags === TestFlag.Not && !(sets.flags.of(set) & SetFlag.Inexact);
    if (!isAbsent && flags & ~FIXED_FLAGS) break;
    if (Math.abs(offset) <= GUARD_REACH) guards.push({ offset, set, isAbsent });
  }
  return guards;
}

/** Guards that are likelier to fail come first: a word is rarer than a part of speech. */
function guardsOf({ rule, ignoresContext }: PlannedRule, sets: SetIndex): Guard[] {
  // While cohorts move, the agenda keeps their old neighbours.
  const isMove = rule.kind.startsWith('MOVE') || rule.kind === 'SWITCH';
  const guards =
    ignoresContext || isMove ? [] : rule.tests.flatMap((test) => guardsOfTest(test, sets));
  if (rule.wordform)
    guards.push({ offset: 0, set: sets.singleton(rule.wordform), isAbsent: false });
  const rank = ({ set, isAbsent }: Guard): number =>
    isAbsent ? 2 : tagsWithin([set]).some(isLexical) ? 0 : 1;
  return guards
    .map((guard) => ({ guard, rank: rank(guard) }))
    .sort((first, second) => first.rank - second.rank)
    .map(({ guard }) => guard);
}

/** A trace names the relation that a rule sets. */
function keywordOf({ kind, tags, otherTags }: Rule): string {
  if (!kind.includes('RELATION')) return kind;
  const names = [tags, otherTags].flatMap((set) => tagsWithin([set]).slice(0, 1));
  return `${kind}(${names.map(({ pattern }) => pattern.text).join()})`;
}

/** The tables by which a window finds the rules that can fire in it. */
export function indexTables(rules: readonly PlannedRule[], sets: SetIndex): Record<string, Table> {
  const rows = rules.flatMap((planned) => {
    const guards = guardsOf(planned, sets);
    return [true, false].map((isOwn) =>
      guards
        .filter(({ offset }) => (offset === 0) === isOwn)
        .flatMap(({ offset, set, isAbsent }) => [
          offset,
          isAbsent ? ~sets.idOf(set) : sets.idOf(set),
        ]),
    );
  });
  const [guards, guardStarts] = packRows(rows);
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
