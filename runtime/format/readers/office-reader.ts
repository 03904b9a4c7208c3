import { TranslationError } from '../../errors.js';
import { Flow } from '../flow.js';
import type { MarkupReader } from '../markup-format.js';
import type { Wrapper } from '../paragraph/pieces.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { addReference, escapeXml, XML_ENTITIES } from './references.js';
import { checkDepth } from './scopes.js';
import { attributesOf, tagName, type ElementTraits, type Vocabulary } from './vocabulary.js';

export interface OfficeLanguage {
  readonly vocabulary: Vocabulary;
  /** The prefix by which the vocabulary knows each namespace. */
  readonly prefixes: ReadonlyMap<string, string>;
}

interface OpenElement {
  readonly name: string;
  readonly role: string;
  readonly isProtected: boolean;
}

/** A flow of paragraphs: the part's own, or that of a note or a text box inside a paragraph. */
interface Story {
  readonly flow: Flow;
  inParagraph: boolean;
  /** The open run's tags and properties; and those with the tags of its open text element. */
  run?: Wrapper;
  textRun?: Wrapper;
}

/** An element with any other role is read as a story of its own, and then handled whole. */
const STRUCTURE = new Set(['block', 'paragraph', 'span', 'link', 'run', 'text']);
const NO_RUN: Wrapper = { open: '', close: '' };

/** Reads an XML part of an office file, in which only paragraphs hold text. */
export class OfficeReader implements MarkupReader {
  private readonly elements: OpenElement[] = [];
  private readonly outerStories: Story[] = [];
  private story: Story;
  private readonly prefixes = new Map<string, string>();
  /** Office Open XML keeps text in elements of its own; OpenDocument anywhere in a paragraph. */
  private readonly hasTextElements: boolean;

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly language: OfficeLanguage,
  ) {
    this.story = this.newStory();
    this.hasTextElements = language.vocabulary.rules.some(({ role }) => role === 'text');
  }

  token(type: string, text: string): void {
    const { flow, inParagraph, textRun } = this.story;
    if (type === 'open' || type === 'empty') this.startTag(text, type === 'empty');
    else if (type === 'close') this.endTag(tagName(text), text);
    else if (!inParagraph) flow.boundary(text);
    else if (type === 'comment' && textRun === undefined) flow.add('mark', text);
    else if (this.hasTextElements && textRun === undefined) return;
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
    return { flow: new Flow(this.filter, escapeXml), inParagraph: false };
  }

  private traitsOf(name: string, tag: string): ElementTraits {
    if (tag.includes('xmlns')) {
      for (const [attribute, namespace] of attributesOf(tag)) {
        const known = this.language.prefixes.get(namespace);
        if (known && /^xmlns\b/.test(attribute)) this.prefixes.set(attribute.slice(6), known);
      }
    }
    const colon = name.indexOf(':');
    const prefix = this.prefixes.get(name.slice(0, Math.max(0, colon)));
    return this.language.vocabulary.traitsOf(
      prefix ? `${prefix}:${name.slice(colon + 1)}` : name,
      tag,
    );
  }

  private roleHere({ role }: ElementTraits, isProtected: boolean, isEmpty: boolean): string {
    if (!this.story.inParagraph) return role === 'paragraph' && !isProtected ? role : 'block';
    if (role === undefined || role === 'paragraph' || isProtected) return 'object';
    return isEmpty && (role === 'span' || role === 'link') ? 'mark' : role;
  }

  private startTag(tag: string, isEmpty: boolean): void {
    const name = tagName(tag);
    const traits = this.traitsOf(name, tag);
    const isProtected = !(traits.translate ?? !this.elements.at(-1)?.isProtected);
    const role = this.roleHere(traits, isProtected, isEmpty);
    checkDepth(this.elements.push({ name, role, isProtected }));
    if (!STRUCTURE.has(role)) {
      this.outerStories.push(this.story);
      this.story = this.newStory();
    }
    const { story } = this;
    if (role === 'span' || role === 'link') {
      story.flow.open(name, tag, role);
    } else if (role === 'run') {
      // Its attributes only tell which editing session typed it, and would keep like runs apart.
      story.run = { open: `<${name}>`, close: `</${name}>` };
    } else if (role === 'text') {
      const { open, close } = story.run ?? NO_RUN;
      const space = traits.preserveSpace ? ' xml:space="preserve"' : '';
      story.textRun = { open: `${open}<${name}${space}>`, close: `</${name}>${close}` };
    } else {
      story.flow.boundary(tag);
      story.inParagraph = role === 'paragraph';
    }
    if (isEmpty) this.endTag(name, '');
  }

  private endTag(name: string, tag: string): void {
    const element = this.elements.pop();
    if (element?.name !== name) throw new TranslationError(`The XML has a stray </${name}>.`);
    const { role } = element;
    const { story } = this;
    if (role === 'span' || role === 'link') story.flow.close(name, tag);
    else if (role === 'run') story.run = undefined;
    else if (role === 'text') story.textRun = undefined;
    else story.flow.boundary(tag);
    if (role === 'paragraph') story.inParagraph = false;
    if (STRUCTURE.has(role)) return;
    this.story = this.outerStories.pop() ?? story;
    this.addWhole(role, story.flow.take());
  }

  /** An element from inside a run gets a run of its own, so that it can go anywhere. */
  private addWhole(role: string, element: string): void {
    const { flow, run } = this.story;
    const markup = run ? run.open + element + run.close : element;
    if (role === 'properties' && run) this.story.run = { ...run, open: run.open + element };
    else if (role === 'properties' || role === 'instruction') flow.extendOpening(markup);
    else if (role === 'field-start') flow.open('field', markup, 'link');
    else if (role === 'field-end') flow.close('field', markup);
    else if (role === 'range-start') flow.open('range', markup, 'span');
    else if (role === 'range-end') flow.close('range', markup);
    else if (role === 'break') flow.boundary(markup);
    else if (role !== 'stale') flow.add(role === 'mark' ? 'mark' : 'object', markup);
  }
}
