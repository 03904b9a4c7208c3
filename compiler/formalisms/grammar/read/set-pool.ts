import { Operator } from '../model.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import {
  operandsOf,
  setsWithin,
  type ListSet,
  type TagSet,
  type Term,
  type UnifiedSet,
} from '../model.js';
import type { SourceTag, TagPool } from './tags.js';

export type Entry = readonly SourceTag[];

/** The operators that work on the entries of two sets, not on the readings that match them. */
export type EntryOperator = '\\' | '∩' | '∆';

function byHash(first: SourceTag, second: SourceTag): number {
  return first.hash - second.hash;
}

function keyOf(entry: Entry): string {
  return entry.map((tag) => tag.id).join(' ');
}

function isSpecial(entry: Entry): boolean {
  return entry.some((tag) => tag.pattern.type !== TagType.Plain);
}

function isFailFast(entry: Entry): boolean {
  return entry.length === 1 && entry[0].parts.failFast;
}

function compareEntries(first: Entry, second: Entry): number {
  const kinds = Number(isSpecial(first)) - Number(isSpecial(second));
  const at = first.findIndex((tag, index) => tag !== second[index]);
  if (kinds !== 0 || at < 0 || at >= second.length) return kinds || first.length - second.length;
  return byHash(first[at], second[at]);
}

/** CG-3 keeps a list as a tree sorted by hash, in which an entry hides those that extend it. */
function inTreeOrder(entries: readonly Entry[]): Entry[] {
  const kept: Entry[] = [];
  for (const entry of [...entries].sort(compareEntries)) {
    const last = kept.at(-1);
    const isHidden = last?.every((tag, index) => tag === entry[index]);
    if (!isHidden || isSpecial(entry) !== isSpecial(last ?? [])) kept.push(entry);
  }
  return kept;
}

/** Each entry once, with the tags that are most frequent in the list first. */
function commonTagsFirst(entries: readonly Entry[]): Entry[] {
  const sorted = entries.map((entry) => [...new Set(entry)].sort(byHash));
  const distinct = [...new Map(sorted.map((entry) => [keyOf(entry), entry])).values()];
  const counts = new Map<SourceTag, number>();
  for (const tag of distinct.flat()) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  const count = (tag: SourceTag): number => counts.get(tag) ?? 0;
  return distinct.map((entry) => entry.sort((first, second) => count(second) - count(first)));
}

/** Builds the sets of a source grammar in CG-3's normal forms, one object for equal contents. */
export class SetPool {
  private readonly sets = new Map<string, TagSet>();
  private readonly facts = new Map<TagSet, { readonly id: number; readonly depth: number }>();
  /** The entries of the lists, as written for those that `^` has split in two. */
  private readonly written = new Map<TagSet, readonly Entry[]>();

  constructor(private readonly tags: TagPool) {}

  depthOf(set: TagSet): number {
    return this.facts.get(set)?.depth ?? 0;
  }

  /** What a LIST defines. */
  list(entries: readonly Entry[]): TagSet {
    return this.listAsWritten(commonTagsFirst(entries));
  }

  /** Keeps the order of the tags in each entry, as a set in parentheses does. */
  listAsWritten(entries: readonly Entry[]): TagSet {
    const wanted = entries.filter((entry) => !isFailFast(entry));
    if (wanted.length === 0 || wanted.length === entries.length) return this.plainList(entries);
    const barred = entries
      .filter(isFailFast)
      .map(([{ parts, place }]) => [this.tags.of({ ...parts, failFast: false }, place)]);
    const split = this.formula([
      { operator: Operator.Or, set: this.plainList(wanted) },
      { operator: Operator.Except, set: this.plainList(barred) },
    ]);
    this.written.set(split, entries);
    return split;
  }

  /** Sets of one entry each that are joined by OR become a list. */
  formula(terms: readonly Term[]): TagSet {
    if (terms.length === 1) return terms[0].set;
    const isList = terms.every(
      ({ operator, set }) =>
        operator === Operator.Or && set.kind === 'list' && set.entries.length === 1,
    );
    if (isList) return this.listAsWritten(terms.flatMap(({ set }) => this.entriesOf(set)));
    const key = terms.map(({ operator, set }) => `${operator}:${this.facts.get(set)?.id}`);
    return this.intern(`formula ${key.join(' ')}`, { kind: 'formula', terms });
  }

  /** @param label The number in `&&1:set`, which makes a binding of its own. */
  unified(kind: UnifiedSet['kind'], base: TagSet, label: string): TagSet {
    return this.intern(`${kind} ${label} ${this.facts.get(base)?.id}`, { kind, base });
  }

  /** `LIST name += entries` */
  extended(set: TagSet, entries: readonly Entry[]): TagSet {
    const own = this.written.get(set);
    if (own !== undefined) return this.listAsWritten([...own, ...commonTagsFirst(entries)]);
    return this.formula(
      [set, this.list(entries)].map((each) => ({ operator: Operator.Or, set: each })),
    );
  }

  combined(left: TagSet, operator: EntryOperator, right: TagSet): TagSet {
    const [first, second] = [left, right].map((set) => {
      const lists = [...setsWithin([set])].filter(({ kind }) => kind === 'list');
      const entries = lists.flatMap((list) => this.entriesOf(list));
      return new Map(entries.map((entry) => [keyOf([...entry].sort(byHash)), entry]));
    });
    const kept = [...first].filter(([key]) => second.has(key) === (operator === '∩'));
    if (operator === '∆') kept.push(...[...second].filter(([key]) => !first.has(key)));
    return this.list(kept.map(([, entry]) => entry));
  }

  /** For the careful branch of an `f` test. */
  withoutNumbers(set: TagSet, star: SourceTag): TagSet {
    if (set.kind === 'formula') {
      return this.formula(
        set.terms.map((term) => ({ ...term, set: this.withoutNumbers(term.set, star) })),
      );
    }
    if (set.kind !== 'list') return this.unified(set.kind, this.withoutNumbers(set.base, star), '');
    const entries = this.entriesOf(set)
      .map((entry) => entry.filter((tag) => tag.pattern.type !== TagType.Numeric))
      .filter((entry) => entry.length > 0);
    return this.listAsWritten(entries.length > 0 ? entries : [[star]]);
  }

  private entriesOf(set: TagSet): readonly Entry[] {
    return this.written.get(set) ?? [];
  }

  private plainList(unordered: readonly Entry[]): TagSet {
    const entries = inTreeOrder(unordered);
    const list: ListSet = { kind: 'list', entries };
    const set = this.intern(`list ${entries.map(keyOf).join()}`, list);
    this.written.set(set, entries);
    return set;
  }

  private intern(key: string, set: TagSet): TagSet {
    const known = this.sets.get(key);
    if (known !== undefined) return known;
    const depth = operandsOf(set).reduce((most, each) => Math.max(most, this.depthOf(each) + 1), 0);
    this.facts.set(set, { id: this.sets.size, depth });
    this.sets.set(key, set);
    return set;
  }
}
