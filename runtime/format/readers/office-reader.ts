import { TranslationError } from '../../errors.js';
import type { FormatOptions } from '../../stream/format.js';
import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { Wrapper } from '../paragraph/pieces.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { translateValue } from './attribute-text.js';
import { Story } from './office-story.js';
import { PassageLanguages } from './passage-languages.js';
import { addReference, escapeXml, XML_ENTITIES } from './references.js';
import { checkDepth } from './scopes.js';
import {
  attributesOf,
  tagName,
  withAttributes,
  type ElementTraits,
  type Vocabulary,
} from './vocabulary.js';

export interface OfficeLanguage {
  readonly vocabulary: Vocabulary;
  /** The prefix by which the vocabulary knows each namespace. */
  readonly prefixes: Readonly<Record<string, string | undefined>>;
}

interface OpenElement extends ElementTraits {
  readonly name: string;
  readonly tag: string;
  readonly role: string;
  readonly isProtected: boolean;
}

/** An element with any other role is read as a story of its own, and then handled whole. */
const STRUCTURE = new Set(
  'block paragraph span link run text insertion field control content'.split(' '),
);
const NO_RUN: Wrapper = { open: '', close: '' };
const IDENTIFIER = /[\s:](?:id|name|change-id)=(?:"[^"]*"|'[^']*')/;
const STYLE_NAME = /(?<=:style-name=["'])[^"']*/;
const FIELD_INSTRUCTION = /(?<=:instr=["'])[^"']*/;

/** Reads an XML part of an office file, in which only paragraphs hold text. */
export class OfficeReader implements MarkupReader {
  private readonly elements: OpenElement[] = [];
  private readonly outerStories: Story[] = [];
  private story: Story;
  private readonly prefixes = new Map<string, string>();
  private readonly passages: PassageLanguages;
  /** Office Open XML keeps text in elements of its own; OpenDocument anywhere in a paragraph. */
  private readonly hasTextElements: boolean;
  /** OpenDocument's styles for another language or a font of symbols, and the one being defined. */
  private readonly keptStyles = new Set<string>();
  private style = '';
  /** The end tag of a control's content, which must stay next to the control's own. */
  private contentEnd = '';

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: OfficeLanguage,
    options: FormatOptions,
  ) {
    this.story = this.newStory();
    this.passages = new PassageLanguages(options);
    this.hasTextElements = language.vocabulary.rules.some(({ role }) => role === 'text');
  }

  token(type: string, text: string): void {
    const { story } = this;
    const { flow, inParagraph, textRun } = story;
    if (type === 'open' || type === 'empty') this.startTag(text, type === 'empty');
    else if (type === 'close') this.endTag(tagName(text), text);
    else if (!inParagraph) flow.boundary(text);
    else if (type === 'comment' && textRun === undefined) flow.add('mark', text);
    else if (this.hasTextElements && textRun === undefined) return;
    else if (story.keptText !== undefined) story.keptText += text;
    else if (type === 'text') flow.add('text', text, textRun);
    else if (type === 'reference') addReference(flow, text, XML_ENTITIES, textRun);
    else flow.add('verbatim', text, textRun);
  }

  end(): void {
    const unclosed = this.elements.at(-1);
    if (unclosed) throw new TranslationError(`The XML ends inside <${unclosed.name}>.`);
  }

  take(): string {
    return (this.outerStories.at(0) ?? this.story).flow.take();
  }

  private newStory(): Story {
    return new Story(new Flow(this.filter, escapeXml));
  }

  private traitsOf(name: string, tag: string): ElementTraits {
    if (tag.includes('xmlns')) {
      for (const [attribute, namespace] of attributesOf(tag)) {
        const known = this.language.prefixes[namespace];
        if (typeof known === 'string' && /^xmlns\b/.test(attribute))
          this.prefixes.set(attribute.slice(6), known);
      }
    }
    const colon = name.indexOf(':');
    const prefix = this.prefixes.get(name.slice(0, Math.max(0, colon)));
    const traits = this.language.vocabulary.traitsOf(
      prefix ? `${prefix}:${name.slice(colon + 1)}` : name,
      tag,
    );
    const language = this.passages.namedIn(tag, traits);
    const isForeign = language !== undefined && this.passages.isForeign(language);
    const hasKeptStyle =
      this.keptStyles.size > 0 && this.keptStyles.has(STYLE_NAME.exec(tag)?.[0] ?? '');
    return isForeign || hasKeptStyle ? { ...traits, translate: false } : traits;
  }

  private roleHere({ role }: ElementTraits, isProtected: boolean, isEmpty: boolean): string {
    if (!this.story.inParagraph) return role === 'paragraph' && !isProtected ? role : 'block';
    if (role === 'properties') return role;
    if (isProtected && role === 'span') return 'word';
    if (role === undefined || role === 'paragraph' || isProtected) return 'object';
    return isEmpty && /^(span|link|insertion|control)$/.test(role) ? 'mark' : role;
  }

  /** The tag, with its language and the attributes that readers see translated. */
  private translatedTag(tag: string, traits: ElementTraits): string {
    const { passages } = this;
    const translated = withAttributes(tag, traits.translateAttribute, (value) =>
      translateValue(value, this.filter, XML_ENTITIES),
    );
    const language = passages.namedIn(tag, traits);
    const isSource = language !== undefined && passages.languages?.isSource(language);
    return isSource ? passages.retagged(translated, traits, 'regional') : translated;
  }

  /** Notes what an element says of the style, the run or the control whose property it is. */
  private noteSigns({ role, translate, like }: ElementTraits, tag: string): void {
    const { story } = this;
    if (role === 'style') this.style = attributesOf(tag).get('style:name') ?? '';
    if (translate === false && this.style !== '') this.keptStyles.add(this.style);
    if (translate === false) story.signs = { ...story.signs, translate, like };
    if (role === 'break' || role === 'word') story.signs = { role, ...story.signs };
  }

  private startTag(written: string, isEmpty: boolean): void {
    const name = tagName(written);
    const traits = this.traitsOf(name, written);
    const isProtected = !(traits.translate ?? !this.elements.at(-1)?.isProtected);
    const role = this.roleHere(traits, isProtected, isEmpty);
    const tag = isProtected ? written : this.translatedTag(written, traits);
    checkDepth(this.elements.push({ name, tag, role, isProtected, like: traits.like }));
    if (role !== 'insertion' && role !== 'deletion' && role !== 'stale')
      this.story.settleDeletion();
    if (!STRUCTURE.has(role)) {
      this.outerStories.push(this.story);
      this.story = this.newStory();
    }
    this.noteSigns(traits, tag);
    this.open(name, role, tag, traits);
    if (isEmpty) this.endTag(name, '');
  }

  private open(name: string, role: string, tag: string, traits: ElementTraits): void {
    const { story } = this;
    if (role === 'span' || role === 'link') story.flow.open(name, tag, role);
    else if (role === 'insertion') story.openInsertion(name, tag);
    else if (role === 'field') story.openField(tag, FIELD_INSTRUCTION.exec(tag)?.[0]);
    else if (role === 'control') story.openControl(tag);
    else if (role === 'content') story.flow.extendOpening(tag);
    // Its attributes only tell which editing session typed it, and would keep like runs apart.
    else if (role === 'run') story.run = { open: `<${name}>`, close: `</${name}>` };
    else if (role === 'text') {
      const { open, close } = story.run ?? NO_RUN;
      const space = traits.preserveSpace ? ' xml:space="preserve"' : '';
      story.textRun = { open: `${open}<${name}${space}>`, close: `</${name}>${close}` };
    } else {
      story.flow.boundary(tag);
      story.inParagraph = role === 'paragraph';
    }
  }

  private endTag(name: string, tag: string): void {
    const element = this.elements.pop();
    if (element?.name !== name) throw new TranslationError(`The XML has a stray </${name}>.`);
    const { story } = this;
    story.settleDeletion();
    this.close(name, element.role, tag);
    if (name.endsWith(':style')) this.style = '';
    if (STRUCTURE.has(element.role)) return;
    this.story = this.outerStories.pop() ?? story;
    const range = `range ${IDENTIFIER.exec(element.tag)?.[0] ?? ''}`;
    this.story.addWhole(range, element, story.flow.take(), story.signs);
  }

  private close(name: string, role: string, tag: string): void {
    const { story } = this;
    if (role === 'span' || role === 'link' || role === 'insertion') story.flow.close(name, tag);
    else if (role === 'field') story.closeField(tag);
    else if (role === 'content') this.contentEnd = tag;
    else if (role === 'control') story.closeControl(this.contentEnd + tag);
    else if (role === 'run') story.run = story.keptText = undefined;
    else if (role === 'text') story.addKeptText();
    else story.flow.boundary(tag);
    if (role === 'control') this.contentEnd = '';
    if (role === 'text') story.textRun = undefined;
    if (role === 'paragraph') story.inParagraph = false;
  }
}
