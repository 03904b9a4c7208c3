import { BoundedCache, ownCopy } from '../../stream/bounded-cache.js';
import type { Tables } from '../../tables.js';
import type { Grammar } from '../grammar.js';
import { foldCase, TagType, type TagPattern } from './pattern.js';

export enum TagKind {
  Plain,
  Mapping,
  Secondary,
  Lemma,
  Wordform,
}

const WORDFORM_OPENING = '"<';
const NO_FEATURES: readonly number[] = [];

export const START_TAG = '>>>';
export const END_TAG = '<<<';

/** A tag of a reading, spelt as in a grammar: `"<wordform>"`, `"lemma"`, `n`. */
export interface Tag {
  readonly text: string;
  readonly kind: TagKind;
  /** The ids of the grammar's tags that it satisfies. */
  readonly features: readonly number[];
}

export function formKind(text: string): TagKind {
  const last = text.length - 1;
  if (text[0] === '<') return text[last] === '>' ? TagKind.Secondary : TagKind.Plain;
  if (text[0] !== '"' || text[last] !== '"') return TagKind.Plain;
  return text[1] === '<' && text[last - 1] === '>' ? TagKind.Wordform : TagKind.Lemma;
}

export function satisfies(tag: Tag, pattern: TagPattern): boolean {
  switch (pattern.type) {
    case TagType.Plain:
      return tag.text === pattern.text;
    case TagType.Caseless:
      return foldCase(tag.text) === foldCase(pattern.text);
    case TagType.AnySecondary:
      return tag.kind === TagKind.Secondary;
    case TagType.Regex:
      return tag.kind >= TagKind.Secondary && pattern.regex?.test(tag.text) === true;
    default:
      return pattern.type === TagType.LooseRegex && pattern.regex?.test(tag.text) === true;
  }
}

/** A pattern that each new tag is tried against, and its id as a list of features. */
interface Search {
  readonly ids: readonly number[];
  readonly pattern: TagPattern;
}

function needsWordform({ type, text }: TagPattern): boolean {
  return type === TagType.Regex && /^"<[^*?{|][^|]*$/.test(text);
}

function textsOf(tables: Tables, name: string): string[] {
  return tables.text(name).split('\0').slice(1);
}

/** Knows the grammar's tags, and works out once for each tag of the text which it satisfies. */
export class Lexicon {
  private readonly plainTexts: readonly string[];
  private readonly caselessTexts: readonly string[];
  private readonly plainIds = new Map<string, number>();
  private readonly caselessIds = new Map<string, number[]>();
  private readonly searched: Search[] = [];
  /** Those that can match something other than a wordform. */
  private readonly searchedElsewhere: readonly Search[];
  private readonly known = new BoundedCache<string, Tag>();

  constructor(
    private readonly grammar: Grammar,
    tables: Tables,
  ) {
    this.plainTexts = textsOf(tables, 'plainTags');
    this.caselessTexts = textsOf(tables, 'caselessTags');
    let id = 0;
    for (const text of this.plainTexts) this.plainIds.set(text, id++);
    for (const text of this.caselessTexts) {
      const folded = foldCase(text);
      this.caselessIds.set(folded, [...(this.caselessIds.get(folded) ?? []), id++]);
    }
    for (const pattern of grammar.patterns) {
      const { type } = pattern;
      if (type === TagType.Regex || type === TagType.LooseRegex || type === TagType.AnySecondary) {
        this.searched.push({ ids: [id], pattern });
      }
      id++;
    }
    this.searchedElsewhere = this.searched.filter(({ pattern }) => !needsWordform(pattern));
  }

  pattern(id: number): TagPattern {
    const { plainTexts, caselessTexts } = this;
    if (id < plainTexts.length) return { type: TagType.Plain, text: plainTexts[id] };
    const index = id - plainTexts.length;
    return index < caselessTexts.length
      ? { type: TagType.Caseless, text: caselessTexts[index] }
      : this.grammar.patterns[index - caselessTexts.length];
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
    const searched = text.startsWith(WORDFORM_OPENING) ? this.searched : this.searchedElsewhere;
    const id = this.plainIds.get(text);
    const tag: { -readonly [Key in keyof Tag]: Tag[Key] } = { text, kind, features: NO_FEATURES };
    if (id !== undefined) tag.features = [id];
    const caseless = this.caselessIds.size > 0 ? this.caselessIds.get(foldCase(text)) : undefined;
    if (caseless !== undefined) tag.features = joined(tag.features, caseless);
    for (let index = 0; index < searched.length; index++) {
      const { ids, pattern } = searched[index];
      if (satisfies(tag, pattern)) tag.features = joined(tag.features, ids);
    }
    return tag;
  }
}

/** Most tags have one feature or none, and so can share their list. */
function joined(first: readonly number[], second: readonly number[]): readonly number[] {
  return first.length === 0 ? second : first.concat(second);
}
