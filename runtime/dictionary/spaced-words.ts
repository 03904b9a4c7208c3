/** Text as the post-generator reads it: words, with one blank between each two. */
import { codePointAt, isSpace, widthOf } from '../text/characters.js';
import {
  BACKSLASH,
  blockEnd,
  CLOSE_ANGLE,
  isReserved,
  OPEN_ANGLE,
  OPEN_BRACKET,
  SPACE,
} from '../stream/escapes.js';
import { bracketsEnd, startsWordBlank } from '../stream/blanks.js';
import type { Lexicon } from './lexicon.js';

export interface Word {
  /** The white space and superblanks before it. */
  blank: string;
  /** The word-bound blank that encloses it. Such a word may hold spaces. */
  wordBlank: string;
  readonly symbols: number[];
  /** The blank that each of its spaces stands for. */
  readonly innerBlanks: string[];
  /** The index in the text after it. */
  end: number;
}

const LONGEST_TAG = 256;

export class WordReader {
  /** Set when the text ended where more of it could have changed what was read. */
  ranOut = false;
  private text = '';
  private isLast = false;
  private index = 0;

  constructor(private readonly lexicon: Lexicon) {}

  open(text: string, isLast: boolean): void {
    this.text = text;
    this.isLast = isLast;
    this.ranOut = false;
  }

  /** The first word from `start` on. It has no symbols if the text ends first. */
  read(start: number): Word {
    const word: Word = { blank: '', wordBlank: '', symbols: [], innerBlanks: [], end: start };
    this.index = start;
    while (word.symbols.length === 0 && this.index < this.text.length) {
      word.blank += this.readBlank();
      word.wordBlank = this.readWordBlank();
      if (word.wordBlank === '') this.readSymbols(word);
      else this.readEnclosed(word);
    }
    if (this.index === this.text.length) this.noteEnd();
    word.end = this.index;
    return word;
  }

  /** The symbols of a result, which has no blanks. */
  symbolsOf(text: string): number[] {
    const symbols: number[] = [];
    this.open(text, true);
    for (this.index = 0; this.index < text.length;) symbols.push(this.readSymbol());
    return symbols;
  }

  private noteEnd(): void {
    if (!this.isLast) this.ranOut = true;
  }

  /** The index after the brackets that start here, or -1 if there are none. */
  private bracketsHere(): number {
    const { text, index } = this;
    if (index === text.length || text.charCodeAt(index) !== OPEN_BRACKET) return -1;
    const end = bracketsEnd(text, index);
    if (end >= 0) return end;
    this.noteEnd();
    return text.length;
  }

  private readBlank(): string {
    const { text, index: start } = this;
    while (this.index < text.length) {
      const end = isSpace(text.charCodeAt(this.index)) ? this.index + 1 : this.bracketsHere();
      if (end < 0 || (end > this.index + 1 && this.atWordBlank())) break;
      this.index = end;
    }
    return text.slice(start, this.index);
  }

  private atWordBlank(): boolean {
    return startsWordBlank(this.text, this.index) && bracketsEnd(this.text, this.index) >= 0;
  }

  private readWordBlank(): string {
    const start = this.index;
    this.index = Math.max(start, this.bracketsHere());
    return this.text.slice(start, this.index);
  }

  /** Reads up to the next word-bound blank, which closes the word. */
  private readEnclosed(word: Word): void {
    while (this.index < this.text.length) {
      const blank = this.readBlank();
      if (blank !== '') {
        word.symbols.push(SPACE);
        word.innerBlanks.push(blank);
      }
      if (this.readWordBlank() !== '') return;
      this.readSymbols(word);
    }
  }

  private readSymbols(word: Word): void {
    const text = this.text;
    while (this.index < text.length) {
      const code = text.charCodeAt(this.index);
      if (code === OPEN_BRACKET || isSpace(code)) return;
      const symbol = this.readSymbol();
      word.symbols.push(symbol);
      if (symbol === SPACE) word.innerBlanks.push(' ');
    }
  }

  private readSymbol(): number {
    const text = this.text;
    let code = codePointAt(text, this.index);
    if (isReserved(code)) {
      const tag = code === OPEN_ANGLE ? this.readTag() : undefined;
      if (tag !== undefined) return tag;
      if (code === BACKSLASH && this.index + 1 < text.length)
        code = codePointAt(text, ++this.index);
    }
    this.index += widthOf(code);
    return code;
  }

  /** A tag that the dictionary lacks is 0, and so is dropped: rules leak tags, and rely on that. */
  private readTag(): number | undefined {
    const ahead = this.text.slice(this.index, this.index + LONGEST_TAG);
    const length = blockEnd(ahead, 0, CLOSE_ANGLE);
    if (length < 0) {
      if (ahead.length < LONGEST_TAG) this.noteEnd();
      return undefined;
    }
    this.index += length;
    return this.lexicon.tagSymbol(ahead.slice(0, length));
  }
}
