/** The target of a missing arc. No arc leads to a real state 0. */
export const DEAD = 0;
export const NO_RULE = -1;

const ASCII = 0x80;

/** A scanner's DFA, as generated code spells it. */
export interface AutomatonTable {
  /** The first code point of each range of characters, ascending from 0. */
  readonly ranges: readonly number[];
  /** The class of each range. */
  readonly classes: readonly number[];
  readonly start: number;
  /** The start state at the beginning of a line, where `^` rules apply too. */
  readonly lineStart: number;
  /** For each state: the rule it accepts, its usual target, then pairs of class and target. */
  readonly states: readonly (readonly number[])[];
}

/** The same DFA, with one load for each step. */
export class Automaton {
  readonly classCount: number;
  readonly asciiClasses = new Uint16Array(ASCII);
  readonly targets: Uint16Array;
  readonly accepts: Int16Array;

  constructor(readonly table: AutomatonTable) {
    this.classCount = Math.max(...table.classes) + 1;
    table.ranges.forEach((first, range) => this.asciiClasses.fill(table.classes[range], first));
    this.targets = new Uint16Array(table.states.length * this.classCount);
    this.accepts = new Int16Array(table.states.length);
    table.states.forEach((row, state) => {
      const base = state * this.classCount;
      this.accepts[state] = row[0];
      this.targets.fill(row[1], base, base + this.classCount);
      for (let arc = 2; arc < row.length; arc += 2) this.targets[base + row[arc]] = row[arc + 1];
    });
  }

  classOf(codePoint: number): number {
    const { ranges, classes } = this.table;
    let range = ranges.length - 1;
    while (ranges[range] > codePoint) range--;
    return classes[range];
  }
}
