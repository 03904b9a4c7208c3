import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';

export type RuleTest = (at: Cohort, run: Run) => boolean;

/**
 * Runs the tests of a rule that can make a cohort forget a set (see `Cohort.partSets`). Which of
 * them are reached then matters, so they run as in CG-3, which moves a failing test to the front.
 */
export function inTurn(run: Run, at: Cohort, tests: readonly RuleTest[]): boolean {
  const { engine } = run;
  const { rule, guards } = engine;
  const order = guards.testOrder(rule);
  for (let turn = 0; turn < order.length; turn++) {
    if (tests[order[turn]](at, run)) continue;
    if (turn > 0 && guards.promote(rule, turn)) engine.agenda.widen(rule);
    return false;
  }
  return true;
}
