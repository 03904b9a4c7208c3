// The rules that take readings from a cohort, or give it some.

import { addMappings, addPlainTags, ALL_PARTS, orderAfter, Reading } from '../reading.js';
import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { readingInSet } from '../tags/find.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import { listTags } from '../tags/list.js';
import { discardOf, narrow } from './narrow.js';
import { editMatches, firstMatch, hit, hitFirstMatch, isShielded, setReadings } from './target.js';

function hitAll(run: Run, chosen: readonly boolean[]): void {
  if (!run.engine.settings.trace) return;
  const readings = run.subject.word.readings.map((reading, index) => {
    if (!chosen[index]) return reading;
    const copy = reading.copy();
    hit(run, (run.part !== ALL_PARTS && copy.part(run.part)) || copy);
    // CG-3 records the rule twice on a reading whose only part stands for all its parts.
    if (run.part === ALL_PARTS && copy.sub === undefined) hit(run, copy);
    return copy;
  });
  setReadings(run, run.subject, readings);
}

function shielded(run: Run): boolean[] {
  return run.subject.word.readings.map((reading) => isShielded(run, reading.part(run.part)));
}

export function selectMatches(run: Run): void {
  const doomed = shielded(run).map((isSafe, index) => !isSafe && !run.matches[index]);
  if (!doomed.includes(true) || !doomed.includes(false)) return;
  hitAll(
    run,
    doomed.map(() => true),
  );
  narrow(run, run.subject, doomed, true);
}

function unmapReading(run: Run, reading: Reading): boolean {
  if (reading.mapping === undefined && !reading.isMapped) return false;
  if (reading.mapping !== undefined) reading.remove(reading.mapping.text);
  reading.isMapped = reading.isMagic = false;
  hit(run, reading);
  return true;
}

function unmapLast(run: Run): void {
  const readings = run.subject.word.readings.slice();
  const last = readings[readings.length - 1].copy();
  readings[readings.length - 1] = last;
  if (!unmapReading(run, last.part(run.part) ?? last)) return;
  setReadings(run, run.subject, readings);
  run.engine.fired(true);
  run.engine.retryAll();
}

function removeDoomed(run: Run, doomed: boolean[]): void {
  const takesAll = !doomed.includes(false);
  if (takesAll && run.flags & RuleFlag.UnmapsLast) {
    unmapLast(run);
    doomed[doomed.length - 1] = false;
  }
  if (!doomed.includes(true)) return;
  hitAll(run, doomed);
  if (takesAll && !(run.flags & RuleFlag.Unsafe)) run.engine.retryAll();
  else narrow(run, run.subject, doomed, false);
}

function holdsOnlyMagic(run: Run): boolean {
  const { readings } = run.subject.word;
  return readings.length === 1 && readings[0].isMagic;
}

export function removeMatches(run: Run): void {
  const doomed = run.matches.map((match) => match !== undefined);
  const leavesNone = shielded(run).every((isSafe, index) => isSafe || doomed[index]);
  if (holdsOnlyMagic(run) || (leavesNone && !(run.flags & RuleFlag.Unsafe))) return;
  removeDoomed(run, doomed);
}

/** IFF: selects the target where the context holds, and removes it where not. */
export function selectOrRemove(run: Run): void {
  if (run.matches.some((match) => match !== undefined)) selectMatches(run);
  else if (!holdsOnlyMagic(run)) removeDoomed(run, run.targeted);
}

export function restore(run: Run, wanted: number): void {
  const { subject } = run;
  const list = discardOf(run.flags);
  firstMatch(run);
  const back = subject.extras[list].filter((each) => readingInSet(run, each, subject, wanted));
  if (back.length === 0) return;
  subject.own()[list] = subject.extras[list].filter((reading) => !back.includes(reading));
  const copies = back.map((reading) => reading.copy());
  for (const copy of copies) hit(run, copy);
  setReadings(run, subject, [...subject.word.readings, ...copies]);
  hitFirstMatch(run);
  run.engine.fired(true);
}

export function protect(run: Run, isProtected: boolean): void {
  editMatches(run, (reading) => {
    hit(run, reading);
    reading.isProtected = isProtected;
    return true;
  });
}

export function unmap(run: Run): void {
  if (run.subject.word.readings.length > 1 && !(run.flags & RuleFlag.Unsafe)) return;
  if (editMatches(run, (reading) => unmapReading(run, reading))) run.engine.retryAll();
}

/** Cuts a list of tags before each one of a kind. */
export function groupsOf(tags: readonly Tag[], opener: TagKind): Tag[][] {
  const groups: Tag[][] = [];
  for (const tag of tags) {
    if (tag.kind === opener || groups.length === 0) groups.push([]);
    groups[groups.length - 1].push(tag);
  }
  return groups;
}

/** Adds a new reading to `readings` for each lemma in `tags`. */
export function appendReadings(
  run: Run,
  readings: Reading[],
  form: Tag,
  tags: readonly Tag[],
): void {
  for (const group of groupsOf(tags, TagKind.Lemma)) {
    const reading = new Reading([form], orderAfter(readings.length));
    hit(run, reading);
    addMappings(readings, reading, addPlainTags(reading, group), false);
    readings.push(reading);
  }
}

/** APPEND. Tags that no lemma precedes, as CG-2's NEW has them, take the target's. */
export function append(run: Run, list: number): void {
  const { word } = run.subject;
  const { lemma = '""' } = word.readings[firstMatch(run)] ?? {};
  const tags = listTags(run, list);
  if (tags[0]?.kind !== TagKind.Lemma) tags.unshift(run.lexicon.tag(lemma));
  const readings = word.readings.slice();
  appendReadings(run, readings, word.form, tags);
  setReadings(
    run,
    run.subject,
    readings.filter((reading) => !reading.isMagic),
  );
  run.engine.fired(true);
  run.engine.retryAll();
}
