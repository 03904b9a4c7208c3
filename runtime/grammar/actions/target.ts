// Which readings a rule acts on, and what all its actions share.

import type { Cohort } from '../cohort.js';
import { retire } from '../engine.js';
import { ALL_PARTS, sameTags, type Reading } from '../reading.js';
import type { Run } from '../run.js';
import type { Tag } from '../tags/lexicon.js';
import type { Test } from '../tests/line.js';
import type { Member } from '../tests/readings.js';
import { Trial } from '../trial.js';

/** More than any word has: only a rule that feeds on its own output gets here. */
const MOST_READINGS = 5000;
const MOST_TAGS = 5000;

/** A compiled list of the tags that a rule adds, or of the names that it sets. */
export type TagList = (run: Run) => readonly string[];

/** How the readings of a cohort have fared with a rule. */
export interface Matches {
  readonly subject: Cohort;
  /** Which part of each reading the rule is about. */
  readonly part: number;
  /** For each reading, whether it is in the target, and its trial if the context held as well. */
  readonly targeted: readonly boolean[];
  readonly trials: readonly (Trial | undefined)[];
  /** The first reading that has a trial, or -1. */
  readonly first: number;
}

function matchesOf(
  subject: Cohort,
  part: number,
  targeted: readonly boolean[],
  trials: Matches['trials'],
): Matches {
  return { subject, part, targeted, trials, first: trials.findIndex((each) => each !== undefined) };
}

export function matching(
  run: Run,
  at: Cohort,
  isTarget: Member,
  context?: Test,
  part = 0,
): Matches {
  const targeted: boolean[] = [];
  const trials = at.word.readings.map((reading, index) => {
    const seen = reading.part(part);
    targeted[index] = false;
    if (seen === undefined) return undefined;
    run.trial = new Trial(at, reading, seen, run.frame?.mark ?? at);
    targeted[index] = isTarget(seen, at, run);
    return targeted[index] && (context?.(at, run) ?? true) ? run.trial : undefined;
  });
  return matchesOf(at, part, targeted, trials);
}

/** A rule is not offered a cohort again once none of its readings was in the target. */
export function retiring({ engine }: Run, matches: Matches): Matches {
  if (!matches.targeted.includes(true)) retire(matches.subject, engine.rule);
  return matches;
}

/** A context whose first answer serves for all readings, unless it has bound something. */
export function shared(context: Test): Test {
  let known: { readonly holds: boolean; readonly trial: Trial } | undefined;
  return (at, run) => {
    if (known !== undefined) {
      run.trial = known.trial;
      return known.holds;
    }
    const holds = context(at, run);
    if (run.trial.bindings === undefined) known = { holds, trial: run.trial };
    return holds;
  };
}

/** Whether every reading has matched or is protected, so that SELECT and REMOVE refuse to act. */
export function leavesNone({ subject, part, trials }: Matches): boolean {
  return subject.word.readings.every(
    (reading, index) => trials[index] !== undefined || reading.part(part)?.isProtected,
  );
}

/** For each reading that matched, what it is to act on: the cohort that `A` chose, or itself. */
export function attachments({ subject, part, trials }: Matches): Matches[] {
  return trials.flatMap((trial, index) => {
    if (trial === undefined) return [];
    const { attachTo = subject } = trial;
    const chosen = trial.attachTo === undefined ? [index] : trial.attached;
    const targeted = attachTo.word.readings.map((_, each) => chosen.includes(each));
    const acting = targeted.map((isChosen) => (isChosen ? trial : undefined));
    return [matchesOf(attachTo, part, targeted, acting)];
  });
}

/** The same for a rule that acts once. */
export function attachment(matches: Matches): Matches {
  const turned = matches.trials[matches.first]?.attachTo !== undefined;
  return turned ? attachments(matches)[0] : matches;
}

/** For a rule that acts once on a cohort: takes up the first reading that matched. */
export function takeFirst(run: Run, { trials, first }: Matches): void {
  run.trial = trials[first] ?? run.trial;
}

export function tagsOf(run: Run, list: TagList): Tag[] {
  return list(run).map((text) => run.engine.lexicon.tag(text));
}

/** Records the rule on a reading that is being edited. */
export function hit({ engine }: Run, reading: Reading): void {
  if (engine.settings.trace) reading.hits = [...reading.hits, engine.rule];
}

export function setReadings({ engine }: Run, cohort: Cohort, readings: readonly Reading[]): void {
  if (readings.length > MOST_READINGS || readings.some(({ tags }) => tags.length > MOST_TAGS)) {
    throw engine.neverSettles();
  }
  engine.rewrite(cohort, engine.words.make(cohort.word.form, cohort.word.formTags, readings));
}

/** Records the rule on some readings of its subject, in the part that it is about. */
export function hitWhere(
  run: Run,
  { subject, part }: Matches,
  isHit: (index: number) => boolean,
): void {
  if (!run.engine.settings.trace) return;
  const readings = subject.word.readings.map((reading, index) => {
    if (!isHit(index)) return reading;
    const copy = reading.copy();
    // A mark is no edit, and so must not change the hash by which readings are ordered.
    copy.isCopy = reading.isCopy;
    hit(run, (part !== ALL_PARTS && copy.part(part)) || copy);
    return copy;
  });
  setReadings(run, subject, readings);
}

export function hitFirst(run: Run, matches: Matches): void {
  hitWhere(run, matches, (index) => index === matches.first);
}

export function hitMatches(run: Run, matches: Matches): void {
  hitWhere(run, matches, (index) => matches.trials[index] !== undefined);
}

/** Changes a copy of a reading, or adds to the cohort's readings. Tells whether it applied. */
export type Edit = (part: Reading, whole: Reading, readings: Reading[]) => boolean;

/** Edits each reading that matched, and tells whether any edit applied. */
export function editMatches(
  run: Run,
  { subject, part, trials }: Matches,
  edit: Edit,
  countsCopies = !run.engine.settings.isCg15,
): boolean {
  const before = subject.word.readings;
  const readings = before.slice();
  let applied = false;
  let changed = false;
  trials.forEach((trial, index) => {
    if (trial === undefined) return;
    const whole = (readings[index] = readings[index].copy());
    const edited = whole.part(part) ?? whole;
    run.trial = trial;
    if (!edit(edited, whole, readings)) return;
    applied = true;
    changed ||= !sameTags(edited, before[index].part(part) ?? whole);
  });
  if (!applied) return false;
  setReadings(run, subject, readings);
  run.engine.fired(changed || (countsCopies && readings.length !== before.length));
  return true;
}
