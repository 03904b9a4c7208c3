import { escapeRegExp } from '../../text/regexp.js';
import type { FormatOptions } from '../../stream/format.js';
import { Lexer, type Scanner, type TokenSink } from '../lexer.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { HtmlReader } from '../readers/html-reader.js';
import type { Entities } from '../readers/references.js';
import { tagName, type Vocabulary } from '../readers/vocabulary.js';
import { isAdmonition, isModuleCode } from './extensions.js';
import { escapeMarkdown, translateInline, type Manner } from './inline.js';
import { markupIn, type Markup } from './markup.js';
import { childOf, sourceOf, type MarkdownLibrary, type Node } from './tree.js';

export interface MarkdownLanguage {
  readonly vocabulary: Vocabulary;
  readonly entities: Entities;
  /** HTML's rules, after those that a pair's own spec adds. */
  readonly scanner: Scanner<string>;
  readonly hasOwnRules: boolean;
  readonly library: MarkdownLibrary;
}

/** A block with text, and the ways to translate it, the best first. */
export interface Block {
  readonly leaf: Node;
  readonly attempts: readonly (() => string)[];
}

const MANNERS: readonly Manner[] = ['following', 'without names', 'in place'];
const BLOCK_RULE = /^(break|block|heading|item|rule|front-matter)$/;
const INDENT = /^(?: {4}|\t)/gm;

/** Decides, in the order of the source, what to do with each block that holds text. */
export class BlockReader {
  /** Where the last formula, or element that is left alone, ends. It may span blocks. */
  private keptUntil = 0;
  private inAdmonition = false;

  constructor(
    private readonly text: string,
    private readonly language: MarkdownLanguage,
    private readonly filter: ParagraphFilter,
    private readonly options: Pick<FormatOptions, 'languages'>,
    private readonly translateNested: (markdown: string) => string,
  ) {}

  read(leaf: Node): Block {
    const source = sourceOf(leaf, this.text);
    const isContent = this.inAdmonition && this.text[leaf.start - 1] === '\n';
    this.inAdmonition = leaf.type === 'paragraph' && isAdmonition(source);
    if (leaf.end <= this.keptUntil) return { leaf, attempts: [] };
    if (leaf.type === 'codeIndented')
      return { leaf, attempts: isContent ? [() => this.translateIndented(source)] : [] };
    if (leaf.type === 'htmlFlow') return { leaf, attempts: this.readHtml(leaf, source) };
    if (isModuleCode(source)) return { leaf, attempts: [] };
    const markup = markupIn(leaf, this.text, this.keptUntil, (tag) => this.elementEnd(tag, leaf));
    this.keptUntil = Math.max(this.keptUntil, markup.at(-1)?.end ?? 0);
    return { leaf, attempts: MANNERS.map((manner) => () => this.translate(leaf, markup, manner)) };
  }

  private translate({ start, end }: Node, markup: Markup[], manner: Manner): string {
    const { text, language } = this;
    const html = new HtmlReader(this.filter, language, this.options, escapeMarkdown);
    const ownRules: TokenSink<string> = {
      token: (type, token) => html.token(BLOCK_RULE.test(type) ? 'break' : type, token),
    };
    const addText = (prose: string): void =>
      language.hasOwnRules ? this.scan(prose, ownRules) : html.token('text', prose);
    const tools = { html, entities: language.entities, addText };
    return translateInline({ text, start, end, markup }, tools, manner);
  }

  private scan(text: string, sink: TokenSink<string>): void {
    const lexer = new Lexer(this.language.scanner, sink);
    lexer.write(text);
    lexer.end();
  }

  private translateIndented(source: string): string {
    const translated = this.translateNested(source.replace(INDENT, ''));
    return translated.replace(/^(?=.*\S)/gm, source.startsWith('\t') ? '\t' : '    ');
  }

  /** Where the end tag of `name` ends, past those of the elements of that name inside it. */
  private endOfElement(name: string, from: number, limit: number): number | undefined {
    const tags = new RegExp(`<(/?)${escapeRegExp(name)}(?![\\w-])[^<>]*>`, 'gi');
    let depth = 1;
    for (const tag of this.text.slice(from, limit).matchAll(tags)) {
      depth += tag[1] === '' ? 1 : -1;
      if (depth === 0) return from + tag.index + tag[0].length;
    }
    return undefined;
  }

  private elementEnd({ start, end }: Markup, leaf: Node): number | undefined {
    const tag = this.text.slice(start, end);
    if (!/^<[a-z][^]*(?<!\/)>$/i.test(tag)) return undefined;
    const html = new HtmlReader(this.filter, this.language, this.options);
    const isKept = html.protects(tag) || /^<(script|style|textarea)\b/i.test(tag);
    return isKept ? this.endOfElement(tagName(tag), end, leaf.end) : undefined;
  }

  /** In a quotation, the margin's `>` would be read as the end of a tag, so such a block stays. */
  private readHtml(leaf: Node, source: string): (() => string)[] {
    if (childOf(leaf, 'blockQuotePrefix') !== undefined) return [];
    const kept = source.slice(0, Math.max(0, this.keptUntil - leaf.start));
    const html = new HtmlReader(this.filter, this.language, this.options);
    this.scan(source.slice(kept.length), html);
    const open = html.protectingElement;
    if (open !== undefined) this.keptUntil = this.endOfElement(open, leaf.end, Infinity) ?? 0;
    html.end();
    const translated = kept + html.take();
    return [() => translated];
  }
}
