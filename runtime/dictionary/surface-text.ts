import { codePointAt, widthOf } from '../text/characters.js';
import { BACKSLASH, OPEN_ANGLE, OPEN_BRACKET, SPACE } from '../stream/escapes.js';
import { bracketsEnd } from '../stream/blanks.js';
import type { Lexicon } from './lexicon.js';

const INITIAL_CAPACITY = 1 << 14;
const LONGEST_TAG = 256;
/** A string built character by character takes 32 bytes for each, until it is joined. */
const LONGEST_CONCATENATION = 1024;
const NOWHERE = 0x3fffffff;

interface Superblank {
  position: number;
  readonly text: string;
}

/** The analyser's input as symbols, in which each superblank is one space. */
export class SurfaceText {
  /** A 0 follows the last. */
  symbols = new Int32Array(INITIAL_CAPACITY);
  length = 0;
  /** Where the first superblank stands that has not been taken. */
  nextSuperblank = NOWHERE;
  private superblanks: Superblank[] = [];
  private taken = 0;
  private readonly leastIgnored: number;
  private readonly greatestIgnored: number;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly ignored: readonly number[],
  ) {
    this.leastIgnored = Math.min(NOWHERE, ...ignored);
    this.greatestIgnored = Math.max(0, ...ignored);
  }

  /** Returns the end of `text` if an escape, a tag or a superblank is still open there. */
  append(text: string, isLast: boolean): string {
    this.reserve(text.length);
    let index = this.appendPlain(text, 0);
    while (index < text.length) {
      const next = this.appendSpecial(text, index, isLast);
      if (next < 0) break;
      index = this.appendPlain(text, next);
    }
    this.symbols[this.length] = 0;
    this.findNextSuperblank();
    return text.slice(index);
  }

  takeSuperblank(): string {
    const { text } = this.superblanks[this.taken++];
    this.findNextSuperblank();
    return text;
  }

  /** A multiword's first superblank moves behind it, and so do all its later blanks. */
  takeBlanksWithin(start: number, end: number): string {
    let blanks = '';
    for (let position = Math.max(start, this.nextSuperblank); position < end; position++) {
      if (position === this.nextSuperblank) blanks += this.takeSuperblank();
      else if (this.symbols[position] === SPACE) blanks += ' ';
    }
    return blanks;
  }

  /** The first position from `start` on that is no part of a word, or `limit`. */
  wordEnd(start: number, limit: number): number {
    const { lexicon, symbols } = this;
    let end = start;
    while (end < limit && lexicon.isWordCharacter(symbols[end])) end++;
    return end;
  }

  /** Forgets the symbols before `position`. */
  discard(position: number): void {
    this.symbols.copyWithin(0, position, this.length);
    this.length -= position;
    this.superblanks = this.superblanks.slice(this.taken);
    this.taken = 0;
    for (const superblank of this.superblanks) superblank.position -= position;
  }

  /** With no escapes. */
  slice(start: number, end: number): string {
    if (end - start > LONGEST_CONCATENATION) {
      const middle = (start + end) >> 1;
      return [this.slice(start, middle), this.slice(middle, end)].join('');
    }
    let text = '';
    for (let index = start; index < end; index++) text += this.lexicon.textOf(this.symbols[index]);
    return text;
  }

  private appendPlain(text: string, start: number): number {
    const { symbols, leastIgnored, greatestIgnored } = this;
    let length = this.length;
    let index = start;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code === BACKSLASH || code === OPEN_BRACKET || code === OPEN_ANGLE) break;
      if (code >= 0xd800 || (code >= leastIgnored && code <= greatestIgnored)) break;
      symbols[length++] = code;
    }
    this.length = length;
    return index;
  }

  /** Returns the index after what it read, or -1 if more text must tell. */
  private appendSpecial(text: string, index: number, isLast: boolean): number {
    const code = codePointAt(text, index);
    if (this.ignored.includes(code)) return index + widthOf(code);
    let end = 0;
    if (code === BACKSLASH) end = this.appendEscape(text, index);
    else if (code === OPEN_BRACKET) end = this.appendSuperblank(text, index);
    else if (code === OPEN_ANGLE) end = this.appendTag(text, index);
    if (end > 0 || (end < 0 && !isLast)) return end;
    this.symbols[this.length++] = code;
    return index + widthOf(code);
  }

  private appendEscape(text: string, index: number): number {
    if (index + 1 === text.length) return -1;
    const code = codePointAt(text, index + 1);
    this.symbols[this.length++] = code;
    return index + 1 + widthOf(code);
  }

  private appendSuperblank(text: string, index: number): number {
    const end = bracketsEnd(text, index);
    if (end < 0) return end;
    this.superblanks.push({ position: this.length, text: text.slice(index, end) });
    this.symbols[this.length++] = SPACE;
    return end;
  }

  /** Returns 0 if no tag of the dictionary starts here. */
  private appendTag(text: string, index: number): number {
    const ahead = text.slice(index, index + LONGEST_TAG);
    const length = ahead.indexOf('>') + 1;
    if (length === 0) return ahead.length < LONGEST_TAG ? -1 : 0;
    const symbol = this.lexicon.tagSymbol(ahead.slice(0, length));
    if (symbol === 0) return 0;
    this.symbols[this.length++] = symbol;
    return index + length;
  }

  private findNextSuperblank(): void {
    const { superblanks, taken } = this;
    this.nextSuperblank = taken < superblanks.length ? superblanks[taken].position : NOWHERE;
  }

  private reserve(count: number): void {
    if (this.length + count < this.symbols.length) return;
    const grown = new Int32Array(this.length + count + INITIAL_CAPACITY);
    grown.set(this.symbols.subarray(0, this.length));
    this.symbols = grown;
  }
}
