import type { Tables } from '../tables.js';
import type { Cohort } from './cohort.js';
import { holds, Quantity, type Profile } from './profile.js';
import { NO_SET } from './sets.js';

export enum RuleFlag {
  /** A change makes its section run again. */
  Iterates = 1 << 0,
  Repeats = 1 << 1,
  InsideEnclosure = 1 << 2,
  OutsideEnclosure = 1 << 3,
  AfterEnclosures = 1 << 4,
  NeedsAmbiguity = 1 << 5,
  /** It does nothing to a cohort whose readings are all in its target. */
  NeedsContrast = 1 << 6,
  SpecialTarget = 1 << 7,
  SkipsMapped = 1 << 8,
  SeesProtected = 1 << 9,
  /** It has varstrings, which need what regular expressions capture. */
  Captures = 1 << 10,
  KeepsFailedBindings = 1 << 11,
  RemembersMark = 1 << 12,
  Unsafe = 1 << 13,
  UnmapsLast = 1 << 14,
  Delays = 1 << 15,
  Ignores = 1 << 16,
  Nearest = 1 << 17,
  AllowsLoop = 1 << 18,
  AllowsCrossing = 1 << 19,
  Reversed = 1 << 20,
  Outputs = 1 << 21,
  InsertsAfter = 1 << 22,
  /** Its tests run by `inTurn`. It has a guard for each, of which only the leading test's counts. */
  TestsInTurn = 1 << 23,
  KeepsOrder = 1 << 24,
}

/** How far from its target a rule's guards look. */
export const GUARD_REACH = 3;
/** The offset of a guard that always holds. */
export const NO_GUARD = 1 << 20;

/** What a rule is called in traces and errors. */
export interface RuleLabel {
  readonly keyword: string;
  readonly name: string;
  readonly file: string;
  readonly line: number;
}

/**
 * The index that spares a window the rules that cannot fire in it. A guard is a condition that a
 * rule needs and that losing readings cannot bring about: some reading at an offset is in a set,
 * or, where the set is negative (`~set`), not all of them are.
 */
export class Rules {
  readonly flags: Int32Array;
  readonly stages: Int32Array;
  readonly targets: Int32Array;
  /** Pairs of an offset and a set. Each rule has a row for its own cohort, and one for the others. */
  private readonly guards: Int32Array;
  private readonly guardStarts: Int32Array;
  /** The rules that do not need an ambiguous cohort. */
  private readonly editors: Int32Array;
  /** For the rules whose tests run in turn: their present order, and the first of each. */
  private readonly testOrders: (number[] | undefined)[];
  private readonly leaders: Int32Array;
  private labels: readonly string[] | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.flags = tables.get('ruleFlags', Int32Array);
    this.stages = tables.get('ruleStages', Int32Array);
    this.targets = tables.get('ruleTargets', Int32Array);
    this.guards = tables.get('guards', Int32Array);
    this.guardStarts = tables.get('guardStarts', Int32Array);
    this.editors = tables.get('editors', Int32Array);
    this.leaders = new Int32Array(this.flags.length);
    this.testOrders = new Array(this.flags.length);
  }

  testOrder(rule: number, count: number): readonly number[] {
    return (this.testOrders[rule] ??= Array.from({ length: count }, (_, index) => index));
  }

  /** Moves a test to the front, and tells whether the rule allows that. */
  promote(rule: number, turn: number): boolean {
    const order = this.testOrders[rule];
    if (order === undefined || this.flags[rule] & RuleFlag.KeepsOrder) return false;
    const test = order[turn];
    for (let index = turn; index > 0; index--) order[index] = order[index - 1];
    this.leaders[rule] = order[0] = test;
    return true;
  }

  restoreTestOrders(): void {
    this.testOrders.fill(undefined);
    this.leaders.fill(0);
  }

  label(rule: number): RuleLabel {
    this.labels ??= this.tables.text('ruleLabels').split('\0');
    const [keyword, name, file, line] = this.labels.slice(rule * 4, rule * 4 + 4);
    return { keyword, name, file, line: Number(line) };
  }

  candidates(profile: Profile): readonly number[] {
    if (profile.candidates !== undefined) return profile.candidates;
    const { bits, isAmbiguous } = profile;
    const count = isAmbiguous ? this.flags.length : this.editors.length;
    const candidates = [];
    for (let index = 0; index < count; index++) {
      const rule = isAmbiguous ? index : this.editors[index];
      if (this.suits(rule, bits)) candidates.push(rule);
    }
    return (profile.candidates = candidates);
  }

  suitsNeighbours(rule: number, cohorts: readonly Cohort[], position: number): boolean {
    const { guards, guardStarts } = this;
    let at = guardStarts[2 * rule + 1];
    let end = guardStarts[2 * rule + 2];
    if (this.flags[rule] & RuleFlag.TestsInTurn) {
      at += 2 * this.leaders[rule];
      end = guards[at] === NO_GUARD ? at : at + 2;
    }
    for (; at < end; at += 2) {
      const there = position + guards[at];
      const set = guards[at + 1];
      if (there < 0 || there >= cohorts.length) {
        if (set >= 0) return false;
      } else if (!passesGuard(cohorts[there].bits, set)) {
        const { partSets } = cohorts[there];
        if (partSets.length === 0 || !partSets.includes(set)) return false;
      }
    }
    return true;
  }

  suits(rule: number, bits: Int32Array): boolean {
    const { guards, guardStarts } = this;
    const target = this.targets[rule];
    if (target !== NO_SET && !holds(bits, Quantity.SomeReading, target)) return false;
    if (this.flags[rule] & RuleFlag.NeedsContrast && holds(bits, Quantity.Every, target)) {
      return false;
    }
    for (let at = guardStarts[2 * rule]; at < guardStarts[2 * rule + 1]; at += 2) {
      if (!passesGuard(bits, guards[at + 1])) return false;
    }
    return true;
  }
}

function passesGuard(bits: Int32Array, set: number): boolean {
  return set >= 0 ? holds(bits, Quantity.Some, set) : !holds(bits, Quantity.Every, ~set);
}
