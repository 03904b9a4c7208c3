import type { Cohort } from '../cohort.js';
import { retire } from '../engine.js';
import { NOTHING, sameTags, type Reading } from '../reading.js';
import { RuleFlag } from '../rules.js';
import type { Match, Run } from '../run.js';
import { SetFlag } from '../sets.js';
import { readingInSet } from '../tags/find.js';

/** More than any word has: only a rule that feeds on its own output gets here. */
const MOST_READINGS = 5000;
const MOST_TAGS = 5000;

const BARE_MATCH: Match = { bindings: undefined, captures: NOTHING };

/** A protected reading cannot be acted on, but SELECT keeps it. */
export function isShielded(run: Run, reading: Reading | undefined): boolean {
  return reading?.isProtected === true && !(run.flags & RuleFlag.SeesProtected);
}

function isEligible(run: Run, reading: Reading): boolean {
  if (reading.isMapped && run.flags & RuleFlag.SkipsMapped) return false;
  return !(reading.isMagic && run.engine.settings.noMagicReadings) && !isShielded(run, reading);
}

function startReading(run: Run, whole: Reading, part: Reading): void {
  run.resume(BARE_MATCH);
  if (run.wildcards.length > 0) run.wildcards = [];
  run.active = whole;
  run.activePart = part;
  run.target = undefined;
  run.mark = run.subject;
}

function turnToAttached(run: Run, attached: Cohort, match: Match): void {
  run.subject = attached;
  run.targeted = attached.word.readings.map((reading) =>
    run.attachedReadings.includes(reading.part(run.part) ?? reading),
  );
  run.matches = run.targeted.map((isTargeted) => (isTargeted ? match : undefined));
}

/** Finds the readings that are in a rule's target and whose context holds. Tells if there are any. */
export function matches(
  run: Run,
  at: Cohort,
  target: number,
  context?: () => boolean,
  part = 0,
): boolean {
  const { engine } = run;
  run.subject = run.attachTo = at;
  run.part = part;
  run.matches = [];
  run.targeted = [];
  const dependsOnReading = run.sets.flags(target) & SetFlag.Special;
  // Unless the target or the context binds something, the first reading's success serves for all.
  let shared: Match | undefined;
  let found: Match | undefined;
  for (const whole of at.word.readings) {
    const reading = whole.part(part);
    let match: Match | false = false;
    let isTargeted = false;
    if (reading !== undefined && isEligible(run, reading)) {
      startReading(run, whole, reading);
      isTargeted = readingInSet(run, reading, at, target);
    }
    if (isTargeted) {
      run.target = at;
      match =
        shared ?? ((context?.() ?? true) && { bindings: run.bindings, captures: run.captures });
      if (match && !dependsOnReading && run.bindings === undefined) shared = match;
      if (match) found = match;
    }
    run.targeted.push(isTargeted);
    run.matches.push(match || undefined);
  }
  if (dependsOnReading && !run.targeted.includes(true)) retire(at, engine.rule);
  if (found === undefined || run.attachTo === at || !run.attachTo) return found !== undefined;
  // CG-3 gives up on a SELECT or REMOVE that all readings match before it turns to the other cohort.
  if (run.flags & RuleFlag.NeedsAmbiguity && !run.matches.includes(undefined)) return false;
  turnToAttached(run, run.attachTo, found);
  return true;
}

/** For a rule that acts once on a cohort: takes up the first reading that matched. */
export function firstMatch(run: Run): number {
  const index = run.matches.findIndex((match) => match !== undefined);
  run.resume(run.matches[index] ?? BARE_MATCH);
  return index;
}

/** Records the rule on a reading that is being edited. */
export function hit(run: Run, reading: Reading): void {
  if (run.engine.settings.trace) reading.hits = [...reading.hits, run.engine.rule];
}

export function setReadings(run: Run, cohort: Cohort, readings: readonly Reading[]): void {
  const { engine } = run;
  if (readings.length > MOST_READINGS || readings.some(({ tags }) => tags.length > MOST_TAGS)) {
    throw engine.neverSettles();
  }
  engine.rewrite(cohort, engine.words.make(cohort.word.form, cohort.word.formTags, readings));
}

/** Records the rule on the first reading that matched. */
export function hitFirstMatch(run: Run, reveals = false): void {
  const index = run.matches.findIndex((match) => match !== undefined);
  const readings = run.subject.word.readings.slice();
  if (index < 0 || !(run.engine.settings.trace || (reveals && readings[index].isMagic))) return;
  const copy = (readings[index] = readings[index].copy());
  if (reveals) copy.isMagic = false;
  hit(run, copy.part(run.part) ?? copy);
  setReadings(run, run.subject, readings);
}

/** Changes a copy of a reading, or adds to the cohort's readings. Tells whether it applied. */
export type Edit = (part: Reading, whole: Reading, readings: Reading[]) => boolean;

/** Edits each reading that matched, and tells whether any edit applied. */
export function editMatches(run: Run, edit: Edit): boolean {
  const before = run.subject.word.readings;
  const readings = before.slice();
  let applied = false;
  let changed = false;
  run.matches.forEach((match, index) => {
    if (match === undefined) return;
    const whole = (readings[index] = readings[index].copy());
    const part = whole.part(run.part) ?? whole;
    run.resume(match);
    if (!edit(part, whole, readings)) return;
    applied = true;
    changed ||= !sameTags(part, before[index].part(run.part) ?? whole);
  });
  if (!applied) return false;
  setReadings(run, run.subject, readings);
  run.engine.fired(changed || readings.length !== before.length);
  return true;
}
