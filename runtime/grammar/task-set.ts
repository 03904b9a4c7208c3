import { lowestBit } from './sets.js';

const POSITION_BITS = 13;
export const MOST_COHORTS = 1 << POSITION_BITS;
/** Follows the last task. */
export const END = 0x3fffffff;
export const MOST_RULES = END >> POSITION_BITS;

/** A task is a rule to try at a position. Tasks sort as CG-3 runs them: by rule, then position. */
export function taskOf(rule: number, position: number): number {
  return (rule << POSITION_BITS) + position;
}

export function ruleOf(task: number): number {
  return task >> POSITION_BITS;
}

export function positionOf(task: number): number {
  return task & (MOST_COHORTS - 1);
}

/** Some of a window's tasks, as bits, so that they come out in order with no sorting. */
export class TaskSet {
  /** For each rule, `width` words with a bit for each position. */
  private cells: Int32Array;
  private width = 1;
  /** A bit for each rule that may have tasks. */
  private readonly busy: Int32Array;

  constructor(private readonly ruleCount: number) {
    this.cells = new Int32Array(2 * ruleCount);
    this.busy = new Int32Array((ruleCount + 31) >> 5);
  }

  /** Empties it, for a window of some length. */
  reset(length: number): void {
    const { busy, cells, width } = this;
    for (let word = 0; word < busy.length; word++) {
      for (let rules = busy[word]; rules !== 0; rules &= rules - 1) {
        const first = (32 * word + lowestBit(rules)) * width;
        for (let column = 0; column < width; column++) cells[first + column] = 0;
      }
      busy[word] = 0;
    }
    this.width = (length + 31) >> 5;
    const size = this.width * this.ruleCount;
    if (size > cells.length) this.cells = new Int32Array(size);
  }

  add(rule: number, position: number): void {
    this.cells[rule * this.width + (position >> 5)] |= 1 << position;
    this.busy[rule >> 5] |= 1 << rule;
  }

  /**
   * Takes out the first task from `start` on, up to those of `lastRule`. Gives `END` if there is none.
   * @param running A bit for each rule that counts.
   */
  take(start: number, lastRule: number, running: Int32Array): number {
    const { busy, cells, width } = this;
    const firstRule = ruleOf(start);
    const lastWord = Math.min(lastRule >> 5, busy.length - 1);
    for (let word = firstRule >> 5, mask = -1 << firstRule; word <= lastWord; word++, mask = -1) {
      for (let rules = busy[word] & running[word] & mask; rules !== 0; rules &= rules - 1) {
        const rule = 32 * word + lowestBit(rules);
        if (rule > lastRule) return END;
        const from = rule === firstRule ? positionOf(start) : 0;
        let skipped = 0;
        for (let column = 0; column < width; column++) {
          const cell = cells[rule * width + column];
          const bits = column > from >> 5 ? cell : column === from >> 5 ? cell & (-1 << from) : 0;
          if (bits !== 0) {
            cells[rule * width + column] = cell ^ (bits & -bits);
            return taskOf(rule, 32 * column + lowestBit(bits));
          }
          skipped |= cell;
        }
        if (skipped === 0) busy[word] &= ~(1 << rule);
      }
    }
    return END;
  }
}
