// CG-3 forgets that a cohort's sub-readings are in a set once a test has missed that set on its
// main readings. These find the sets and the rules for which that can change the output.

import { TestFlag } from '../test-flags.js';
import { SetFlag } from './set-flags.js';
import { testsOfRule, testsWithin, type Rule, type TagSet, type Test } from '../model.js';
import type { SetFlags } from './set-flags.js';

/** For each set that can be forgotten, the sub-readings in which tests look for it. */
export type Forgettable = ReadonlyMap<TagSet, ReadonlySet<number>>;

export function forgettableSets(rules: readonly Rule[], sets: SetFlags): Forgettable {
  const forgettable = new Map<TagSet, Set<number>>();
  for (const { part, flags, target } of rules.flatMap(testsOfRule)) {
    if (part === 0 || target === undefined || flags & (TestFlag.Not | TestFlag.Discarded)) continue;
    if (sets.of(target) & SetFlag.Special) continue;
    forgettable.set(target, (forgettable.get(target) ?? new Set<number>()).add(part));
  }
  return forgettable;
}

/** Whether some tests, or those that they lead to, can make a cohort forget a set. */
export function canForget(tests: readonly Test[], forgettable: Forgettable): boolean {
  return [...testsWithin(tests)].some(({ flags, part, target, barrier }) => {
    const triesAll = !(flags & TestFlag.Careful) || flags & TestFlag.ScanFirst;
    const missed = [part === 0 && triesAll ? target : undefined, barrier];
    return missed.some((set) => set !== undefined && forgettable.has(set));
  });
}

/** The sets that a test with `T` or `t` can make a cohort lack altogether, in CG-3 1.3. */
export function missableSets(rules: readonly Rule[], sets: SetFlags): ReadonlySet<TagSet> {
  const tests = rules.flatMap(testsOfRule).filter(({ flags }) => flags & TestFlag.ByActivity);
  const targets = tests.flatMap(({ target }) => target ?? []);
  return new Set(targets.filter((set) => !(sets.of(set) & SetFlag.Special)));
}

/** Whether a second run of some tests can differ from the first, through what that has forgotten. */
export function undermineThemselves(tests: readonly Test[], forgettable: Forgettable): boolean {
  const recalled = [...testsWithin(tests)].flatMap(({ part, target }) => {
    const parts = part !== 0 && target && forgettable.get(target);
    return parts ? [[target, parts] as const] : [];
  });
  return canForget(tests, new Map(recalled));
}
