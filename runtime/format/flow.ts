import type { InlineEvent } from './paragraph/nesting.js';
import type { PieceKind, SpanKind, Wrapper } from './paragraph/pieces.js';
import { translateParagraph, type ParagraphFilter } from './paragraph/translate.js';

/**
 * Takes a document's text and markup in order, and translates it paragraph by paragraph. Markup
 * never enters the stages, so no rule can lose it or move it out of its paragraph.
 */
export class Flow {
  /** Whether the paragraph so far has more than white space and markup. */
  hasText = false;
  private events: InlineEvent[] = [];
  private readonly spellings = new Map<string, string>();
  private written = '';

  constructor(
    private readonly filter: ParagraphFilter,
    private readonly escape: (text: string) => string,
  ) {}

  /** The name of the element that has just opened, if nothing has come since. */
  get justOpened(): string | undefined {
    const last = this.events.at(-1);
    return last?.kind === 'open' ? last.name : undefined;
  }

  add(kind: PieceKind, text: string, run?: Wrapper): void {
    if (kind === 'text') this.hasText ||= /\S/.test(text);
    const last = this.events.at(-1);
    if (last?.kind === kind && last.run === run) last.text += text;
    else this.events.push({ kind, text, run });
  }

  /** Adds a symbol that the source spells in a way of its own, which its paragraph then keeps. */
  addSymbol(symbol: string, spelling: string, run?: Wrapper): void {
    this.spellings.set(symbol, spelling);
    this.add('text', symbol, run);
  }

  open(name: string, markup: string, spanKind: SpanKind): void {
    this.events.push({ kind: 'open', name, text: markup, spanKind });
  }

  /** Adds markup that must stay at the start of the element that has just opened. */
  extendOpening(markup: string): void {
    const last = this.events.at(-1);
    if (last?.kind === 'open') last.text += markup;
    else this.add('barrier', markup);
  }

  close(name: string, markup: string): void {
    this.events.push({ kind: 'close', name, text: markup });
  }

  /** Ends the paragraph, and writes `markup` after it. */
  boundary(markup = ''): void {
    if (this.events.length > 0) {
      this.written += translateParagraph(this.events, (text) => this.spell(text), this.filter);
      this.events = [];
      this.spellings.clear();
      this.hasText = false;
    }
    this.written += markup;
  }

  /** The translation of the paragraphs that have ended since the last call. */
  take(): string {
    const { written } = this;
    this.written = '';
    return written;
  }

  private spell(text: string): string {
    if (this.spellings.size === 0) return this.escape(text);
    return text.replace(
      /[\p{L}\d ]+|[^]/gu,
      (part) => this.spellings.get(part) ?? this.escape(part),
    );
  }
}
