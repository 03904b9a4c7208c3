// Tests that a profile cannot answer go through a cohort's readings with a compiled set.

import type { Cohort, Discard } from '../cohort.js';
import { NOTHING, orderAfter, partsOf, Reading } from '../reading.js';
import type { Run } from '../run.js';
import type { Trial } from '../trial.js';
import type { Window } from '../window.js';

/** A compiled set. It may bind and capture as it matches. */
export type Member = (reading: Reading, at: Cohort, run: Run) => boolean;
export type Readings = readonly Reading[];
/** The rest of a test, which is tried once a reading is in the set. */
export type Link = (reading: Reading) => boolean;

export function withDiscarded(at: Cohort, ...lists: Discard[]): Readings {
  return at.word.readings.concat(...lists.map((list) => at.extras[list]));
}

export function withFormTags({ word, profile }: Cohort, readings: Readings): Readings {
  const formTags = profile.formSignature && word.formTags;
  return formTags === undefined ? readings : [formTags, ...readings];
}

export function activeOf(run: Run, readings: Readings): Readings {
  return readings.filter((reading) => reading === run.trial.reading);
}

export function inactiveOf(run: Run, readings: Readings): Readings {
  return readings.filter((reading) => reading !== run.trial.reading);
}

/** Readings that lack the part are passed over. */
export function partsAt(index: number, readings: Readings): Readings {
  return readings.flatMap((reading) => reading.part(index) ?? []);
}

/** One reading with every tag that a window has held. */
export function bagOf(...sentences: (Window | undefined)[]): Readings {
  return sentences.flatMap((sentence) => {
    if (sentence === undefined) return [];
    const held = sentence.cohorts.flatMap((at) =>
      withDiscarded(at, 'deleted', 'delayed', 'ignored').flatMap(partsOf),
    );
    const bag = new Reading([], orderAfter(0));
    bag.setTags([...new Set([...held, ...sentence.formerReadings].flatMap(({ tags }) => tags))]);
    return [bag];
  });
}

export function windowsBeside(sentence: Window, side: 'previous' | 'next'): Window[] {
  const found = [];
  for (let other = sentence[side]; other !== undefined; other = other[side]) found.push(other);
  return found;
}

function always(): boolean {
  return true;
}

/** A link whose first answer stands for all the readings of a cohort. */
export function once(link: () => boolean): () => boolean {
  let answer: boolean | undefined;
  return () => (answer ??= link());
}

/** Runs a link, and drops what it has captured if it fails. */
export function orUncapture({ trial }: Run, link: () => boolean): boolean {
  const { captures } = trial;
  if (link()) return true;
  trial.captures = captures;
  return false;
}

/** Whether a reading is in the set and the link holds with what it bound. Sets `run.found`. */
export function anyReading(
  run: Run,
  at: Cohort,
  readings: Readings,
  isMember: Member,
  link: Link = always,
): boolean {
  const { bindings, captures } = run.trial;
  let found = false;
  for (let index = 0; index < readings.length; index++) {
    if (isMember(readings[index], at, run)) {
      found = true;
      if (link(readings[index])) return (run.found = true);
    }
    run.trial.backtrack(bindings, captures);
  }
  run.found = found;
  return false;
}

/** The same for all readings, each with what those before it have bound. */
export function everyReading(
  run: Run,
  at: Cohort,
  readings: Readings,
  isMember: Member,
  link: Link = always,
): boolean {
  const { captures } = run.trial;
  for (let index = 0; index < readings.length; index++) {
    const { bindings } = run.trial;
    const isIn = isMember(readings[index], at, run);
    if (isIn && link(readings[index])) continue;
    run.trial.backtrack(bindings, captures);
    run.found = isIn || index > 0;
    return false;
  }
  return (run.found = readings.length > 0);
}

/** Whether a reading is in the set, for a test that keeps nothing of the match. */
export function touches(run: Run, at: Cohort, readings: Readings, isMember: Member): boolean {
  anyReading(run, at, readings, isMember, () => false);
  return run.found;
}

/** `A`: the rule is to act on this reading, in place of its target. */
export function attachAt({ trial }: Run, at: Cohort, part: Reading): true {
  trial.attachTo = at;
  trial.attached = NOTHING;
  return attachAlso(trial, at, part);
}

/** In CG-3 1.3, every reading that a test with `A` accepts on the cohort counts. */
export function attachAlso(trial: Trial, at: Cohort, part: Reading): true {
  const index = at.word.readings.findIndex((reading) => partsOf(reading).includes(part));
  if (at === trial.attachTo && index >= 0) trial.attached = [...trial.attached, index];
  return true;
}

export function lookToAttach({ trial }: Run, at: Cohort): void {
  if (at !== trial.attachTo) trial.attached = NOTHING;
  trial.attachTo = at;
}

export function keepFailedBindings({ trial }: Run): true {
  return (trial.keepsFailedBindings = true);
}
