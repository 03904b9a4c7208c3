// Most tests go along the text and ask only about bits. Each is also a row of a table, so that one
// hot loop can tell where a rule is bound to fail, and its function need not be called there.

import type { Tables } from '../tables.js';
import type { Cohort } from './cohort.js';
import { GUARD_REACH, nearGuard, NO_GUARD } from './guards.js';
import type { Profile } from './profile.js';
import { inSet, NO_SET } from './sets.js';

/** The numbers in a test's row. A test goes by the place where its row starts. */
export enum Column {
  Flags,
  Offset,
  Set,
  Barrier,
  CarefulBarrier,
  /** See `ProbeFlag.NeedsProof`. */
  Proof,
  /** How far before this row the linked test's starts, or 0. */
  Link,
  Count,
}

export enum ProbeFlag {
  Careful = 1 << 0,
  Not = 1 << 1,
  Negate = 1 << 2,
  Scans = 1 << 3,
  StopsAtFirst = 1 << 4,
  HasBarrier = 1 << 5,
  SetsOrigin = 1 << 6,
  PassesOrigin = 1 << 7,
  /** A cohort that has the set may yet fail the test, unless it has the set `Column.Proof` too. */
  NeedsProof = 1 << 8,
  /** A cohort that has the set only in sub-readings forgets it. See `Cohort.partSets`. */
  Forgets = 1 << 9,
  /** The row says nothing of the test. */
  Opaque = 1 << 10,
}

export enum Outcome {
  Fails,
  Holds,
  /** Only the test's code can tell, or must run for the traces that it leaves. */
  Unsure,
}

const UNGUARDED = ProbeFlag.Not | ProbeFlag.Negate | ProbeFlag.Scans | ProbeFlag.Opaque;

export const NO_ORIGIN = -1;

function isUnsure(rows: Int32Array, row: number, cohort: Cohort, isFound: boolean): boolean {
  const flags = rows[row + Column.Flags];
  if (!isFound) {
    return (flags & ProbeFlag.Forgets) !== 0 && cohort.partSets.includes(rows[row + Column.Set]);
  }
  const proof = rows[row + Column.Proof];
  if (!(flags & ProbeFlag.NeedsProof)) return false;
  return proof === NO_SET || !inSet(cohort.profile.some, proof);
}

/** The guard that a test needs to pass, if it is a plain one near its cohort. */
export function guardOfRow(rows: ArrayLike<number>, row: number): number {
  const offset = rows[row + Column.Offset];
  if (rows[row + Column.Flags] & UNGUARDED || Math.abs(offset) > GUARD_REACH) return NO_GUARD;
  return nearGuard(offset, rows[row + Column.Set]);
}

/** Foretells what tests will come to, and changes nothing. */
export class Probe {
  /** A bit for the position, modulo 32, of each cohort looked at since this was last cleared. */
  seen = 0;
  /** The same for those that could give another outcome if they lost readings. */
  unsettled = 0;
  readonly rows: Int32Array;

  constructor(tables: Tables) {
    this.rows = tables.get('tests', Int32Array);
  }

  outcome(row: number, cohorts: readonly Cohort[], from: number, outerOrigin: number): Outcome {
    const { rows } = this;
    const flags = rows[row + Column.Flags];
    if (flags & ProbeFlag.Opaque) return Outcome.Unsure;
    const offset = rows[row + Column.Offset];
    const set = rows[row + Column.Set];
    const link = rows[row + Column.Link];
    const isNot = (flags & ProbeFlag.Not) !== 0;
    const isCareful = (flags & ProbeFlag.Careful) !== 0;
    let origin = flags & ProbeFlag.PassesOrigin ? NO_ORIGIN : outerOrigin;
    if (flags & ProbeFlag.SetsOrigin) origin = from > 0 ? from : NO_ORIGIN;
    const vacuous = isNot && link === 0;
    let holds = vacuous;
    for (let at = from + offset; at >= 0 && at < cohorts.length; at += offset < 0 ? -1 : 1) {
      if (at === origin && offset !== 0) {
        holds = vacuous;
        break;
      }
      this.seen |= 1 << at;
      const cohort = cohorts[at];
      const { profile } = cohort;
      const isFound = inSet(profile.some, set);
      if (isFound && profile.isAmbiguous) this.unsettled |= 1 << at;
      if (flags >= ProbeFlag.NeedsProof && isUnsure(rows, row, cohort, isFound)) {
        return Outcome.Unsure;
      }
      // A careful test follows its link as soon as the first reading matches.
      holds = (isFound && (!isCareful || inSet(profile.first, set))) !== isNot;
      if (holds && link !== 0) {
        const linked = this.outcome(row - link, cohorts, at, origin);
        if (linked === Outcome.Unsure) return linked;
        holds = linked === Outcome.Holds;
      }
      if (holds && !isNot) {
        holds = !isCareful || inSet(profile.every, set);
        if (holds) break;
      }
      if (!(flags & ProbeFlag.Scans) || (isFound && flags & ProbeFlag.StopsAtFirst)) break;
      if (flags & ProbeFlag.HasBarrier && this.isBarred(row, profile, at, isNot)) break;
    }
    return holds === !(flags & ProbeFlag.Negate) ? Outcome.Holds : Outcome.Fails;
  }

  /** NOT turns a barrier round, as it does the target. */
  private isBarred(row: number, profile: Profile, at: number, isNot: boolean): boolean {
    const barrier = this.rows[row + Column.Barrier];
    const careful = this.rows[row + Column.CarefulBarrier];
    const meets = barrier !== NO_SET && inSet(profile.someReading, barrier);
    const mayMeet = careful !== NO_SET && inSet(profile.someReading, careful);
    if (!meets && !mayMeet) return isNot;
    if (profile.isAmbiguous) this.unsettled |= 1 << at;
    if (barrier !== NO_SET && meets !== isNot) return true;
    return careful !== NO_SET && inSet(isNot ? profile.first : profile.every, careful) !== isNot;
  }
}
