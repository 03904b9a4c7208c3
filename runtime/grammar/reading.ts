import type { Signature } from './sets.js';
import { HASH_SEED, hashText, joinHashes } from './tags/hash.js';
import { TagKind, type Tag } from './tags/lexicon.js';

/** The sub-reading `*`: all parts of a reading at once. */
export const ALL_PARTS = 32767;
export const NOTHING: readonly never[] = [];

/** The place in the output of a reading that comes after `count` others. Copies go in between. */
export function orderAfter(count: number): number {
  return (count + 1) * 1000;
}

/** One analysis of a word. Cohorts share their readings, so a rule changes only a `copy`. */
export class Reading {
  lemma: string | undefined = undefined;
  mapping: Tag | undefined = undefined;
  /** The next part of a joined analysis. */
  sub: Reading | undefined = undefined;
  /** Closed to MAP, ADD and REPLACE. */
  isMapped = false;
  /** The stand-in that a cohort without readings has. It is not printed. */
  isMagic = false;
  isProtected = false;
  isCopy = false;
  /** The rules that touched it. A negative number is a pass over enclosures. */
  hits: readonly number[] = NOTHING;
  signature: Signature | undefined = undefined;

  /** @param tags The wordform, the lemma and the rest. */
  constructor(
    public tags: Tag[],
    public order: number,
  ) {}

  copy(): Reading {
    const copy = new Reading(this.tags.slice(), this.order);
    copy.lemma = this.lemma;
    copy.mapping = this.mapping;
    copy.sub = this.sub?.copy();
    copy.isMapped = this.isMapped;
    copy.isMagic = this.isMagic;
    copy.isProtected = this.isProtected;
    copy.isCopy = true;
    copy.hits = this.hits;
    return copy;
  }

  has(text: string): boolean {
    for (const tag of this.tags) if (tag.text === text) return true;
    return false;
  }

  add(tag: Tag): void {
    this.tags.push(tag);
    this.signature = undefined;
    if (tag.kind === TagKind.Mapping) this.mapping = tag;
    else if (tag.kind === TagKind.Lemma) this.lemma ??= tag.text;
  }

  remove(text: string): void {
    this.setTags(this.tags.filter((tag) => tag.text !== text));
    if (this.lemma === text) this.lemma = undefined;
  }

  setTags(tags: readonly Tag[]): void {
    this.tags = [];
    this.mapping = this.signature = undefined;
    for (const tag of tags) this.add(tag);
  }

  /** Part 0 is the reading itself; a negative index counts from the deepest part. */
  part(index: number): Reading | undefined {
    if (index === 0) return this;
    const parts = partsOf(this);
    if (index !== ALL_PARTS) return parts.length > 1 ? parts.at(index) : undefined;
    if (parts.length === 1) return this;
    const whole = this.copy();
    whole.sub = undefined;
    whole.setTags(parts.flatMap((part) => part.tags));
    return whole;
  }
}

export function partsOf(reading: Reading): Reading[] {
  const parts = [];
  for (let part: Reading | undefined = reading; part; part = part.sub) parts.push(part);
  return parts;
}

function includesTags(reading: Reading, other: Reading): boolean {
  for (let index = other.tags.length - 1; index >= 0; index--) {
    const { kind, text } = other.tags[index];
    if (kind !== TagKind.Mapping && !reading.has(text)) return false;
  }
  return true;
}

/** Whether two readings have the same tags in any order, mappings and sub-readings aside. */
export function sameBasic(first: Reading, second: Reading): boolean {
  if (first.lemma !== second.lemma) return false;
  return includesTags(first, second) && includesTags(second, first);
}

export function sameTags(first: Reading, second: Reading): boolean {
  return first.mapping?.text === second.mapping?.text && sameBasic(first, second);
}

/**
 * Gives a reading its mapping tags. It can hold only one, so the last stays with it, and `readings`
 * gains a copy for each of the others that it lacks. The copies are printed before the reading.
 */
export function addMappings(
  readings: Reading[],
  reading: Reading,
  added: readonly Tag[],
  isMapped: boolean,
): void {
  if (added.length === 0) return;
  const own = reading.mapping ?? added[added.length - 1];
  const others = reading.mapping === undefined ? added.slice(0, -1) : added;
  if (reading.mapping !== undefined) reading.remove(own.text);
  reading.isMapped = isMapped;
  const twins = readings.filter((other) => sameBasic(other, reading));
  const taken = new Set(twins.map(({ mapping }) => mapping?.text));
  const missing = others.filter(({ text }) => taken.size < taken.add(text).size);
  const copies = missing.map((mapping, index) => {
    const copy = reading.copy();
    copy.order += index - others.length;
    copy.add(mapping);
    return copy;
  });
  readings.push(...copies);
  reading.add(own);
}

/** Adds the tags that are not mappings, and returns those that are. */
export function addPlainTags(reading: Reading, tags: readonly Tag[]): readonly Tag[] {
  let mappings: readonly Tag[] = NOTHING;
  for (const tag of tags) {
    if (tag.kind === TagKind.Mapping) mappings = [...mappings, tag];
    else reading.add(tag);
  }
  return mappings;
}

/** CG-3's hash of a reading. It takes in the sub-readings only once the reading has been edited. */
export function hashOf({ tags, mapping, sub, isCopy }: Reading): number {
  const basic = new Set(tags.filter((tag) => tag !== mapping).map((tag) => hashText(tag.text)));
  const hashes = [...basic].sort((first, second) => first - second);
  if (mapping !== undefined) hashes.push(hashText(mapping.text));
  if (sub !== undefined && isCopy) hashes.push(hashOf(sub));
  return hashes.reduce(joinHashes, HASH_SEED);
}

export function inOutputOrder(readings: readonly Reading[]): readonly Reading[] {
  if (readings.every((each, at) => at === 0 || readings[at - 1].order < each.order))
    return readings;
  return readings
    .slice()
    .sort((first, second) => first.order - second.order || hashOf(first) - hashOf(second));
}
