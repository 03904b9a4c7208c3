import { separateNeighbours } from './paragraph/neighbours.js';
import type { InlineEvent } from './paragraph/nesting.js';
import type { PieceKind, Span, SpanKind, WordClass, Wrapper } from './paragraph/pieces.js';
import { translateParagraph, type ParagraphFilter } from './paragraph/translate.js';

/** Dictionaries have the straight apostrophe. */
const CURLY_APOSTROPHE = /(?<!\s)’(?=\p{L})/gu;
const STRAIGHT_APOSTROPHE = /(?<=\p{L}|^)'(?=\p{L}|$)/gu;

/**
 * Takes a document's text and markup in order, and translates it paragraph by paragraph. Markup
 * never enters the stages, so no rule can lose it or move it out of its paragraph.
 */
export class Flow {
  /** Whether the paragraph so far has more than white space and markup. */
  hasText = false;
  /** False once the rules have lost a protected word, which then went through as a blank. */
  keptWords = true;
  private events: InlineEvent[] = [];
  private readonly spellings = new Map<string, string>();
  private curlsApostrophes = false;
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

  add(kind: PieceKind, text: string, run?: Wrapper, like?: WordClass): void {
    if (kind === 'text') this.hasText ||= /\S/.test(text);
    const last = this.events.at(-1);
    if (last?.kind === kind && last.run === run && last.like === like) last.text += text;
    else this.events.push({ kind, text, run, like });
  }

  /** Adds protected text, as markup, that is a word of its sentence and moves as one. */
  addWord(markup: string, like: WordClass = 'name', run?: Wrapper): void {
    this.add(run ? 'verbatim' : 'object', markup, run, like);
  }

  /** Adds a symbol that the source spells in a way of its own, which its paragraph then keeps. */
  addSymbol(symbol: string, spelling: string, run?: Wrapper): void {
    this.spellings.set(symbol, spelling);
    this.add('text', symbol, run);
  }

  open(name: string, markup: string, spanKind: SpanKind, reopen?: Span['reopen']): void {
    this.events.push({ kind: 'open', name, text: markup, spanKind, reopen });
  }

  /** Adds markup that must stay at the start of the element that has just opened. */
  extendOpening(markup: string, spanKind?: SpanKind): void {
    const last = this.events.at(-1);
    if (last?.kind !== 'open') return this.add('barrier', markup);
    last.text += markup;
    last.spanKind = spanKind ?? last.spanKind;
  }

  close(name: string, markup: string, spanKind?: SpanKind): void {
    this.events.push({ kind: 'close', name, text: markup, spanKind });
  }

  /**
   * Closes an element, and takes it out of the paragraph, with its content as it is or translated on
   * its own. Returns undefined, having only closed it, if it began in an earlier paragraph.
   */
  takeElement(name: string, markup: string, content: 'kept' | 'translated'): string | undefined {
    this.close(name, markup);
    for (let start = this.events.length - 1, depth = 0; start >= 0; start--) {
      const event = this.events[start];
      if ((event.kind !== 'open' && event.kind !== 'close') || event.name !== name) continue;
      depth += event.kind === 'open' ? -1 : 1;
      if (depth === 0) return this.spellEvents(this.events.splice(start), content === 'translated');
    }
    return undefined;
  }

  /** Ends the paragraph, and writes `markup` after it. */
  boundary(markup = ''): void {
    if (this.events.length > 0) {
      for (const part of separateNeighbours(this.events))
        this.written += this.spellEvents(part, true);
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

  private spellEvents(events: readonly InlineEvent[], translates: boolean): string {
    this.curlsApostrophes = false;
    for (const event of translates ? events : []) {
      if (event.kind !== 'text' || !event.text.includes('’')) continue;
      const straight = event.text.replace(CURLY_APOSTROPHE, "'");
      this.curlsApostrophes ||= straight !== event.text;
      event.text = straight;
    }
    const filter = translates ? this.filter : undefined;
    const { markup, keptWords } = translateParagraph(events, (text) => this.spell(text), filter);
    this.keptWords &&= keptWords;
    return markup;
  }

  private spell(plain: string): string {
    const text = this.curlsApostrophes ? plain.replace(STRAIGHT_APOSTROPHE, '’') : plain;
    if (this.spellings.size === 0) return this.escape(text);
    let spelled = '';
    let unspelled = '';
    for (const character of text) {
      const spelling = this.spellings.get(character);
      if (spelling !== undefined) spelled += this.escape(unspelled) + spelling;
      unspelled = spelling === undefined ? unspelled + character : '';
    }
    return spelled + this.escape(unspelled);
  }
}
