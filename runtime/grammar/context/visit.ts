import type { Cohort } from '../cohort.js';
import { holds, Quantity } from '../profile.js';
import { NOTHING, type Reading } from '../reading.js';
import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { NO_SET, SetFlag } from '../sets.js';
import { readingInSet } from '../tags/find.js';
import { TestFlag } from './flags.js';
import { evaluate, type Probe } from './probe.js';

/** What came of testing one cohort, as bits. */
export enum Visit {
  Nothing = 0,
  Passed = 1,
  Stop = 2,
  /** The test stops here only because it does not scan. */
  StopUnlessSelf = 4,
  Barrier = 8,
  Origin = 16,
}

/** One set tried on the readings of one cohort: a test's target, or, with no test, a barrier. */
class Inspection {
  /** Whether a reading was in the set, whatever came of NOT and of the link. */
  sawMember = false;
  private linkHolds: boolean | undefined = undefined;

  constructor(
    private readonly run: Run,
    private readonly cohort: Cohort,
    private readonly set: number,
    private readonly flags: TestFlag,
    private readonly test?: Probe,
    private readonly origin?: Cohort,
  ) {}

  some(): boolean {
    const { formTags } = this.cohort.word;
    let passed = this.test !== undefined && formTags !== undefined && this.tryReading(formTags);
    if (passed && this.linkHolds !== undefined) return true;
    for (const reading of this.readings()) {
      passed = this.tryReading(reading) || passed;
      if (passed && (this.test?.link === undefined || this.linkHolds !== undefined)) return true;
    }
    if (!this.sawMember && !this.test?.part) this.noteMiss();
    return this.orAbsence(passed);
  }

  every(): boolean {
    const readings = this.readings();
    return this.orAbsence(readings.length > 0 && readings.every((each) => this.tryReading(each)));
  }

  /** A careful scan also stops at a cohort that matches only in part. */
  lookForMember(): void {
    this.linkHolds ??= false;
    this.some();
  }

  private noteMiss(): void {
    const { cohort, set } = this;
    cohort.forget(set);
    const isPartial = this.flags & (TestFlag.Active | TestFlag.Inactive);
    if (isPartial && !(this.run.sets.flags(set) & SetFlag.Special)) {
      cohort.own().missed = [...cohort.extras.missed, set];
    }
  }

  private orAbsence(passed: boolean): boolean {
    return !this.sawMember && this.flags & TestFlag.Not ? this.followLink() : passed;
  }

  private readings(): readonly Reading[] {
    const { cohort, flags, run } = this;
    let { readings } = cohort.word;
    if (flags & TestFlag.Deleted) readings = readings.concat(cohort.extras.deleted);
    if (flags & TestFlag.Delayed) readings = readings.concat(cohort.extras.delayed);
    if (flags & TestFlag.Ignored) readings = readings.concat(cohort.extras.ignored);
    if (flags & (TestFlag.Active | TestFlag.Inactive)) {
      const isActive = (each: Reading): boolean => each === run.active && cohort === run.subject;
      readings = readings.filter((each) => isActive(each) === ((flags & TestFlag.Active) !== 0));
    }
    const part = this.test?.part ?? 0;
    return part === 0 ? readings : readings.flatMap((reading) => reading.part(part) ?? []);
  }

  private tryReading(reading: Reading): boolean {
    const { run, flags } = this;
    const { bindings, captures } = run;
    const isMember = readingInSet(run, reading, this.cohort, this.set);
    this.sawMember ||= isMember;
    if (isMember && !(flags & TestFlag.Not) && (this.test === undefined || this.followLink())) {
      if (flags & TestFlag.Attach) run.attachedReadings = [...run.attachedReadings, reading];
      return true;
    }
    if (this.unifies && !(run.flags & RuleFlag.KeepsFailedBindings)) run.bindings = bindings;
    run.captures = captures;
    return false;
  }

  private get unifies(): boolean {
    return (this.run.sets.flags(this.set) & SetFlag.HoldsUnification) !== 0;
  }

  /** The last test of a template goes on with what was linked to the template. */
  private followLink(): boolean {
    const { run, cohort } = this;
    const own = this.test?.link;
    const link = own ?? run.pendingLinks.pop();
    if (link === undefined) return true;
    const { extent } = run;
    const origin = link.flags & TestFlag.NoPassOrigin ? cohort : this.origin;
    const passed = this.linkHolds ?? evaluate(run, link, cohort, origin);
    if (!this.unifies) this.linkHolds = passed;
    if (own === undefined) run.pendingLinks.push(link);
    if (!passed) run.extent = own === undefined ? extent : undefined;
    return passed;
  }
}

function cannotMatch(run: Run, cohort: Cohort, set: number, flags: TestFlag, part = 0): boolean {
  if (flags & (TestFlag.Not | TestFlag.Discarded) || cohort.partSets.includes(set)) return false;
  if (part !== 0 && run.sets.flags(set) & SetFlag.Special && isJoined(cohort)) return false;
  return !holds(cohort.bits, Quantity.Some, set) || cohort.extras.missed.includes(set);
}

function isJoined({ word }: Cohort): boolean {
  return word.readings.some(({ sub }) => sub !== undefined);
}

function isBarrier(run: Run, { flags, barrier, carefulBarrier }: Probe, cohort: Cohort): boolean {
  if (barrier === NO_SET && carefulBarrier === NO_SET) return false;
  const inspect = (set: number): Inspection | undefined =>
    set === NO_SET || cannotMatch(run, cohort, set, flags)
      ? undefined
      : new Inspection(run, cohort, set, flags & ~TestFlag.Attach);
  return inspect(barrier)?.some() === true || inspect(carefulBarrier)?.every() === true;
}

function leaveMarks(run: Run, flags: TestFlag, cohort: Cohort): void {
  if (flags & TestFlag.SetMark) run.mark = cohort;
  if (flags & TestFlag.With) run.mergeWith = cohort;
  if (flags & TestFlag.Attach && run.attachTo !== cohort) {
    run.attachTo = cohort;
    run.attachedReadings = NOTHING;
  }
  run.deepest = cohort;
}

/** Tests one cohort, follows the link from it, and tells whether a scan ends there. */
export function visit(run: Run, test: Probe, cohort: Cohort, origin: Cohort | undefined): Visit {
  const { flags } = test;
  const { captures } = run;
  leaveMarks(run, flags, cohort);
  let passed = false;
  let sawMember = false;
  if (!cannotMatch(run, cohort, test.set, flags, test.part)) {
    const inspection = new Inspection(run, cohort, test.set, flags, test, origin);
    passed = flags & TestFlag.Careful ? inspection.every() : inspection.some();
    const isCarefulScan = flags & TestFlag.Careful && flags & TestFlag.ScanFirst;
    if (isCarefulScan && !inspection.sawMember) inspection.lookForMember();
    sawMember = inspection.sawMember;
  }
  run.reached = cohort;

  let result = passed ? Visit.Passed : Visit.Nothing;
  if (cohort === origin && (test.offset !== 0 || flags & TestFlag.Scan) && cohort.position !== 0) {
    result |= Visit.Origin | Visit.Stop;
  }
  if (sawMember && (passed || flags & TestFlag.ScanFirst)) result |= Visit.Stop;
  if (!(flags & (TestFlag.Scan | TestFlag.Deep | TestFlag.Lineage))) {
    result |= Visit.Stop | Visit.StopUnlessSelf;
  }
  if (!(result & Visit.Origin) && isBarrier(run, test, cohort)) {
    run.sawBarrier = true;
    const isExempt = flags & TestFlag.Self && flags & TestFlag.NoBarrier && !(result & Visit.Stop);
    if (!isExempt) result = (result | Visit.Stop | Visit.Barrier) & ~Visit.StopUnlessSelf;
  }
  if (!passed) run.captures = captures;
  return result;
}
