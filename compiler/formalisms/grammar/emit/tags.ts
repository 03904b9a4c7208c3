import { foldCase, TagType, type TagPattern } from '../../../../runtime/grammar/tags/pattern.js';
import { quote } from '../../../core/codegen/quote.js';
import type { GrammarTag } from '../model.js';
import type { ModuleParts } from './module.js';

export function regexCode({ source, flags }: RegExp): string {
  return `new RegExp(${quote(source)}, '${flags}')`;
}

export function patternCode(parts: ModuleParts, pattern: TagPattern): string {
  const { type, text, regex } = pattern;
  const fields = [
    `type: ${parts.use('tags/pattern', 'TagType')}.${TagType[type]}`,
    `text: ${quote(text)}`,
  ];
  if (regex !== undefined) fields.push(`regex: ${regexCode(regex)}`);
  return `{ ${fields.join(', ')} }`;
}

function grouped(tags: readonly GrammarTag[], roleOf: Role): GrammarTag[][] {
  const groups = new Map<string | GrammarTag, GrammarTag[]>();
  for (const tag of tags) {
    const key = roleOf(tag) ?? tag;
    if (groups.get(key)?.push(tag) === undefined) groups.set(key, [tag]);
  }
  return [...groups.values()];
}

/** Tags with the same role share an id. A tag with no role has one of its own. */
export type Role = (tag: GrammarTag) => string | undefined;

/** The grammar's tags in the order of their ids: plain ones, then caseless ones, then patterns. */
export class TagIndex {
  readonly size: number;
  readonly plain: GrammarTag[][];
  readonly caseless: GrammarTag[][];
  readonly patterns: GrammarTag[];
  private readonly ids: ReadonlyMap<GrammarTag, number>;

  constructor(tags: readonly GrammarTag[], roleOf: Role) {
    const ofType = (type: TagType): GrammarTag[] =>
      tags.filter(({ pattern }) => pattern.type === type);
    this.plain = grouped(ofType(TagType.Plain), roleOf);
    this.caseless = grouped(ofType(TagType.Caseless), roleOf);
    this.patterns = tags.filter(({ pattern }) => pattern.type > TagType.Caseless);
    const groups = [...this.plain, ...this.caseless, ...this.patterns.map((tag) => [tag])];
    this.ids = new Map(groups.flatMap((group, id) => group.map((tag) => [tag, id] as const)));
    this.size = groups.length;
  }

  idOf(tag: GrammarTag): number {
    return this.ids.get(tag) ?? -1;
  }
}

/** As `Lexicon` reads it. */
export function textTable(groups: readonly (readonly GrammarTag[])[]): Uint8Array {
  const spell = ({ pattern: { type, text } }: GrammarTag): string =>
    type === TagType.Caseless ? foldCase(text) : text;
  return new TextEncoder().encode(JSON.stringify(groups.map((group) => group.map(spell).sort())));
}
