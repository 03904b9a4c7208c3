// CG-3 forgets that a cohort's sub-readings are in a set once a test has missed that set on its
// main readings. These find the sets and the rules for which that can change the output.

import { TestFlag } from '../../../../runtime/grammar/context/flags.js';
import { SetFlag } from '../../../../runtime/grammar/sets.js';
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
