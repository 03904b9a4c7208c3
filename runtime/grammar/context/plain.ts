// Tests within one window that bind and capture nothing, and so need only the cohorts' profiles.

import type { Cohort } from '../cohort.js';
import { holds, Quantity } from '../profile.js';
import { NOTHING } from '../reading.js';
import { NO_SET } from '../sets.js';
import { TestFlag } from './flags.js';

/** A linked test. It may not pass `origin`. */
export type PlainTest = (at: Cohort, origin?: Cohort) => boolean;

function look(at: Cohort, offset: number, quantity: Quantity, set: number): boolean {
  const { cohorts } = at.sentence;
  const position = at.position + offset;
  return position >= 0 && position < cohorts.length && holds(cohorts[position].bits, quantity, set);
}

/** `(1 set)` */
export function some(at: Cohort, offset: number, set: number): boolean {
  const { cohorts } = at.sentence;
  const position = at.position + offset;
  if (position < 0 || position >= cohorts.length) return false;
  const cohort = cohorts[position];
  if (holds(cohort.bits, Quantity.Some, set)) return true;
  if (cohort.partSets !== NOTHING) cohort.forget(set);
  return false;
}

/** `(1C set)` */
export function every(at: Cohort, offset: number, set: number): boolean {
  return look(at, offset, Quantity.Every, set);
}

/** CG-3 settles `(NOT 1C set)` by the first reading alone. */
export function first(at: Cohort, offset: number, set: number): boolean {
  return look(at, offset, Quantity.First, set);
}

/** Whether a cohort whose sub-readings are in a set has not forgotten that. */
export function recalls(at: Cohort, offset: number, set: number): boolean {
  const { bits, partSets } = step(at, offset);
  return holds(bits, Quantity.Some, set) || partSets.includes(set);
}

/** The cohort at an offset where a test has just held. */
export function step(at: Cohort, offset: number): Cohort {
  return at.sentence.cohorts[at.position + offset];
}

export function hasForm(at: Cohort, tag: number): boolean {
  return at.word.form.features.includes(tag);
}

/** CG-3 lets NOT turn a barrier round too. */
function isBarrier(bits: Int32Array, not: boolean, barrier: number, careful: number): boolean {
  if (barrier !== NO_SET && holds(bits, Quantity.SomeReading, barrier) !== not) return true;
  if (careful === NO_SET) return false;
  return not ? !holds(bits, Quantity.First, careful) : holds(bits, Quantity.Every, careful);
}

function forgetMissed(cohort: Cohort, flags: TestFlag, set: number, barrier: number): void {
  const triesAll = !(flags & TestFlag.Careful) || flags & TestFlag.ScanFirst;
  if (triesAll && !holds(cohort.bits, Quantity.Some, set)) cohort.forget(set);
  if (barrier !== NO_SET && !holds(cohort.bits, Quantity.Some, barrier)) cohort.forget(barrier);
}

/** Any plain test, such as `(*-1C set BARRIER other LINK ...)`. */
export function seek(
  at: Cohort,
  offset: number,
  flags: TestFlag,
  set: number,
  barrier: number = NO_SET,
  carefulBarrier: number = NO_SET,
  link?: PlainTest,
  origin?: Cohort,
): boolean {
  const { cohorts } = at.sentence;
  const not = (flags & TestFlag.Not) !== 0;
  const careful = not ? Quantity.First : Quantity.Every;
  const quantity = flags & TestFlag.Careful ? careful : Quantity.Some;
  const direction = offset < 0 ? -1 : 1;
  let passed = not && link === undefined;
  for (let there = at.position + offset; there >= 0 && there < cohorts.length; there += direction) {
    const cohort = cohorts[there];
    if (cohort === origin && offset !== 0 && there !== 0) return not && link === undefined;
    const { bits } = cohort;
    if (cohort.partSets !== NOTHING) forgetMissed(cohort, flags, set, barrier);
    passed = holds(bits, quantity, set) !== not && (link === undefined || link(cohort, origin));
    if (!(flags & TestFlag.Scan) || (passed && !not)) break;
    if (flags & TestFlag.ScanFirst && holds(bits, Quantity.Some, set)) break;
    if (isBarrier(bits, not, barrier, carefulBarrier)) break;
  }
  return passed;
}
