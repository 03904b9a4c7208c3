import type { Unit } from './unit.js';

/**
 * A run of units. `blanks[i]` is the raw stream text before `units[i]`, with its superblanks and
 * word-bound blanks. The arrays are reused: read them up to `length`, and do not keep them.
 */
export class Batch {
  blanks: string[] = [];
  units: Unit[] = [];
  length = 0;

  push(blank: string, unit: Unit): void {
    this.blanks[this.length] = blank;
    this.units[this.length] = unit;
    this.length++;
  }

  /** Trades contents with another batch. */
  swapWith(other: Batch): void {
    const { blanks, units, length } = other;
    other.blanks = this.blanks;
    other.units = this.units;
    other.length = this.length;
    this.blanks = blanks;
    this.units = units;
    this.length = length;
  }

  toString(): string {
    let text = '';
    for (let index = 0; index < this.length; index++) {
      text += `${this.blanks[index]}^${this.units[index].text}$`;
    }
    return text;
  }
}
