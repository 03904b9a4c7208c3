// The rules that take readings from a cohort, or give it some.

import type { Discard } from '../cohort.js';
import { addMappings, addPlainTags, ALL_PARTS, orderAfter, Reading } from '../reading.js';
import type { Run } from '../run.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import type { Member } from '../tests/readings.js';
import { narrow } from './narrow.js';
import {
  editMatches,
  hit,
  hitFirst,
  hitWhere,
  leavesNone,
  setReadings,
  tagsOf,
  takeFirst,
  type Matches,
  type TagList,
} from './target.js';

/** What REMOVE and IFF do when they would take every reading. */
export type LastReading = 'keep' | 'remove' | 'unmap';

function hitAll(run: Run, matches: Matches, isHit: (index: number) => boolean): void {
  const { subject, part } = matches;
  hitWhere(run, matches, isHit);
  // CG-3 1.3 records the rule twice on a reading whose only part stands for all its parts.
  if (part === ALL_PARTS && !run.engine.settings.isCg15) {
    hitWhere(run, matches, (index) => isHit(index) && !subject.word.readings[index].sub);
  }
}

export function selectMatches(run: Run, matches: Matches, list: Discard): void {
  const { subject, part, trials } = matches;
  const parts = subject.word.readings.map((reading) => reading.part(part));
  const doomed = parts.map((each, index) => !each?.isProtected && trials[index] === undefined);
  if (!doomed.includes(true) || !doomed.includes(false)) return;
  hitAll(run, matches, (index) => parts[index] !== undefined || !run.engine.settings.isCg15);
  narrow(run, subject, doomed, true, list);
}

function unmapReading(run: Run, reading: Reading): boolean {
  if (reading.mapping === undefined && !reading.isMapped) return false;
  if (reading.mapping !== undefined) reading.remove(reading.mapping.text);
  reading.isMapped = reading.isMagic = false;
  hit(run, reading);
  return true;
}

function unmapLast(run: Run, { subject, part }: Matches): void {
  const readings = subject.word.readings.slice();
  const last = readings[readings.length - 1].copy();
  readings[readings.length - 1] = last;
  if (!unmapReading(run, last.part(part) ?? last)) return;
  setReadings(run, subject, readings);
  run.engine.fired(true);
  run.engine.retryAll();
}

/** Tells whether the readings went. */
function removeDoomed(
  run: Run,
  matches: Matches,
  doomed: boolean[],
  list: Discard,
  isRefused: boolean,
): boolean {
  if (!doomed.includes(true)) return false;
  hitAll(run, matches, (index) => doomed[index]);
  if (isRefused) run.engine.retryAll();
  else narrow(run, matches.subject, doomed, false, list);
  return !isRefused;
}

function spareLast(run: Run, matches: Matches, doomed: boolean[], last: LastReading): boolean[] {
  if (last !== 'unmap' || doomed.includes(false)) return doomed;
  unmapLast(run, matches);
  return doomed.with(-1, false);
}

function holdsOnlyMagic({ subject: { word } }: Matches): boolean {
  return word.readings.length === 1 && word.readings[0].isMagic;
}

export function removeMatches(run: Run, matches: Matches, list: Discard, last: LastReading): void {
  if (holdsOnlyMagic(matches) || (last === 'keep' && leavesNone(matches))) return;
  const doomed = matches.trials.map((trial) => trial !== undefined);
  removeDoomed(run, matches, spareLast(run, matches, doomed, last), list, false);
}

/** In CG-3 1.5, the readings that an IFF could not remove count against the cohorts after them. */
const arrears = new WeakMap<Run, { readonly sweep: string; readonly count: number }>();

/** IFF: selects the target where the context holds, and removes it where not. */
export function selectOrRemove(run: Run, matches: Matches, list: Discard, last: LastReading): void {
  if (matches.first >= 0) return selectMatches(run, matches, list);
  if (holdsOnlyMagic(matches)) return;
  const { engine } = run;
  const doomed = spareLast(run, matches, [...matches.targeted], last);
  const sweep = `${engine.sweep} ${engine.rule}`;
  const earlier = arrears.get(run);
  const count = doomed.filter(Boolean).length + (earlier?.sweep === sweep ? earlier.count : 0);
  if (removeDoomed(run, matches, doomed, list, last === 'keep' && count >= doomed.length)) {
    arrears.delete(run);
  } else if (engine.settings.isCg15) {
    arrears.set(run, { sweep, count });
  }
}

export function restore(run: Run, matches: Matches, list: Discard, isWanted: Member): void {
  const { subject } = matches;
  takeFirst(run, matches);
  const back = subject.extras[list].filter((each) => isWanted(each, subject, run));
  if (back.length === 0) return;
  subject.own()[list] = subject.extras[list].filter((reading) => !back.includes(reading));
  const copies = back.map((reading) => reading.copy());
  for (const copy of copies) hit(run, copy);
  setReadings(run, subject, [...subject.word.readings, ...copies]);
  hitFirst(run, matches);
  run.engine.fired(!run.engine.settings.isCg15);
}

export function protect(run: Run, matches: Matches, isProtected: boolean): void {
  editMatches(run, matches, (reading) => {
    hit(run, reading);
    reading.isProtected = isProtected;
    return true;
  });
}

export function unmap(run: Run, matches: Matches): void {
  if (editMatches(run, matches, (reading) => unmapReading(run, reading))) run.engine.retryAll();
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
export function append(run: Run, matches: Matches, list: TagList): void {
  const { subject } = matches;
  takeFirst(run, matches);
  if (run.engine.settings.isCg15) hitFirst(run, matches);
  const { word } = subject;
  const { lemma = '""' } = word.readings[matches.first] ?? {};
  const tags = tagsOf(run, list);
  if (tags[0]?.kind !== TagKind.Lemma) tags.unshift(run.engine.lexicon.tag(lemma));
  const readings = word.readings.slice();
  appendReadings(run, readings, word.form, tags);
  setReadings(
    run,
    subject,
    readings.filter((reading) => !reading.isMagic),
  );
  run.engine.fired(true);
  run.engine.retryAll();
}
