import { BACKSLASH, CLOSE_BRACKET, OPEN_BRACKET, SPACE } from './escapes.js';
import { UnitPool, type Unit } from './unit.js';

const SPECIAL = /[\\[]/g;

const CARET = 0x5e;
const DOLLAR = 0x24;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const enum Place {
  Blank,
  Superblank,
  Unit,
  ChunkBody,
  /** Just after a `}` in a chunk's body, which closes it only if `$` follows. */
  ChunkEnd,
}

/** Cuts stream text, fed in pieces of any size, into blanks and interned units. */
export class StreamScanner {
  /** Whether the text so far ends inside a unit, a superblank or an escape. */
  isOpen = false;
  /** The blank read since the last unit. */
  blank = '';
  private unitText = '';
  private place = Place.Blank;
  private escaped = false;
  private readonly pool = new UnitPool();

  constructor(
    private readonly readsChunks: boolean,
    private readonly output: { push(blank: string, unit: Unit): void },
  ) {}

  scan(text: string): void {
    let start = 0;
    while (start < text.length) {
      if (!this.isOpen && !this.readsChunks) start = this.scanPlainUnits(text, start);
      // What the quick way leaves is taken up to the next place where a unit may end.
      const end = text.indexOf('$', start) + 1 || text.length;
      this.scanAny(text.slice(start, end));
      start = end;
    }
  }

  /** Takes whole units while no superblank or escape is in the way, and returns where it stopped. */
  private scanPlainUnits(text: string, from: number): number {
    SPECIAL.lastIndex = from;
    const limit = SPECIAL.test(text) ? SPECIAL.lastIndex - 1 : text.length;
    let start = from;
    for (;;) {
      const isAfterSpace = text.charCodeAt(start) === SPACE && text.charCodeAt(start + 1) === CARET;
      const caret = isAfterSpace ? start + 1 : text.indexOf('^', start);
      const dollar = caret < 0 ? -1 : text.indexOf('$', caret);
      if (dollar < 0 || dollar > limit) return start;
      const blank = this.blank + (isAfterSpace ? ' ' : text.slice(start, caret));
      this.blank = '';
      this.output.push(blank, this.pool.intern(text.slice(caret + 1, dollar)));
      start = dollar + 1;
    }
  }

  private scanAny(text: string): void {
    let place = this.place;
    let start = 0;
    let index = this.escaped ? 1 : 0;
    for (; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (place === Place.ChunkEnd) place = code === DOLLAR ? Place.Unit : Place.ChunkBody;
      if (code === BACKSLASH) {
        index++;
      } else if (place === Place.Unit) {
        if (code === DOLLAR) {
          this.output.push(this.blank, this.pool.intern(this.unitText + text.slice(start, index)));
          this.blank = this.unitText = '';
          start = index + 1;
          place = Place.Blank;
        } else if (code === OPEN_BRACE && this.readsChunks) {
          place = Place.ChunkBody;
        }
      } else if (place === Place.Blank) {
        if (code === CARET) {
          this.blank += text.slice(start, index);
          start = index + 1;
          place = Place.Unit;
        } else if (code === OPEN_BRACKET) {
          place = Place.Superblank;
        }
      } else if (place === Place.Superblank) {
        if (code === CLOSE_BRACKET) place = Place.Blank;
      } else if (code === CLOSE_BRACE) {
        place = Place.ChunkEnd;
      }
    }
    if (place >= Place.Unit) this.unitText += text.slice(start);
    else this.blank += text.slice(start);
    this.place = place;
    this.escaped = index > text.length;
    this.isOpen = this.escaped || place !== Place.Blank;
  }

  /** The text after the last whole unit, an unclosed one included. Starts afresh. */
  takeTail(): string {
    const tail = this.place >= Place.Unit ? `${this.blank}^${this.unitText}` : this.blank;
    this.blank = this.unitText = '';
    this.place = Place.Blank;
    this.isOpen = this.escaped = false;
    return tail;
  }
}
