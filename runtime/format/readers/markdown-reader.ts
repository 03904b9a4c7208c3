import type { MarkupReader } from '../markup-format.js';
import type { ParagraphFilter } from '../paragraph/translate.js';
import { InlinePairing, type InlineToken } from './markdown-inline.js';
import { TagReader, type TagLanguage } from './tag-reader.js';

const CODE_INDENT = 4;

/** The asterisk of an unknown word would start an emphasis. One between spaces cannot. */
function escapeMarkdown(text: string): string {
  return text.replace(/(?<! )\*|\*(?! )/g, '\\*');
}

function widthOf(prefix: string): number {
  return prefix.replace(/^.*> ?/, '').replaceAll('\t', ' '.repeat(CODE_INDENT)).length;
}

/** Reads Markdown's blocks line by line. Its inline markup goes to a reader of HTML. */
export class MarkdownReader implements MarkupReader {
  private readonly html: TagReader;
  private paragraph: InlineToken[] = [];
  /** The line end and the margin since the paragraph's last text: it may yet go on. */
  private margin = '';
  private quoteDepth = 0;
  /** The column at which the text of the last list item starts. */
  private listIndent = 0;
  private isHeading = false;
  private isAtStart = true;
  private isAtLineStart = true;
  /** The type of token that ends what is being copied: a line of code, or front matter. */
  private copyUntil: string | undefined;

  constructor(filter: ParagraphFilter, language: TagLanguage) {
    this.html = new TagReader(filter, language, escapeMarkdown);
  }

  token(type: string, text: string): void {
    if (this.isAtStart && text === '\ufeff') return this.boundary(text);
    if (this.copyUntil !== undefined) {
      if (type === this.copyUntil) this.copyUntil = undefined;
      this.boundary(text);
    } else if (type === 'line-end') {
      this.lineEnd(text);
    } else if (type === 'margin') {
      this.lineMargin(text);
    } else {
      if (this.isAtLineStart && this.paragraph.length === 0) this.listIndent = 0;
      this.content(type, text);
    }
    this.isAtStart = false;
    this.isAtLineStart = text.endsWith('\n');
  }

  end(): void {
    this.boundary('');
  }

  take(): string {
    return this.html.take();
  }

  private content(type: string, text: string): void {
    if (type === 'item' && this.startsCode(/^[\s>]*/.exec(text)?.[0] ?? ''))
      this.copyUntil = 'line-end';
    else if (type === 'item') this.listIndent = widthOf(text);
    else if (type === 'front-matter' && this.isAtStart) this.copyUntil = 'rule';
    else if (type === 'heading') this.isHeading = true;
    else if (!['block', 'rule', 'front-matter'].includes(type)) return this.inline(type, text);
    this.quoteDepth = text.split('>').length - 1;
    this.boundary(text);
  }

  private inline(type: string, text: string): void {
    if (this.margin !== '') this.paragraph.push({ type: 'object', text: this.margin });
    this.margin = '';
    this.paragraph.push({ type, text });
  }

  private lineEnd(text: string): void {
    const isHardBreak = /^( {2}|\\)/.test(text);
    if (this.paragraph.length === 0 || this.margin !== '' || this.isHeading) this.boundary(text);
    else if (isHardBreak) this.paragraph.push({ type: 'break', text });
    else this.margin = text;
    if (this.isAtLineStart) this.boundary('');
    this.isHeading = false;
  }

  private lineMargin(text: string): void {
    const depth = text.split('>').length - 1;
    if (this.paragraph.length > 0 && depth <= this.quoteDepth) {
      this.margin += text;
      return;
    }
    if (depth !== this.quoteDepth && text.startsWith('>')) this.listIndent = 0;
    if (this.startsCode(text)) this.copyUntil = 'line-end';
    this.quoteDepth = depth;
    this.boundary(text);
  }

  private startsCode(margin: string): boolean {
    return this.paragraph.length === 0 && widthOf(margin) >= this.listIndent + CODE_INDENT;
  }

  private boundary(markup: string): void {
    for (const token of InlinePairing.pair(this.paragraph)) this.handOn(token);
    this.html.flow.boundary(this.margin + markup);
    this.paragraph = [];
    this.margin = '';
  }

  private handOn({ type, text }: InlineToken): void {
    const { flow, isProtected } = this.html;
    if (isProtected) this.html.token(type, text);
    else if (type === 'break') flow.boundary(text);
    else if (type === 'link-start') flow.open('[', text, text === '[' ? 'link' : 'apart');
    else if (type === 'link-end') flow.close('[', text);
    else if (type === 'emphasis-start') flow.open(text, text, 'emphasis');
    else if (type === 'emphasis-end') flow.close(text, text);
    else this.html.token(type, text);
  }
}
