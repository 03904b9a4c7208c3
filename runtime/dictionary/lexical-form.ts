import { codePointAt, isSpace, widthOf } from '../text/characters.js';
import {
  BACKSLASH,
  blockEnd,
  CLOSE_ANGLE,
  isReserved,
  OPEN_ANGLE,
  OPEN_BRACKET,
} from '../stream/escapes.js';
import { bracketsEnd } from '../stream/blanks.js';
import type { Lexicon } from './lexicon.js';

/** The text of a unit as symbols. One object is reused for every unit. */
export class LexicalForm {
  /** Read them up to `length`. A tag that the dictionary lacks is 0. */
  readonly symbols: number[] = [];
  length = 0;
  /** The superblanks that stood inside the unit. The reference writes them before it. */
  blanks = '';
  /** Whether a `<` is never closed. */
  endsInTag = false;
  hasTags = false;
  private readonly unknownTags: string[] = [];
  private source = '';
  /** Whether `source` has no escape, and needs none. */
  private isPlain = true;
  private readonly skipsBlanks: boolean;

  /** Unless it reads `literally`, superblanks and the white space at the start are left out. */
  constructor(
    private readonly lexicon: Lexicon,
    manner?: 'literally',
  ) {
    this.skipsBlanks = manner === undefined;
  }

  read(text: string): void {
    this.source = text;
    this.length = 0;
    this.blanks = '';
    this.endsInTag = this.hasTags = false;
    this.isPlain = true;
    for (let index = 0; index < text.length;) {
      const code = codePointAt(text, index);
      if (isReserved(code)) {
        index = this.readMarkup(text, index);
      } else {
        this.addCharacter(code);
        index += widthOf(code);
      }
    }
  }

  /** Removes the first symbols, and the white space after them. */
  drop(count: number): void {
    let start = count;
    while (start < this.length && isSpace(this.symbols[start])) start++;
    this.symbols.splice(0, start);
    this.unknownTags.splice(0, start);
    this.length -= start;
    this.isPlain = false;
  }

  /** The symbol at `index` as stream text. */
  textAt(index: number): string {
    const symbol = this.symbols[index];
    if (symbol === 0) return this.unknownTags[index];
    const text = this.lexicon.textOf(symbol);
    return isReserved(symbol) ? `\\${text}` : text;
  }

  /** As stream text, with just the escapes that it needs. */
  toStream(end = this.length): string {
    if (this.isPlain && end === this.length) return this.source;
    let text = '';
    for (let index = 0; index < end; index++) text += this.textAt(index);
    return text;
  }

  streamFrom(start: number): string {
    let text = '';
    for (let index = start; index < this.length; index++) text += this.textAt(index);
    return text;
  }

  unknownTagsBefore(end: number): string[] {
    return this.unknownTags.filter((_, index) => index < end && this.symbols[index] === 0);
  }

  /** With no escapes, and without the tags that the dictionary lacks. */
  toText(): string {
    if (this.isPlain && !this.hasTags) return this.source;
    let text = '';
    for (let index = 0; index < this.length; index++) {
      text += this.lexicon.textOf(this.symbols[index]);
    }
    return text;
  }

  private addCharacter(code: number): void {
    if (this.length === 0 && this.skipsBlanks && isSpace(code)) this.isPlain = false;
    else this.symbols[this.length++] = code;
  }

  private readMarkup(text: string, index: number): number {
    const code = text.charCodeAt(index);
    const tagEnd = code === OPEN_ANGLE ? blockEnd(text, index, CLOSE_ANGLE) : -1;
    if (tagEnd >= 0) {
      const tag = text.slice(index, tagEnd);
      const symbol = this.lexicon.tagSymbol(tag);
      if (symbol === 0) this.unknownTags[this.length] = tag;
      this.symbols[this.length++] = symbol;
      this.hasTags = true;
      return tagEnd;
    }
    this.isPlain = false;
    this.endsInTag ||= code === OPEN_ANGLE;
    const blankEnd = code === OPEN_BRACKET && this.skipsBlanks ? bracketsEnd(text, index) : -1;
    if (blankEnd >= 0) {
      this.blanks += text.slice(index, blankEnd);
      return blankEnd;
    }
    const start = code === BACKSLASH && index + 1 < text.length ? index + 1 : index;
    const literal = codePointAt(text, start);
    this.addCharacter(literal);
    return start + widthOf(literal);
  }
}
