import type { FormatOptions } from '../../stream/format.js';
import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { translateValue } from './attribute-text.js';
import { PassageLanguages } from './passage-languages.js';
import { addReference, escapeXml, XML_ENTITIES, type Entities } from './references.js';
import { Scopes } from './scopes.js';
import { tagName, withAttributes, type ElementTraits, type Vocabulary } from './vocabulary.js';

export interface TagLanguage {
  readonly vocabulary: Vocabulary;
  /** HTML's. With them, names are also read in any case. */
  readonly entities?: Entities;
}

interface Traits extends ElementTraits {
  /** Whether it is left alone only for being in another language. */
  readonly isForeign?: boolean;
}

/**
 * Reads XML, and the part of HTML that is like it. An element without a role is inline if text
 * stands beside it, as in `<p>a <x>b</x></p>`, and a block if only other elements do.
 */
export class TagReader implements MarkupReader {
  readonly flow: Flow;
  protected readonly scopes = new Scopes<Traits>();
  protected readonly passages: PassageLanguages;
  /** How many open elements without a role have text before them. */
  private inlineDepth = 0;
  /** The white space since the end of an element that is a block unless text follows. */
  private gap: string | undefined;
  /** An inline element that is not translated, so far. It becomes one word. */
  private held: string | undefined;
  private sawElement = false;

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: TagLanguage,
    options: Pick<FormatOptions, 'languages'>,
    escape = escapeXml,
  ) {
    this.flow = new Flow(filter, escape);
    this.passages = new PassageLanguages(options);
  }

  /** The outermost open element that is not translated. */
  get protectingElement(): string | undefined {
    return this.scopes.outermost?.name;
  }

  token(type: string, text: string): void {
    if (type === 'open' || type === 'empty') return this.startTag(text, type === 'empty');
    if (type === 'close') return this.endTag(text);
    if (this.scopes.isProtected) return this.keep(text);
    if (type === 'comment') return this.flow.add('mark', text);
    if (type === 'break') return this.boundary(text);
    if (this.gap !== undefined) this.gap = /\S/.test(text) ? undefined : this.gap + text;
    if (type === 'text') this.flow.add('text', text);
    else if (type === 'reference') addReference(this.flow, text, this.entities);
    else if (type === 'word') this.flow.addWord(text, 'unknown');
    else this.flow.add('object', text);
  }

  end(): void {
    this.boundary('');
  }

  take(): string {
    return this.flow.take();
  }

  /** Whether the content of the element that `tag` starts would be left alone. */
  protects(tag: string): boolean {
    const traits = this.traitsOf(this.nameIn(tag), tag);
    return traits.endTag !== 'none' && this.scopes.protects(traits);
  }

  /** XML's vocabulary knows an element under any prefix. */
  protected nameIn(tag: string): string {
    const name = tagName(tag);
    return this.language.vocabulary.knows(name) ? name : name.slice(name.indexOf(':') + 1);
  }

  /** Whether the language that this element names is that of the whole document. */
  protected isRoot(_name: string): boolean {
    return !this.sawElement;
  }

  /** Closes the elements that a start tag ends by itself. XML has none. */
  protected closeImplied(_name: string, _traits: ElementTraits): void {}

  protected withTranslatedAttributes(tag: string, traits: ElementTraits): string {
    const translated = withAttributes(tag, traits.translateAttribute, (value) =>
      translateValue(value, this.filter, this.entities),
    );
    const isNamed = this.passages.namedIn(tag, traits) !== undefined;
    return isNamed ? this.passages.retagged(translated, traits, 'plain') : translated;
  }

  protected traitsOf(name: string, tag: string): Traits {
    const traits = this.language.vocabulary.traitsOf(name, tag);
    const language = this.passages.namedIn(tag, traits);
    if (language === undefined || traits.translate === false) return traits;
    if (this.isRoot(name)) this.passages.takeAsSource(language);
    const { isProtected, innermost } = this.scopes;
    if (isProtected && !innermost?.traits.isForeign) return traits;
    const isForeign = this.passages.isForeign(language);
    return { ...traits, translate: !isForeign, isForeign };
  }

  private get entities(): Entities {
    return this.language.entities ?? XML_ENTITIES;
  }

  private startTag(tag: string, isEmpty: boolean): void {
    const { scopes, flow } = this;
    const name = this.nameIn(tag);
    if (scopes.outermost) this.closeImplied(name, this.language.vocabulary.traitsOf(name));
    if (this.held !== undefined && !scopes.isProtected) this.boundary('');
    const traits = this.traitsOf(name, tag);
    this.sawElement = true;
    const [wasProtected, protects] = [scopes.isProtected, scopes.protects(traits)];
    const hasContent = !isEmpty && traits.endTag !== 'none';
    if (hasContent) {
      const inheritsReason = traits.translate === undefined && scopes.innermost?.traits.isForeign;
      scopes.enter(name, inheritsReason ? { ...traits, isForeign: true } : traits);
    }
    const markup = protects ? tag : this.withTranslatedAttributes(tag, traits);
    if (wasProtected) return protects ? this.keep(tag) : this.boundary(markup);

    const { role } = traits;
    if (role === 'block') return this.boundary(markup);
    if (this.gap !== undefined && !(role === 'phrase' && this.gap === ' ')) this.boundary('');
    if (!hasContent) return flow.add(role === 'mark' ? 'mark' : 'object', markup);
    if (role === undefined || role === 'phrase') {
      if (!flow.hasText) this.boundary('');
      else if (this.gap === undefined) this.inlineDepth++;
    }
    this.gap = undefined;
    if (protects) this.held = tag;
    else flow.open(name, markup, role === 'link' || role === 'apart' ? role : 'span');
  }

  private endTag(tag: string): void {
    const { scopes, held } = this;
    const name = this.nameIn(tag);
    const traits = this.language.vocabulary.traitsOf(name);
    const { role } = traits;
    const scope = scopes.leave(name, traits);
    if (scopes.isProtected && scope?.isProtected !== false) return this.keep(tag);
    if (scopes.isProtected || role === 'block') return this.boundary(tag);
    if (!scope?.isProtected) this.flow.close(name, tag);
    else if (held === undefined) return this.boundary(tag);
    else if (scope.traits.role === 'object') this.flow.add('object', held + tag);
    else this.flow.addWord(held + tag, scope.traits.like);
    this.held = undefined;
    if (role !== undefined && role !== 'phrase') return;
    if (this.inlineDepth > 0) this.inlineDepth--;
    else this.gap = '';
  }

  private keep(markup: string): void {
    if (this.held === undefined) this.boundary(markup);
    else this.held += markup;
  }

  private boundary(markup: string): void {
    this.flow.boundary((this.held ?? '') + markup);
    this.held = this.gap = undefined;
    this.inlineDepth = 0;
  }
}
