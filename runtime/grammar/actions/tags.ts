// The rules that change the tags of readings.

import { addMappings, addPlainTags, partsOf, type Reading } from '../reading.js';
import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { NO_SET } from '../sets.js';
import { findTag } from '../tags/find.js';
import { TagKind, type Tag } from '../tags/lexicon.js';
import { listPatterns, listTags } from '../tags/list.js';
import { editMatches, hit, type Edit } from './target.js';

/** A copy is printed after its original, and before the next reading. */
const COPY_ORDER = 100;

function editAndRetry(run: Run, edit: Edit): void {
  if (editMatches(run, edit)) run.engine.retryAll();
}

function touch(run: Run, reading: Reading): void {
  hit(run, reading);
  reading.isMagic = false;
}

/** The reading's own tags that a list names, directly or by pattern. */
function presentTags(run: Run, reading: Reading, list: number): string[] {
  const candidate = { reading, cohort: run.subject, unifying: false };
  return listPatterns(run, list).flatMap((pattern) => {
    const text = reading.has(pattern.text) ? pattern.text : findTag(run, pattern, candidate);
    return text !== undefined && reading.has(text) ? [text] : [];
  });
}

/** In the middle of a reading, a `*` ends the tags to put in. */
function upToStar(tags: readonly Tag[]): readonly Tag[] {
  const star = tags.findIndex((tag) => tag.text === '*');
  return star < 0 ? tags : tags.slice(0, star);
}

function isMapping(tag: Tag): boolean {
  return tag.kind === TagKind.Mapping;
}

function placeOf(run: Run, original: Reading, { tags }: Reading, anchor: number): number {
  if (anchor === NO_SET) return tags.length;
  const wanted = presentTags(run, original, anchor);
  const start = tags.findIndex((_, at) =>
    wanted.every((text, step) => tags[at + step]?.text === text),
  );
  if (start < 0) return tags.length;
  return run.flags & RuleFlag.InsertsAfter ? start + wanted.length : start;
}

/** Puts in the tags that are not mappings, and returns those that are. */
function insert(reading: Reading, place: number, tags: readonly Tag[]): readonly Tag[] {
  if (place >= reading.tags.length) return addPlainTags(reading, tags);
  const added = upToStar(tags);
  const plain = added.filter((tag) => !isMapping(tag));
  reading.setTags([...reading.tags.slice(0, place), ...plain, ...reading.tags.slice(place)]);
  return added.filter(isMapping);
}

function addOrMap(run: Run, list: number, anchor: number, closes: boolean): void {
  editAndRetry(run, (reading, _whole, readings) => {
    touch(run, reading);
    const place = placeOf(run, reading, reading, anchor);
    addMappings(readings, reading, insert(reading, place, listTags(run, list)), closes);
    reading.isMapped ||= closes;
    return true;
  });
}

export function add(run: Run, list: number, anchor: number = NO_SET): void {
  addOrMap(run, list, anchor, false);
}

export function map(run: Run, list: number, anchor: number = NO_SET): void {
  addOrMap(run, list, anchor, true);
}

export function replace(run: Run, list: number): void {
  editAndRetry(run, (reading, _whole, readings) => {
    touch(run, reading);
    const lemma = reading.lemma === undefined ? [] : [run.lexicon.tag(reading.lemma)];
    reading.setTags([run.subject.word.form, ...lemma]);
    addMappings(readings, reading, addPlainTags(reading, listTags(run, list)), true);
    return true;
  });
}

export function copy(run: Run, list: number, except: number, anchor: number): void {
  editAndRetry(run, (reading, whole, readings) => {
    const twin = whole.copy();
    twin.order += COPY_ORDER;
    readings.push(twin);
    touch(run, twin);
    if (except !== NO_SET) {
      const named = listPatterns(run, except).map((pattern) => pattern.text);
      for (const text of [...named, ...presentTags(run, reading, except)]) {
        for (const part of partsOf(twin)) part.remove(text);
      }
    }
    const place = placeOf(run, reading, twin, anchor);
    addMappings(readings, twin, insert(twin, place, listTags(run, list)), true);
    return true;
  });
}

function changeWordform(run: Run, form: Tag): void {
  const { subject, engine } = run;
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
export function substitute(run: Run, oldList: number, newList: number): void {
  let form = run.subject.word.form;
  editAndRetry(run, (reading, _whole, readings) => {
    const old = presentTags(run, reading, oldList);
    if (old.length === 0) return false;
    touch(run, reading);
    const added = upToStar(listTags(run, newList));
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
  if (form.text !== run.subject.word.form.text) changeWordform(run, form);
}
