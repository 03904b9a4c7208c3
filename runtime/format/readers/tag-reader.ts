import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { addReference, escapeXml, XML_ENTITIES, type Entities } from './references.js';
import { Scopes } from './scopes.js';
import { ATTRIBUTE, tagName, type ElementTraits, type Vocabulary } from './vocabulary.js';

export interface TagLanguage {
  readonly vocabulary: Vocabulary;
  /** HTML's. With them, names are also read in any case. */
  readonly entities?: Entities;
}

/**
 * Reads HTML and XML. An element without a role is inline if text stands beside it, as in
 * `<p>a <x>b</x></p>`, and a block if only other elements do.
 */
export class TagReader implements MarkupReader {
  readonly flow: Flow;
  private readonly scopes = new Scopes();
  /** How many open elements without a role have text before them. */
  private inlineDepth = 0;
  /** The white space since the end of an element that is a block unless text follows. */
  private gap: string | undefined;

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: TagLanguage,
    escape = escapeXml,
  ) {
    this.flow = new Flow(filter, escape);
  }

  get isProtected(): boolean {
    return this.scopes.isProtected;
  }

  token(type: string, text: string): void {
    if (type === 'open' || type === 'empty') return this.startTag(text, type === 'empty');
    if (type === 'close') return this.endTag(text);
    if (this.isProtected) return this.flow.add('object', text);
    if (type === 'comment') return this.flow.add('mark', text);
    if (this.gap !== undefined) this.gap = /\S/.test(text) ? undefined : this.gap + text;
    if (type === 'text') this.flow.add('text', text);
    else if (type === 'reference')
      addReference(this.flow, text, this.language.entities ?? XML_ENTITIES);
    else this.flow.add('object', text);
  }

  end(): void {
    this.boundary('');
  }

  take(): string {
    return this.flow.take();
  }

  private nameIn(tag: string): string {
    return this.language.entities ? tagName(tag).toLowerCase() : tagName(tag);
  }

  private startTag(tag: string, isEmpty: boolean): void {
    const name = this.nameIn(tag);
    const traits = this.language.vocabulary.traitsOf(name, tag);
    const { scopes, flow } = this;
    if (this.language.entities) scopes.leaveImplied(name, traits);
    const [wasProtected, protects] = [scopes.isProtected, scopes.protects(traits)];
    const hasContent = !isEmpty && traits.endTag !== 'none';
    if (hasContent) scopes.enter(name, traits);
    if (wasProtected) return protects ? flow.add('object', tag) : this.boundary(tag);

    const markup = protects ? tag : this.withTranslatedAttribute(tag, traits);
    const { role } = traits;
    if (role === 'block') return this.boundary(markup);
    if (this.gap !== undefined && !(role === 'phrase' && this.gap === ' ')) this.boundary('');
    if (protects || !hasContent) return flow.add(role === 'mark' ? 'mark' : 'object', markup);
    if (role === undefined || role === 'phrase') {
      if (!flow.hasText) this.boundary('');
      else if (this.gap === undefined) this.inlineDepth++;
    }
    this.gap = undefined;
    flow.open(name, markup, role === 'link' || role === 'apart' ? role : 'span');
  }

  private endTag(tag: string): void {
    const name = this.nameIn(tag);
    const traits = this.language.vocabulary.traitsOf(name);
    const { role } = traits;
    const scope = this.scopes.leave(name, traits);
    if (this.isProtected && scope?.isProtected !== false) return this.flow.add('object', tag);
    if (this.isProtected || role === 'block') return this.boundary(tag);
    if (scope?.isProtected) return this.flow.add('object', tag);
    this.flow.close(name, tag);
    if (role !== undefined && role !== 'phrase') return;
    if (this.inlineDepth > 0) this.inlineDepth--;
    else this.gap = '';
  }

  private boundary(markup: string): void {
    this.flow.boundary(markup);
    this.inlineDepth = 0;
    this.gap = undefined;
  }

  private withTranslatedAttribute(tag: string, { translateAttribute }: ElementTraits): string {
    if (translateAttribute === undefined) return tag;
    return tag.replace(ATTRIBUTE, (whole, name: string, ...values: (string | undefined)[]) => {
      if (name.toLowerCase() !== translateAttribute) return whole;
      const reader = new TagReader(this.filter, this.language);
      const parts = (values[0] ?? values[1] ?? values[2] ?? '').split(/(&#?\w+;)/);
      parts.forEach((part, index) => reader.token(index % 2 === 0 ? 'text' : 'reference', part));
      reader.end();
      return `${name}="${reader.take().replaceAll('"', '&quot;')}"`;
    });
  }
}
