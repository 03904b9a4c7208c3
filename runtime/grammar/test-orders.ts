import { rowStarts } from '../rows.js';
import type { Tables } from '../tables.js';

/** The tests of each rule, as rows of the `Probe`, and the order that they stand in. */
export class TestOrders {
  /** The tests of a rule have the places from `starts[rule]` to `starts[rule + 1]`. */
  readonly starts: Int32Array;
  /** The row of the test that is in each place now. */
  readonly rows: Int32Array;
  private readonly written: Int32Array;
  /** For each rule whose order has changed, the number of the test that has each turn. */
  private readonly orders = new Map<number, number[]>();

  constructor(tables: Tables) {
    this.starts = rowStarts(tables, 'ruleTests');
    this.written = tables.get('ruleTests', Int32Array);
    this.rows = this.written.slice();
  }

  testAt(rule: number, turn: number): number {
    return this.orders.get(rule)?.[turn] ?? turn;
  }

  /** Moves the test that has a turn to the front, and gives its row. */
  promote(rule: number, turn: number): number {
    const { rows, starts } = this;
    const start = starts[rule];
    const order = this.orders.get(rule) ?? this.open(rule);
    const test = order[turn];
    const row = rows[start + turn];
    for (let index = turn; index > 0; index--) {
      order[index] = order[index - 1];
      rows[start + index] = rows[start + index - 1];
    }
    order[0] = test;
    return (rows[start] = row);
  }

  /** Lets the test in a place change with the one before it, in a rule where that cannot show. */
  advance(place: number): void {
    const { rows } = this;
    const row = rows[place];
    rows[place] = rows[place - 1];
    rows[place - 1] = row;
  }

  /** Puts all tests back, and tells `onRestored` of each rule's leading row. */
  restore(onRestored: (rule: number, row: number) => void): void {
    const { rows, starts, written } = this;
    for (const rule of this.orders.keys()) {
      for (let at = starts[rule]; at < starts[rule + 1]; at++) rows[at] = written[at];
      onRestored(rule, rows[starts[rule]]);
    }
    this.orders.clear();
  }

  private open(rule: number): number[] {
    const order = Array.from({ length: this.starts[rule + 1] - this.starts[rule] }, (_, at) => at);
    this.orders.set(rule, order);
    return order;
  }
}
