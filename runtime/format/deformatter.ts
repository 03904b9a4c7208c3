import type { TextSink } from '../stream/format.js';
import { Lexer, type TokenSink } from './lexer.js';
import type { Shelf, SuperblankAction, SuperblankSyntax } from './superblanks.js';

export interface DeformatOptions {
  /** False under `-n`. */
  readonly closeSentences: boolean;
  /** `-i`: every superblank closes a sentence. */
  readonly closeAtEveryBlank?: boolean;
  /** `-o`: a `❡` follows each heading. */
  readonly markHeadings?: boolean;
  readonly shelf?: Shelf;
}

/** Turns a document into stream text, as `apertium-destxt` and its kin do. */
export class Deformatter implements TextSink, TokenSink<SuperblankAction> {
  private readonly lexer: Lexer<SuperblankAction>;
  private readonly fullStop: string;
  private written = '';
  /** The markup and white space since the last text. */
  private blank = '';
  private sentenceEnded = false;
  private headingEnded = false;

  constructor(
    private readonly syntax: SuperblankSyntax,
    private readonly output: TextSink,
    private readonly options: DeformatOptions,
  ) {
    this.lexer = new Lexer(syntax.scanner, this);
    this.fullStop = options.closeSentences ? '.[]' : '[]';
  }

  write(text: string): void {
    this.lexer.write(text);
    this.handOn();
  }

  end(): void {
    this.lexer.end();
    this.sentenceEnded = true;
    if (this.options.closeAtEveryBlank) this.written += this.fullStop;
    this.closeBlank();
    this.handOn();
    this.output.end();
  }

  token(action: SuperblankAction, text: string): void {
    switch (action.kind) {
      case 'text':
        return this.addText(text);
      case 'escape':
        return this.addText(`\\${text}`);
      case 'format':
        if (action.endsSentence) this.sentenceEnded = true;
        if (action.endsHeading) this.headingEnded = true;
        this.blank += text;
        return;
      case 'replace': {
        const target = action.targets.get(text);
        if (target === undefined) this.blank += text;
        else this.addText(this.escape(target));
      }
    }
  }

  private addText(text: string): void {
    if (this.blank !== '') this.closeBlank();
    this.written += text;
  }

  private closeBlank(): void {
    const { blank, options } = this;
    if (this.headingEnded && options.markHeadings) this.written += '[]❡';
    const isSuperblank = blank !== '' && blank !== ' ';
    if (options.closeAtEveryBlank ? isSuperblank : this.sentenceEnded) {
      this.written += this.fullStop;
    }
    this.written += isSuperblank ? this.superblank(blank) : blank;
    this.blank = '';
    this.sentenceEnded = this.headingEnded = false;
  }

  private superblank(blank: string): string {
    if (blank === '\n') return '[\n]';
    const { shelf } = this.options;
    // A NUL would end the document in the middle of the superblank.
    if (shelf !== undefined && (blank.length > this.syntax.largeBlock || blank.includes('\0'))) {
      return `[@${shelf.put(blank)}]`;
    }
    const escaped = this.escape(blank);
    return escaped.startsWith('@') ? `[\\${escaped}]` : `[${escaped}]`;
  }

  private escape(text: string): string {
    return text.replace(this.syntax.reserved, '\\$&');
  }

  private handOn(): void {
    const text = this.written;
    this.written = '';
    if (text !== '') this.output.write(text);
  }
}
