import type { Cohort } from './cohort.js';
import { GUARD_REACH, type Guards } from './guards.js';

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

/** The tasks that can come to something in a window. */
export class Agenda {
  /** The window's cohorts as they stood when the tasks were drawn up. */
  private cohorts: readonly Cohort[] = [];
  private tasks = new Int32Array(1024);
  private length = 0;
  private cursor = 0;
  /** Counts the times that cohorts were enlisted, after which a rule must be widened anew. */
  edition = 0;
  private readonly widenedIn: Float64Array;
  private readonly positions = new Int32Array(MOST_COHORTS);

  constructor(
    private readonly guards: Guards,
    ruleCount: number,
  ) {
    this.widenedIn = new Float64Array(ruleCount);
  }

  get isEmpty(): boolean {
    return this.length === 0;
  }

  cohortOf(task: number): Cohort {
    return this.cohorts[task & (MOST_COHORTS - 1)];
  }

  drawUp(cohorts: readonly Cohort[]): void {
    this.cohorts = cohorts;
    this.length = this.cursor = 0;
    this.edition++;
    for (let position = 1; position < cohorts.length; position++) this.enlist(position, false);
    if (this.length > 1) this.tasks.subarray(0, this.length).sort();
    this.tasks[this.length] = END;
  }

  /** Adds the tasks that new tags or readings at a position have made possible. */
  reconsider(position: number): void {
    this.edition++;
    const last = Math.min(position + GUARD_REACH, this.cohorts.length - 1);
    for (let near = Math.max(1, position - GUARD_REACH); near <= last; near++) {
      this.enlist(near, true);
    }
  }

  /** Once another of a rule's tests leads, its guard no longer holds: try it wherever it applies. */
  widen(rule: number): void {
    if (this.widenedIn[rule] === this.edition) return;
    this.widenedIn[rule] = this.edition;
    const { guards, cohorts, positions } = this;
    let count = 0;
    for (let position = 1; position < cohorts.length; position++) {
      if (guards.admitsCohort(rule, cohorts[position].word.profile)) positions[count++] = position;
    }
    this.from(taskOf(rule + 1, 0));
    const end = this.cursor;
    this.from(taskOf(rule, 0));
    this.resize(end, count - (end - this.cursor));
    for (let index = 0; index < count; index++) {
      this.tasks[this.cursor + index] = taskOf(rule, positions[index]);
    }
  }

  /** The first task that is not before `task`. It is usually the one after the last asked for. */
  from(task: number): number {
    const { tasks } = this;
    let { cursor } = this;
    while (cursor > 0 && tasks[cursor - 1] >= task) cursor--;
    while (tasks[cursor] < task) cursor++;
    this.cursor = cursor;
    return tasks[cursor];
  }

  private enlist(position: number, keepsOrder: boolean): void {
    const { guards, cohorts } = this;
    const candidates = guards.candidates(cohorts[position].word.profile);
    if (this.length + candidates.length >= this.tasks.length) this.grow(candidates.length);
    for (let index = 0; index < candidates.length; index++) {
      const rule = candidates[index];
      if (!guards.admitsContext(rule, cohorts, position)) continue;
      if (keepsOrder) this.insert(taskOf(rule, position));
      else this.tasks[this.length++] = taskOf(rule, position);
    }
  }

  private insert(task: number): void {
    if (this.from(task) === task) return;
    this.resize(this.cursor, 1);
    this.tasks[this.cursor] = task;
  }

  /** Moves the tasks from an index on, to make room before them or to close a gap. */
  private resize(index: number, growth: number): void {
    if (growth === 0) return;
    if (this.length + growth >= this.tasks.length) this.grow(growth);
    this.tasks.copyWithin(index + growth, index, this.length + 1);
    this.length += growth;
  }

  private grow(room: number): void {
    const tasks = new Int32Array(2 * (this.tasks.length + room));
    tasks.set(this.tasks);
    this.tasks = tasks;
  }
}

/**
 * The stretches of tasks that have been passed since a rule last changed a reading. CG-3 does not
 * try these again, even if cohorts have since been moved or removed, or variables set.
 */
export class Passed {
  /** Four numbers a stretch: its first task, the one after its last, and its range of stages. */
  private readonly stretches: number[] = [];
  private length = 0;
  private start = 0;

  forgetBefore(task: number): void {
    this.length = 0;
    this.start = task;
  }

  /** Ends the present stretch before `end`, and starts another. */
  turn(end: number, restart: number, lowStage: number, highStage: number): void {
    const { stretches } = this;
    stretches[this.length++] = this.start;
    stretches[this.length++] = end;
    stretches[this.length++] = lowStage;
    stretches[this.length++] = highStage;
    this.start = restart;
  }

  includes(task: number, stage: number): boolean {
    const { stretches } = this;
    for (let at = 0; at < this.length; at += 4) {
      const isWithin = task >= stretches[at] && task < stretches[at + 1];
      if (isWithin && stage >= stretches[at + 2] && stage <= stretches[at + 3]) return true;
    }
    return false;
  }
}
