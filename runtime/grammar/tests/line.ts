// What generated tests ask about the cohorts along the text. Each answer is a bit of a profile.

import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';

/** A compiled contextual test. A scan may not pass `origin`. */
export type Test = (from: Cohort, run: Run, origin?: Cohort) => boolean;

// These three repeat one another because a short text ends before V8 has inlined anything.

/** Whether some reading of the cohort at an offset is in a set. */
export function some(from: Cohort, offset: number, set: number): boolean {
  const { cohorts } = from.sentence;
  const position = from.position + offset;
  if (position < 0 || position >= cohorts.length) return false;
  return (cohorts[position].profile.some[set >> 5] & (1 << set)) !== 0;
}

export function every(from: Cohort, offset: number, set: number): boolean {
  const { cohorts } = from.sentence;
  const position = from.position + offset;
  if (position < 0 || position >= cohorts.length) return false;
  return (cohorts[position].profile.every[set >> 5] & (1 << set)) !== 0;
}

export function first(from: Cohort, offset: number, set: number): boolean {
  const { cohorts } = from.sentence;
  const position = from.position + offset;
  if (position < 0 || position >= cohorts.length) return false;
  return (cohorts[position].profile.first[set >> 5] & (1 << set)) !== 0;
}

/** The same three questions about the cohort that a scan has come to. */
export function hasSome({ profile }: Cohort, set: number): boolean {
  return (profile.some[set >> 5] & (1 << set)) !== 0;
}

/** As `hasSome`, for a barrier, which does not see the tags on the wordform. */
export function hasReading({ profile }: Cohort, set: number): boolean {
  return (profile.someReading[set >> 5] & (1 << set)) !== 0;
}

export function hasOnly({ profile }: Cohort, set: number): boolean {
  return (profile.every[set >> 5] & (1 << set)) !== 0;
}

export function hasFirst({ profile }: Cohort, set: number): boolean {
  return (profile.first[set >> 5] & (1 << set)) !== 0;
}

/** As `some`, for a set that the cohort forgets if it is missed. See `Cohort.partSets`. */
export function someOrForget(from: Cohort, offset: number, set: number): boolean {
  const at = near(from, offset);
  if (at === undefined) return false;
  if (hasSome(at, set)) return true;
  if (at.partSets.length > 0) at.forget(set);
  return false;
}

/** A test with NOT follows its link before the cohort forgets the set. Passes the link's answer on. */
export function thenForget(from: Cohort, offset: number, set: number, holds: boolean): boolean {
  near(from, offset)?.forget(set);
  return holds;
}

export function recalls(from: Cohort, offset: number, set: number): boolean {
  const at = step(from, offset);
  return hasSome(at, set) || at.partSets.includes(set);
}

/** The cohort at an offset, which an earlier condition has shown to be there. */
export function step(from: Cohort, offset: number): Cohort {
  return from.sentence.cohorts[from.position + offset];
}

export function near(from: Cohort, offset: number): Cohort | undefined {
  const { cohorts } = from.sentence;
  const position = from.position + offset;
  return position < 0 || position >= cohorts.length ? undefined : cohorts[position];
}

/** However far an offset reaches past the window, it comes to the nearest cohort of the next. */
export function nearOrBeyond(from: Cohort, offset: number): Cohort | undefined {
  const { previous, next } = from.sentence;
  return near(from, offset) ?? (offset < 0 ? previous?.last : next?.cohorts[0]);
}

export function nearOrBefore(from: Cohort, offset: number): Cohort | undefined {
  return offset < 0 ? nearOrBeyond(from, offset) : near(from, offset);
}

export function nearOrAfter(from: Cohort, offset: number): Cohort | undefined {
  return offset > 0 ? nearOrBeyond(from, offset) : near(from, offset);
}

/** Whether a cohort has the wordform that stands before a rule. */
export function hasForm({ word }: Cohort, tag: number): boolean {
  return word.form.features.includes(tag);
}
