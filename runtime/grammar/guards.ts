import type { Tables } from '../tables.js';
import type { Cohort } from './cohort.js';
import { holds, Quantity, type Profile } from './profile.js';
import { NOTHING } from './reading.js';
import { INNER_STAGE, RuleFlag, type Rules } from './rules.js';

/** How far from its target a rule's guards look. */
export const GUARD_REACH = 3;

// A guard is a condition that a rule needs, and that losing readings cannot bring about: the cohort
// at an offset has a reading in a set, or it has one that is not. It is packed into one number.
export const NO_GUARD = -1;
const OFFSET_MASK = 7;
const IS_ABSENT = 8;
const SET_SHIFT = 4;

export function packGuard(offset: number, set: number, isAbsent: boolean): number {
  return (set << SET_SHIFT) | (isAbsent ? IS_ABSENT : 0) | (offset + GUARD_REACH);
}

function passesOn(bits: Int32Array, guard: number): boolean {
  const set = guard >> SET_SHIFT;
  return guard & IS_ABSENT ? !holds(bits, Quantity.Every, set) : holds(bits, Quantity.Some, set);
}

function passesAround(cohorts: readonly Cohort[], position: number, guard: number): boolean {
  const there = position + (guard & OFFSET_MASK) - GUARD_REACH;
  if (there < 0 || there >= cohorts.length) return (guard & IS_ABSENT) !== 0;
  const { bits, partSets } = cohorts[there];
  // A test that is bound to fail must still run if it makes the cohort forget a set.
  return passesOn(bits, guard) || (partSets !== NOTHING && partSets.includes(guard >> SET_SHIFT));
}

/** The index that spares a window the rules that cannot fire in it. */
export class Guards {
  /** Each rule has a row for its own cohort, and one for its neighbours or for each of its tests. */
  private readonly cells: Int32Array;
  private readonly starts: Int32Array;
  /** The guard of each rule that is tried first. Most candidates get no further. */
  private readonly leading: Int32Array;
  private readonly leadingAtStart: Int32Array;
  /** The rules that do not need an ambiguous cohort. */
  private readonly editors: Int32Array;
  private readonly testOrders: (number[] | undefined)[];

  constructor(
    private readonly rules: Rules,
    tables: Tables,
  ) {
    this.cells = tables.get('guards', Int32Array);
    this.starts = tables.get('guardStarts', Int32Array);
    this.leadingAtStart = tables.get('leadingGuards', Int32Array);
    this.leading = this.leadingAtStart.slice();
    this.editors = tables.get('editors', Int32Array);
    this.testOrders = new Array(rules.flags.length);
  }

  candidates(profile: Profile): readonly number[] {
    return profile.candidates ?? (profile.candidates = this.findCandidates(profile));
  }

  admitsCohort(rule: number, { bits, isAmbiguous }: Profile): boolean {
    const { cells, starts, rules } = this;
    const flags = rules.flags[rule];
    if (flags & RuleFlag.NeedsAmbiguity && !isAmbiguous) return false;
    const target = rules.targets[rule];
    if (!holds(bits, Quantity.SomeReading, target)) return false;
    if (flags & RuleFlag.NeedsContrast && holds(bits, Quantity.Every, target)) return false;
    for (let at = starts[2 * rule]; at < starts[2 * rule + 1]; at++) {
      if (!passesOn(bits, cells[at])) return false;
    }
    return true;
  }

  admitsContext(rule: number, cohorts: readonly Cohort[], position: number): boolean {
    const guard = this.leading[rule];
    if (guard === NO_GUARD) return true;
    return passesAround(cohorts, position, guard) && this.passesOthers(rule, cohorts, position);
  }

  /** The present order of the tests of a rule that runs them in turn. */
  testOrder(rule: number): readonly number[] {
    const count = this.starts[2 * rule + 2] - this.starts[2 * rule + 1];
    return (this.testOrders[rule] ??= Array.from({ length: count }, (_, index) => index));
  }

  /** Moves a test to the front, and tells whether the rule allows that. */
  promote(rule: number, turn: number): boolean {
    const order = this.testOrders[rule];
    if (order === undefined || this.rules.flags[rule] & RuleFlag.KeepsOrder) return false;
    const test = order[turn];
    for (let index = turn; index > 0; index--) order[index] = order[index - 1];
    order[0] = test;
    this.leading[rule] = this.cells[this.starts[2 * rule + 1] + test];
    return true;
  }

  restoreTestOrders(): void {
    this.testOrders.fill(undefined);
    this.leading.set(this.leadingAtStart);
  }

  private findCandidates(profile: Profile): readonly number[] {
    const { isAmbiguous } = profile;
    const count = isAmbiguous ? this.leading.length : this.editors.length;
    const candidates = [];
    for (let index = 0; index < count; index++) {
      const rule = isAmbiguous ? index : this.editors[index];
      if (this.admitsCohort(rule, profile) && this.rules.stages[rule] !== INNER_STAGE) {
        candidates.push(rule);
      }
    }
    return candidates.slice();
  }

  private passesOthers(rule: number, cohorts: readonly Cohort[], position: number): boolean {
    const { cells, starts } = this;
    if (this.rules.flags[rule] & RuleFlag.TestsInTurn) return true;
    for (let at = starts[2 * rule + 1] + 1; at < starts[2 * rule + 2]; at++) {
      if (!passesAround(cohorts, position, cells[at])) return false;
    }
    return true;
  }
}
