import { commonEnds } from '../../../core/source/common-ends.js';
import type { Lexc, LexcEntry } from './model.js';

/** The entries of an earlier text that stand before or after all that has changed since. */
export class KeptEntries {
  private readonly entries: readonly LexcEntry[];
  /** The change runs from `start` to `end` in the earlier text, and made it `shift` longer. */
  private readonly start: number;
  private readonly end: number;
  private readonly shift: number;
  private readonly moved: LexcEntry[] = [];
  private next = 0;

  constructor(earlier: Lexc, text: string) {
    const old = earlier.source.text;
    const { head, tail } = commonEnds(old, text);
    // The reader may look ahead as far as the end of a line.
    this.start = old.lastIndexOf('\n', head - 1);
    this.end = old.length - tail;
    this.shift = text.length - old.length;
    const lists = Array.from(earlier.lexicons.values(), ({ entries }) => entries);
    this.entries = ([] as LexcEntry[]).concat(...lists);
  }

  /** Adds the entries that follow each other from `offset` on, and gives the offset after them. */
  take(offset: number, taken: LexcEntry[]): number {
    const { entries, start, end, moved } = this;
    const isAfter = offset - this.shift >= end;
    let place = isAfter ? offset - this.shift : offset;
    if (!isAfter && offset >= start) return offset;
    while (this.next < entries.length && entries[this.next].offset < place) this.next++;
    for (; this.next < entries.length; this.next++) {
      const entry = entries[this.next];
      if (entry.offset !== place || (!isAfter && entry.end >= start)) break;
      taken.push(entry);
      if (isAfter) moved.push(entry);
      place = entry.end;
    }
    return isAfter ? place + this.shift : place;
  }

  /** Gives the entries their places in the new text, which spoils the earlier model. */
  settle(): void {
    const { shift } = this;
    for (const entry of this.moved) {
      entry.offset += shift;
      entry.nextOffset += shift;
      entry.end += shift;
      entry.regex &&= { start: entry.regex.start + shift, end: entry.regex.end + shift };
    }
  }
}
