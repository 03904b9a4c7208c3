import { CompileError } from './diagnostic.js';
import { malformedXml } from './diagnostics.js';
import type { Location, SourceFile } from './source-file.js';
import { entityDecoder, type EntityDecoder } from './xml-entities.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags that are spelt alike may be one object. */
export interface XmlTag {
  readonly name: string;
  readonly kind: 'start' | 'end' | 'empty';
  readonly attributes: Attributes;
}

const TAG_NAME = /<(\/?)([^\s<>/=!?"'&]+)/y;
const ATTRIBUTE = /\s+([^\s<>/="']+)\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/y;
const TAG_END = /\s*(\/?)>/y;
const ASIDE = /<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[([^]*?)\]\]>/y;
const NEEDS_DECODING = /[&\t\n]/;
const BARE_AMPERSAND = /&(?!#?[\w.:-]+;)/;

/**
 * Steps through the tags of one element's content, for the long lists of small records that a
 * tree would be too slow for. Its caller checks the nesting, with `close`.
 */
export class XmlCursor {
  /** Where the last tag began. */
  offset = 0;
  /** Where reading goes on. */
  position = 0;
  /** The decoded text before the last tag. */
  text = '';
  private readonly knownTags = new Map<string, XmlTag>();
  private readonly decodeEntities: EntityDecoder;

  constructor(readonly source: SourceFile) {
    this.decodeEntities = entityDecoder(source);
  }

  get place(): Location {
    return this.source.at(this.offset);
  }

  next(): XmlTag {
    const { text } = this.source;
    this.text = '';
    do {
      this.offset = text.indexOf('<', this.position);
      if (this.offset < 0) this.fail('the file ends inside an element', text.length);
      if (this.offset > this.position) {
        this.text += this.decode(text.slice(this.position, this.offset), this.position);
      }
    } while (this.skipAside());
    this.position = text.indexOf('>', this.offset) + 1;
    return this.knownTags.get(text.slice(this.offset, this.position)) ?? this.parseTag();
  }

  /** Requires that an end tag closes the element of this name. */
  close(tag: XmlTag, name: string): void {
    if (tag.name !== name) this.fail(`expected </${name}>, but found </${tag.name}>`);
  }

  /** Moves past the content and the end of the element that a tag opens. */
  skip(opening: XmlTag): void {
    const open = opening.kind === 'start' ? [opening.name] : [];
    while (open.length > 0) {
      const tag = this.next();
      if (tag.kind === 'start') open.push(tag.name);
      else if (tag.kind === 'end') this.close(tag, open.pop() ?? '');
    }
  }

  /** Passes a comment, a processing instruction or a CDATA section, if one is next. */
  private skipAside(): boolean {
    const sign = this.source.text[this.offset + 1];
    if (sign !== '!' && sign !== '?') return false;
    this.position = this.offset;
    const aside = this.match(ASIDE) ?? this.fail('this comment or section is never closed');
    this.text += aside[1] ?? '';
    return true;
  }

  private parseTag(): XmlTag {
    this.position = this.offset;
    const start =
      this.match(TAG_NAME) ?? this.fail('"<" must begin a tag; write &lt; for the sign');
    const name = start[2];
    const attributes = this.parseAttributes();
    const end = this.match(TAG_END) ?? this.fail(`the tag <${name}> is not well formed`);
    const kind = start[1] ? 'end' : end[1] ? 'empty' : 'start';
    const tag: XmlTag = { name, kind, attributes };
    this.knownTags.set(this.source.text.slice(this.offset, this.position), tag);
    return tag;
  }

  private parseAttributes(): Attributes {
    const attributes: Record<string, string> = {};
    for (let found = this.match(ATTRIBUTE); found; found = this.match(ATTRIBUTE)) {
      const name = found[1];
      const value = found[2] ?? found[3];
      if (Object.hasOwn(attributes, name)) this.fail(`the attribute "${name}" is repeated`);
      attributes[name] = NEEDS_DECODING.test(value)
        ? this.decode(value.replace(/[\t\n]/g, ' '), this.offset)
        : value;
    }
    return attributes;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.source.text);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private decode(text: string, offset: number): string {
    if (!text.includes('&')) return text;
    if (BARE_AMPERSAND.test(text)) this.fail('write &amp; for the sign "&"', offset);
    return this.decodeEntities(text, this.source.at(offset));
  }

  private fail(cause: string, offset = this.offset): never {
    throw new CompileError(malformedXml(this.source.at(offset), cause));
  }
}
