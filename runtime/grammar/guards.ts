import { rowStarts } from '../rows.js';
import type { Tables } from '../tables.js';
import type { Cohort } from './cohort.js';
import type { Profile } from './profile.js';
import { RuleFlag, type Rules } from './rules.js';
import { inSet, lowestBit, NO_SET, type Signature } from './sets.js';
import { MOST_COHORTS, type TaskSet } from './task-set.js';

/** How far from its target a rule's guards look. */
export const GUARD_REACH = 3;

// A guard is a condition that a rule needs, and that losing readings cannot bring about.
// One on the rule's own cohort is a set that some reading is in, or `~set` if some must not be.
// One on a neighbour packs its offset with a set that some reading is in.
export const NO_GUARD = -1;
export const NEAR_GUARDS = 2;
const NO_RULE = -1;
const OFFSET_BITS = 3;
const OFFSET_MASK = (1 << OFFSET_BITS) - 1;

export function nearGuard(offset: number, set: number): number {
  return (set << OFFSET_BITS) | (offset + GUARD_REACH);
}

function passes(around: readonly Signature[], position: number, guard: number): boolean {
  return (
    guard === NO_GUARD || inSet(around[position + (guard & OFFSET_MASK)], guard >> OFFSET_BITS)
  );
}

/** The index that spares a window the rules that cannot fire in it. */
export class Guards {
  private readonly own: Int32Array;
  private readonly ownStarts: Int32Array;
  /** `NEAR_GUARDS` for each rule. Most candidates get no further than the first. */
  private readonly near: Int32Array;
  /** Each rule is filed under the rarest set that its cohort must have, in a chain for each set. */
  private readonly firstBySet: Int32Array;
  private readonly nextBySet: Int32Array;
  /** The rules that do not need an ambiguous cohort. */
  private readonly editors: Int32Array;
  /** What guards see at each position of the window, from `-GUARD_REACH` on. */
  private readonly around: Signature[];
  /** A bit for each position whose cohort was ambiguous when it was enlisted. */
  private readonly ambiguous = new Int32Array(MOST_COHORTS >> 5);

  /** @param nowhere An empty signature. */
  constructor(
    private readonly rules: Rules,
    tables: Tables,
    private readonly nowhere: Signature,
  ) {
    this.around = [nowhere];
    this.own = tables.get('ownGuards', Int32Array);
    this.ownStarts = rowStarts(tables, 'ownGuards');
    this.near = tables.get('nearGuards', Int32Array).slice();
    this.firstBySet = new Int32Array(32 * nowhere.length).fill(NO_RULE);
    this.nextBySet = tables.get('ruleKeys', Int32Array).slice();
    for (let rule = 0; rule < rules.count; rule++) {
      const set = this.nextBySet[rule];
      if (set === NO_SET) continue;
      this.nextBySet[rule] = this.firstBySet[set];
      this.firstBySet[set] = rule;
    }
    this.editors = tables.get('editors', Int32Array);
  }

  /** In no particular order. */
  candidates(profile: Profile): readonly number[] {
    return profile.candidates ?? (profile.candidates = this.findCandidates(profile));
  }

  admitsCohort(rule: number, profile: Profile): boolean {
    const { own, ownStarts, rules } = this;
    const flags = rules.flags[rule];
    if (flags & RuleFlag.NeedsAmbiguity && !profile.isAmbiguous) return false;
    const target = rules.targets[rule];
    if (!inSet(profile.someReading, target)) return false;
    if (flags & RuleFlag.NeedsContrast && inSet(profile.every, target)) return false;
    for (let at = ownStarts[rule]; at < ownStarts[rule + 1]; at++) {
      const guard = own[at];
      if (guard < 0 ? inSet(profile.every, ~guard) : !inSet(profile.some, guard)) return false;
    }
    return true;
  }

  /** Marks the rules whose guards pass at some positions of a window. */
  enlist(cohorts: readonly Cohort[], start: number, end: number, tasks: TaskSet): void {
    const { near, around, ambiguous, nowhere } = this;
    const last = end + GUARD_REACH;
    for (let at = start - GUARD_REACH; at < last; at++) {
      around[at + GUARD_REACH] =
        at >= 0 && at < cohorts.length ? cohorts[at].profile.stirring : nowhere;
    }
    for (let position = start; position < end; position++) {
      const { profile } = cohorts[position];
      if (profile.isAmbiguous) ambiguous[position >> 5] |= 1 << position;
      else ambiguous[position >> 5] &= ~(1 << position);
      const candidates = this.candidates(profile);
      for (let index = 0; index < candidates.length; index++) {
        const rule = candidates[index];
        if (!passes(around, position, near[NEAR_GUARDS * rule])) continue;
        if (!passes(around, position, near[NEAR_GUARDS * rule + 1])) continue;
        tasks.add(rule, position);
      }
    }
  }

  /** The same for one rule, in the window that was enlisted last. */
  enlistRule(rule: number, cohorts: readonly Cohort[], tasks: TaskSet): void {
    const { around, ambiguous, rules } = this;
    const guard = this.near[NEAR_GUARDS * rule];
    const others = rules.flags[rule] & RuleFlag.NeedsAmbiguity ? 0 : -1;
    for (let word = 0; 32 * word < cohorts.length; word++) {
      for (let left = ambiguous[word] | others; left !== 0; left &= left - 1) {
        const position = 32 * word + lowestBit(left);
        if (position >= cohorts.length) break;
        const hasTarget = inSet(around[position + GUARD_REACH], rules.targets[rule]);
        if (!hasTarget || position === 0 || !passes(around, position, guard)) continue;
        if (this.admitsCohort(rule, cohorts[position].profile)) tasks.add(rule, position);
      }
    }
  }

  /** For a rule that runs its tests in turn, only the guard of the leading one counts. */
  lead(rule: number, guard: number): void {
    this.near[NEAR_GUARDS * rule] = guard;
  }

  private findCandidates(profile: Profile): readonly number[] {
    const { firstBySet, nextBySet, editors } = this;
    const { some } = profile;
    const found: number[] = [];
    if (profile.isAmbiguous) {
      for (let word = 0; word < some.length; word++) {
        for (let left = some[word]; left !== 0; left &= left - 1) {
          let rule = firstBySet[32 * word + lowestBit(left)];
          for (; rule !== NO_RULE; rule = nextBySet[rule]) {
            if (this.admitsCohort(rule, profile)) found.push(rule);
          }
        }
      }
    } else {
      for (let index = 0; index < editors.length; index++) {
        if (this.admitsCohort(editors[index], profile)) found.push(editors[index]);
      }
    }
    return found.slice();
  }
}
