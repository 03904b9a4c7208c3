// The rules that change the tags of readings.

import type { Cohort } from '../cohort.js';
import { addMappings, addPlainTags, partsOf, type Reading } from '../reading.js';
import type { Run } from '../run.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import { editMatches, hit, tagsOf, type Edit, type Matches, type TagList } from './target.js';

/** A copy is printed after its original, and before the next reading. */
const COPY_ORDER = 100;

/** A compiled list of the tags to find in a reading. A pattern gives the tag that it matches. */
export type Locator = (reading: Reading, at: Cohort, run: Run) => readonly (string | undefined)[];

/** The tags that new ones go next to. */
export interface Anchor {
  readonly side: 'before' | 'after';
  readonly tags: Locator;
}

function editAndRetry(run: Run, matches: Matches, edit: Edit, countsCopies?: boolean): void {
  if (editMatches(run, matches, edit, countsCopies)) run.engine.retryAll();
}

function touch(run: Run, reading: Reading): void {
  hit(run, reading);
  reading.isMagic = false;
}

/** The reading's own tags that a list names, directly or by pattern. */
function presentTags(run: Run, at: Cohort, reading: Reading, locator: Locator): string[] {
  return locator(reading, at, run).filter((text): text is string => !!text && reading.has(text));
}

export function removeLocated(
  run: Run,
  at: Cohort,
  model: Reading,
  from: Reading,
  locator: Locator,
): void {
  for (const text of locator(model, at, run)) {
    if (text !== undefined) for (const part of partsOf(from)) part.remove(text);
  }
}

/** In the middle of a reading, a `*` ends the tags to put in. */
function upToStar(tags: readonly Tag[]): readonly Tag[] {
  const star = tags.findIndex((tag) => tag.text === '*');
  return star < 0 ? tags : tags.slice(0, star);
}

function isMapping(tag: Tag): boolean {
  return tag.kind === TagKind.Mapping;
}

function placeOf(
  run: Run,
  at: Cohort,
  original: Reading,
  { tags }: Reading,
  anchor?: Anchor,
): number {
  if (anchor === undefined) return tags.length;
  const wanted = presentTags(run, at, original, anchor.tags);
  const start = tags.findIndex((_, index) =>
    wanted.every((text, step) => tags[index + step]?.text === text),
  );
  if (start < 0) return tags.length;
  return anchor.side === 'after' ? start + wanted.length : start;
}

/** Puts in the tags that are not mappings, and returns those that are. */
function insert(reading: Reading, place: number, tags: readonly Tag[]): readonly Tag[] {
  if (place >= reading.tags.length) return addPlainTags(reading, tags);
  const added = upToStar(tags);
  const plain = added.filter((tag) => !isMapping(tag));
  reading.setTags([...reading.tags.slice(0, place), ...plain, ...reading.tags.slice(place)]);
  return added.filter(isMapping);
}

function addOrMap(
  run: Run,
  matches: Matches,
  list: TagList,
  closes: boolean,
  anchor?: Anchor,
): void {
  editAndRetry(run, matches, (reading, _whole, readings) => {
    touch(run, reading);
    const place = placeOf(run, matches.subject, reading, reading, anchor);
    addMappings(readings, reading, insert(reading, place, tagsOf(run, list)), closes);
    reading.isMapped ||= closes;
    return true;
  });
}

export function add(run: Run, matches: Matches, list: TagList, anchor?: Anchor): void {
  addOrMap(run, matches, list, false, anchor);
}

export function map(run: Run, matches: Matches, list: TagList, anchor?: Anchor): void {
  addOrMap(run, matches, list, true, anchor);
}

export function replace(run: Run, matches: Matches, list: TagList): void {
  editAndRetry(run, matches, (reading, _whole, readings) => {
    touch(run, reading);
    const lemma = reading.lemma === undefined ? [] : [run.engine.lexicon.tag(reading.lemma)];
    reading.setTags([matches.subject.word.form, ...lemma]);
    addMappings(readings, reading, addPlainTags(reading, tagsOf(run, list)), true);
    return true;
  });
}

export function copy(
  run: Run,
  matches: Matches,
  list: TagList,
  except?: Locator,
  anchor?: Anchor,
): void {
  const { subject } = matches;
  const edit: Edit = (reading, whole, readings) => {
    const twin = whole.copy();
    twin.order += COPY_ORDER;
    readings.push(twin);
    touch(run, twin);
    if (run.engine.settings.isCg15) hit(run, reading);
    if (except !== undefined) removeLocated(run, subject, reading, twin, except);
    const place = placeOf(run, subject, reading, twin, anchor);
    addMappings(readings, twin, insert(twin, place, tagsOf(run, list)), true);
    return true;
  };
  editAndRetry(run, matches, edit, true);
}

function changeWordform({ engine }: Run, subject: Cohort, form: Tag): void {
  const { word } = subject;
  const renamed = (reading: Reading): Reading => {
    const edited = reading.copy();
    edited.remove(word.form.text);
    edited.add(form);
    return edited;
  };
  subject.own().deleted = subject.extras.deleted.map(renamed);
  subject.own().delayed = subject.extras.delayed.map(renamed);
  engine.rewrite(subject, engine.words.make(form, word.formTags, word.readings.map(renamed)));
}

/** One tag is replaced wherever it stands; several give way to the new ones where the last stood. */
export function substitute(run: Run, matches: Matches, oldList: Locator, newList: TagList): void {
  const { subject } = matches;
  let { form } = subject.word;
  editAndRetry(run, matches, (reading, _whole, readings) => {
    const old = presentTags(run, subject, reading, oldList);
    if (old.length === 0) return false;
    touch(run, reading);
    const added = upToStar(tagsOf(run, newList));
    const plain = added.filter((tag) => !isMapping(tag));
    const last = reading.tags.findLastIndex((tag) => old.includes(tag.text));
    if (reading.lemma !== undefined && old.includes(reading.lemma)) reading.lemma = undefined;
    reading.setTags(
      reading.tags.flatMap((tag, at) => {
        if (!old.includes(tag.text)) return [tag];
        return old.length === 1 || at === last ? plain : [];
      }),
    );
    addMappings(readings, reading, added.filter(isMapping), true);
    form = plain.findLast((tag) => tag.kind === TagKind.Wordform) ?? form;
    return true;
  });
  if (form.text !== subject.word.form.text) changeWordform(run, subject, form);
}

/** `SUBSTITUTE (*)`, which in CG-3 1.5 puts the new tags at the end. */
export function substituteNothing(run: Run, matches: Matches, list: TagList): void {
  editAndRetry(run, matches, (reading, _whole, readings) => {
    touch(run, reading);
    addMappings(readings, reading, addPlainTags(reading, upToStar(tagsOf(run, list))), true);
    return true;
  });
}
