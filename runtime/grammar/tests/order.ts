import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';
import type { Test } from './line.js';

/**
 * Runs the tests of a rule for which their order shows. CG-3 moves the test that fails to the
 * front, so that it is the first to run the next time.
 */
export function inTurn(at: Cohort, run: Run, tests: readonly Test[]): boolean {
  const { guards, agenda, rule } = run.engine;
  const order = guards.testOrder(rule);
  for (let turn = 0; turn < order.length; turn++) {
    if (tests[order[turn]](at, run)) continue;
    if (turn > 0 && guards.promote(rule, turn)) agenda.widen(rule);
    return false;
  }
  return true;
}
