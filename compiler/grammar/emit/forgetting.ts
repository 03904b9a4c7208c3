// CG-3 forgets that a cohort's sub-readings are in a set once a test has missed that set on its
// main readings. These find the sets and the rules for which that can change the output.

import { TestFlag } from '../../../runtime/grammar/context/flags.js';
import { SetFlag } from '../../../runtime/grammar/sets.js';
import { testsOfRule, testsWithin, type Rule, type TagSet, type Test } from '../model.js';
import type { SetFlags } from './set-flags.js';

/** The sets that some test looks for in sub-readings, and would miss if they were forgotten. */
export function forgettableSets(rules: readonly Rule[], sets: SetFlags): Set<TagSet> {
  const seekers = rules
    .flatMap(testsOfRule)
    .filter(({ part, flags }) => part !== 0 && !(flags & (TestFlag.Not | TestFlag.Discarded)));
  const targets = seekers.flatMap(({ target }) => target ?? []);
  return new Set(targets.filter((set) => !(sets.of(set) & SetFlag.Special)));
}

/** Whether some tests, or those that they lead to, can make a cohort forget a set. */
export function canForget(tests: readonly Test[], forgettable: ReadonlySet<TagSet>): boolean {
  return [...testsWithin(tests)].some(({ flags, part, target, barrier }) => {
    const triesAll = !(flags & TestFlag.Careful) || flags & TestFlag.ScanFirst;
    const missed = [part === 0 && triesAll ? target : undefined, barrier];
    return missed.some((set) => set !== undefined && forgettable.has(set));
  });
}
