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
}

/** How far from its target a rule's guards look. */
export const GUARD_REACH = 3;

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
  private labels: readonly string[] | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.flags = tables.get('ruleFlags', Int32Array);
    this.stages = tables.get('ruleStages', Int32Array);
    this.targets = tables.get('ruleTargets', Int32Array);
    this.guards = tables.get('guards', Int32Array);
    this.guardStarts = tables.get('guardStarts', Int32Array);
    this.editors = tables.get('editors', Int32Array);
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
    for (let at = guardStarts[2 * rule + 1]; at < guardStarts[2 * rule + 2]; at += 2) {
      const there = position + guards[at];
      const set = guards[at + 1];
      const exists = there >= 0 && there < cohorts.length;
      if (exists ? !passesGuard(cohorts[there].bits, set) : set >= 0) return false;
    }
    return true;
  }

  private suits(rule: number, bits: Int32Array): boolean {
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
