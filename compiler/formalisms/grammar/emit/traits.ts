// What a test needs beyond the cohorts themselves, which decides where in its rule it can run.

import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { setsOfTest, tagsWithin, testsWithin, type Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import { SetFlag } from './set-flags.js';

const SEARCH_FLAGS = TestFlag.SetMark | TestFlag.Jumps | TestFlag.With | TestFlag.Deep;

const TRIAL_TAGS: ReadonlySet<TagType> = new Set([
  ...[TagType.Target, TagType.Mark, TagType.AttachTo, TagType.SameBasic],
  ...[TagType.Varstring, TagType.NamedSet],
]);

export function callsItself(test: Test): boolean {
  return test.alternatives.length > 0 && testsWithin(test.alternatives).has(test);
}

/** Whether it gives a template a position, so that the template's extent must be known. */
export function isMeasured(test: Test): boolean {
  return [...testsWithin([test])].some(({ overrides, offset }) => overrides && offset !== 0);
}

function hasTag(test: Test, { sets }: Emission, isWanted: (type: TagType) => boolean): boolean {
  const inexact = setsOfTest(test).filter((set) => sets.flags.of(set) & SetFlag.Inexact);
  return tagsWithin(inexact).some(({ pattern }) => isWanted(pattern.type));
}

/** Whether it must start with a fresh `Search`, and with the mark in its place. */
export function needsSearch(test: Test, emission: Emission): boolean {
  const usesMark = (each: Test): boolean => hasTag(each, emission, (type) => type === TagType.Mark);
  return (
    isMeasured(test) ||
    [...testsWithin([test])].some(
      (each) => each.flags & SEARCH_FLAGS || callsItself(each) || usesMark(each),
    )
  );
}

/** Whether it reads or changes the trial of a reading. If not, it can run once, before the target. */
export function needsTrial(test: Test, emission: Emission, captures: boolean): boolean {
  const flags = SetFlag.HoldsUnification | (captures ? SetFlag.Captures : 0);
  const usesTrial = (each: Test): boolean =>
    (each.flags & (TestFlag.Attach | TestFlag.ByActivity)) !== 0 ||
    (captures && each.relation !== undefined) ||
    setsOfTest(each).some((set) => emission.sets.flags.of(set) & flags) ||
    hasTag(each, emission, (type) => TRIAL_TAGS.has(type));
  return needsSearch(test, emission) || [...testsWithin([test])].some(usesTrial);
}
