import type { Verdict } from './actions.js';
import type { BilingualUnit } from './bilingual-unit.js';

/** The significant digits with which a C++ stream prints a number. */
const PRECISION = 6;

/** Prints decisions as `lrx-proc -t` does. */
export class DecisionLog {
  private line = 1;

  constructor(private readonly print: (line: string) => void) {}

  countLines(blank: string): void {
    this.line += blank.split('\n').length - 1;
  }

  record(unit: BilingualUnit, { selects, translation, weight }: Verdict, left: number): void {
    const action = selects ? 'SELECT' : 'REMOVE';
    const shown = -Number(weight.toPrecision(PRECISION));
    this.print(
      [this.line, action, shown, unit.source(), left, unit.translations()[translation]].join(':'),
    );
  }
}
