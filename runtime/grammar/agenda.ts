import type { Tables } from '../tables.js';
import { NO_EXTRAS, type Cohort } from './cohort.js';
import { GUARD_REACH, type Guards } from './guards.js';
import { Passed } from './passed.js';
import { guardOfRow, NO_ORIGIN, Outcome, Probe } from './probe.js';
import { RuleFlag, type Rules } from './rules.js';
import { END, positionOf, ruleOf, TaskSet } from './task-set.js';
import { TestOrders } from './test-orders.js';
import { Watchers } from './watchers.js';

/**
 * The tasks that can come to something in a window. One that fails leaves the agenda, and comes
 * back only if a cohort changes that had a part in its failure.
 */
export class Agenda {
  readonly passed = new Passed();
  readonly orders: TestOrders;
  /** Counts the times that cohorts were enlisted. */
  edition = 0;
  /** The window's cohorts as they stood when the tasks were drawn up. */
  private cohorts: readonly Cohort[] = [];
  private length = 0;
  private readonly tasks: TaskSet;
  private readonly probe: Probe;
  private readonly takeBack = (task: number): void =>
    this.tasks.add(ruleOf(task), positionOf(task));
  /** The tasks that wait for a cohort to lose readings, and those that wait for it to be edited. */
  private readonly onNarrowing = new Watchers(this.takeBack);
  private readonly onEditing = new Watchers(this.takeBack);

  constructor(
    private readonly rules: Rules,
    private readonly guards: Guards,
    tables: Tables,
  ) {
    this.tasks = new TaskSet(rules.count);
    this.probe = new Probe(tables);
    this.orders = new TestOrders(tables);
  }

  cohortOf(task: number): Cohort {
    return this.cohorts[positionOf(task)];
  }

  drawUp(cohorts: readonly Cohort[]): void {
    this.cohorts = cohorts;
    this.length = cohorts.length;
    this.edition++;
    this.onNarrowing.clear();
    this.onEditing.clear();
    this.tasks.reset(cohorts.length);
    this.guards.enlist(cohorts, 1, cohorts.length, this.tasks);
  }

  noteNarrowing({ position }: Cohort): void {
    this.onNarrowing.wake(position);
  }

  /** Adds the tasks that a cohort's new tags or readings have made possible. */
  noteEdit(cohort: Cohort): void {
    const { cohorts } = this;
    const { position } = cohort;
    this.onEditing.wake(position);
    // Once cohorts have come or gone, all is about to be drawn up anew.
    if (cohorts[position] !== cohort || cohorts.length !== this.length) return;
    this.edition++;
    const end = Math.min(position + GUARD_REACH + 1, cohorts.length);
    this.guards.enlist(cohorts, Math.max(1, position - GUARD_REACH), end, this.tasks);
  }

  /** The first task whose rule must be called, or `END`. It takes what `TaskSet.take` does. */
  next(start: number, lastRule: number, running: Int32Array): number {
    const { tasks } = this;
    for (let task = start - 1; (task = tasks.take(task + 1, lastRule, running)) !== END;) {
      const rule = ruleOf(task);
      const cohort = this.cohortOf(task);
      if (!this.suits(rule, cohort)) continue;
      const isPassed = this.passed.includes(task, this.rules.stages[rule]);
      if (!isPassed && this.isBoundToFail(task, cohort)) continue;
      tasks.add(rule, positionOf(task));
      if (!isPassed) return task;
    }
    return END;
  }

  /** Whether a rule can do anything with a cohort as it is now, whatever its context. */
  suits(rule: number, { profile, extras }: Cohort): boolean {
    if (extras !== NO_EXTRAS && extras.retired.includes(rule)) return false;
    return (
      this.guards.admitsCohort(rule, profile) ||
      (this.rules.flags[rule] & RuleFlag.OutlivesTarget) !== 0
    );
  }

  /** Moves a test that has failed to the front. The rule is then due wherever it applies. */
  promote(rule: number, turn: number): void {
    const { cohorts, guards } = this;
    if (turn === 0 || this.rules.flags[rule] & RuleFlag.KeepsOrder) return;
    guards.lead(rule, guardOfRow(this.probe.rows, this.orders.promote(rule, turn)));
    guards.enlistRule(rule, cohorts, this.tasks);
  }

  startDocument(): void {
    this.orders.restore((rule, row) => this.guards.lead(rule, guardOfRow(this.probe.rows, row)));
  }

  /** Tells whether the probe finds a test that fails, and if so lets the task wait for a change. */
  private isBoundToFail(task: number, { sentence: { cohorts }, position }: Cohort): boolean {
    const { probe } = this;
    const { rows, starts } = this.orders;
    const rule = ruleOf(task);
    const flags = this.rules.flags[rule];
    const inTurn = (flags & RuleFlag.TestsInTurn) !== 0;
    const start = starts[rule];
    for (let at = start, end = starts[rule + 1]; at < end; at++) {
      if (at === start || !inTurn) probe.seen = probe.unsettled = 0;
      const outcome = probe.outcome(rows[at], cohorts, position, NO_ORIGIN);
      if (outcome === Outcome.Unsure && inTurn) break;
      if (outcome !== Outcome.Fails) continue;
      if (inTurn && at > start) {
        if (!(flags & (RuleFlag.AlwaysTests | RuleFlag.KeepsOrder))) break;
        this.promote(rule, at - start);
      }
      // Where the order is free, the tests that often fail work their way to the front.
      if (!inTurn && at > start) this.orders.advance(at);
      if (probe.unsettled !== 0) this.onNarrowing.add(task, probe.unsettled);
      this.onEditing.add(task, probe.seen);
      return true;
    }
    return false;
  }
}
