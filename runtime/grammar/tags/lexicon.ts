import { BoundedCache, ownCopy } from '../../stream/bounded-cache.js';
import type { Tables } from '../../tables.js';
import type { Grammar } from '../grammar.js';
import { foldCase, TagType } from './pattern.js';
import { addMatches, Searches, type Search } from './searches.js';

export enum TagKind {
  Plain,
  Mapping,
  Secondary,
  Lemma,
  Wordform,
}

/** The ids of some of the grammar's tags. Tags that it cannot tell apart have the same id. */
export type Features = readonly number[];

export const START_TAG = '>>>';
export const END_TAG = '<<<';

/** A tag of a reading, spelt as in a grammar: `"<wordform>"`, `"lemma"`, `n`. */
export interface Tag {
  readonly text: string;
  readonly kind: TagKind;
  /** The grammar's tags that it satisfies. */
  readonly features: Features;
}

export function featuresOfAll(tags: readonly Tag[]): Features {
  const all: number[] = [];
  for (let index = 0; index < tags.length; index++) {
    const { features } = tags[index];
    for (let at = 0; at < features.length; at++) all.push(features[at]);
  }
  return all;
}

export function formKind(text: string): TagKind {
  const last = text.length - 1;
  if (text[0] === '<') return text[last] === '>' ? TagKind.Secondary : TagKind.Plain;
  if (text[0] !== '"' || text[last] !== '"') return TagKind.Plain;
  return text[1] === '<' && text[last - 1] === '>' ? TagKind.Wordform : TagKind.Lemma;
}

/** A table lists, in JSON, the groups of texts that share an id. Returns the id after its last. */
function readTexts(
  table: string,
  firstId: number,
  add: (text: string, id: number) => void,
): number {
  let id = firstId;
  for (const group of JSON.parse(table) as string[][]) {
    for (const text of group) add(text, id);
    id++;
  }
  return id;
}

/** Knows the grammar's tags, and works out once for each tag of the text which it satisfies. */
export class Lexicon {
  private readonly plainIds = new Map<string, number>();
  private readonly caselessIds = new Map<string, Features>();
  /** The regular expressions for wordforms, lemmas and secondary tags, and those for any tag. */
  private readonly whole: Search[] = [];
  private readonly loose: Search[] = [];
  private readonly searches: Searches;
  private readonly anySecondary: number[] = [];
  private readonly known = new BoundedCache<string, Tag>();

  constructor(
    private readonly grammar: Grammar,
    tables: Tables,
  ) {
    const { plainIds, caselessIds } = this;
    let id = readTexts(tables.text('plainTags'), 0, (text, each) => plainIds.set(text, each));
    id = readTexts(tables.text('caselessTags'), id, (text, each) =>
      caselessIds.set(text, [...(caselessIds.get(text) ?? []), each]),
    );
    for (const { type, regex } of grammar.patterns) {
      if (type === TagType.AnySecondary) this.anySecondary.push(id);
      else if (regex && type === TagType.Regex) this.whole.push({ id, regex });
      else if (regex && type === TagType.LooseRegex) this.loose.push({ id, regex });
      id++;
    }
    this.searches = new Searches(this.whole);
  }

  tag(text: string): Tag {
    let tag = this.known.get(text);
    if (tag === undefined) {
      const isMapping = text[0] === this.grammar.settings.mappingPrefix;
      tag = this.describe(ownCopy(text), isMapping ? TagKind.Mapping : formKind(text));
      this.known.set(tag.text, tag);
    }
    return tag;
  }

  /** Bypasses the cache, for a tag that will not be asked for again. */
  describe(text: string, kind: TagKind): Tag {
    return { text, kind, features: this.featuresOf(text, kind).slice() };
  }

  featuresOf(text: string, kind: TagKind): Features {
    const features: number[] = [];
    const id = this.plainIds.get(text);
    if (id !== undefined) features.push(id);
    const caseless = this.caselessIds.size > 0 ? this.caselessIds.get(foldCase(text)) : undefined;
    if (caseless !== undefined) features.push(...caseless);
    if (kind > TagKind.Secondary) {
      if (this.whole.length > 0) this.searches.addMatches(text, features);
    } else if (kind === TagKind.Secondary) {
      addMatches(this.whole, text, features);
      features.push(...this.anySecondary);
    }
    if (this.loose.length > 0) addMatches(this.loose, text, features);
    return features;
  }
}
