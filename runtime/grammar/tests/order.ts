import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';
import type { Test } from './line.js';

/**
 * Runs the tests of a rule for which their order shows. CG-3 moves the test that fails to the
 * front, so that it is the first to run the next time.
 */
export function inTurn(at: Cohort, run: Run, tests: readonly Test[]): boolean {
  const { agenda, rule } = run.engine;
  for (let turn = 0; turn < tests.length; turn++) {
    if (tests[agenda.orders.testAt(rule, turn)](at, run)) continue;
    agenda.promote(rule, turn);
    return false;
  }
  return true;
}
