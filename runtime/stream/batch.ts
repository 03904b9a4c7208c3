import type { Unit } from './unit.js';

/**
 * A run of units. `blanks[i]` is the raw stream text before `units[i]`, with its superblanks and
 * word-bound blanks. The arrays are reused: read them up to `length`, and do not keep them.
 */
export class Batch {
  readonly blanks: string[] = [];
  readonly units: Unit[] = [];
  length = 0;

  push(blank: string, unit: Unit): void {
    this.blanks[this.length] = blank;
    this.units[this.length] = unit;
    this.length++;
  }

  toString(): string {
    let text = '';
    for (let index = 0; index < this.length; index++) {
      text += `${this.blanks[index]}^${this.units[index].text}$`;
    }
    return text;
  }
}
