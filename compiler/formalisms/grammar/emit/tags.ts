import { TagType, type TagPattern } from '../../../../runtime/grammar/tags/pattern.js';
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

/** The grammar's tags in the order of their ids: plain ones, then caseless ones, then patterns. */
export class TagIndex {
  readonly plain: GrammarTag[];
  readonly caseless: GrammarTag[];
  readonly patterns: GrammarTag[];
  private readonly ids: ReadonlyMap<GrammarTag, number>;

  constructor(tags: readonly GrammarTag[]) {
    this.plain = tags.filter(({ pattern }) => pattern.type === TagType.Plain);
    this.caseless = tags.filter(({ pattern }) => pattern.type === TagType.Caseless);
    this.patterns = tags.filter(({ pattern }) => pattern.type > TagType.Caseless);
    this.ids = new Map(
      [...this.plain, ...this.caseless, ...this.patterns].map((tag, id) => [tag, id]),
    );
  }

  get size(): number {
    return this.ids.size;
  }

  idOf(tag: GrammarTag): number {
    return this.ids.get(tag) ?? -1;
  }
}

export function textTable(tags: readonly GrammarTag[]): Uint8Array {
  return new TextEncoder().encode(tags.map(({ pattern }) => `\0${pattern.text}`).join(''));
}
