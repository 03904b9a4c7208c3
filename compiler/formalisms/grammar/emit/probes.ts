// Writes tests as the rows of a table. See `runtime/grammar/probe.ts`.

import { Column, ProbeFlag } from '../../../../runtime/grammar/probe.js';
import { NO_SET } from '../../../../runtime/grammar/sets.js';
import type { TagSet, Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import { Looks } from './looks.js';

const FLAGS = [
  [TestFlag.Careful, ProbeFlag.Careful],
  [TestFlag.Not, ProbeFlag.Not],
  [TestFlag.Negate, ProbeFlag.Negate],
  [TestFlag.Scan, ProbeFlag.Scans],
  [TestFlag.ScanFirst, ProbeFlag.StopsAtFirst],
  [TestFlag.NoPassOrigin, ProbeFlag.SetsOrigin],
  [TestFlag.PassOrigin, ProbeFlag.PassesOrigin],
] as const;

/** The last three matter only to a rule that goes on to act. */
const KNOWN_FLAGS = FLAGS.reduce(
  (all, [flag]) => all | flag,
  TestFlag.SetMark | TestFlag.Attach | TestFlag.With,
);

/** The row of the tests that no other row can stand for. */
export const OPAQUE = 0;

export class ProbeTable {
  readonly cells: number[] = [];
  private readonly known = new Map<string, number>();

  constructor(private readonly emission: Emission) {
    this.add([ProbeFlag.Opaque, 0, NO_SET, NO_SET, NO_SET, NO_SET], undefined);
  }

  /** The row for one of a rule's tests. */
  rowOf(test: Test, captures: boolean): number {
    const { noPassOrigin } = this.emission.options.habits;
    const setsOrigin = noPassOrigin && !(test.flags & TestFlag.PassOrigin);
    return this.chain(test, captures, setsOrigin ? ProbeFlag.SetsOrigin : 0);
  }

  private chain(test: Test, captures: boolean, givenFlags = 0): number {
    const { sets, plan } = this.emission;
    const { target, part, link } = test;
    if (target === undefined || !this.fits(test, captures)) return OPAQUE;
    const idOf = (set: TagSet | undefined): number => (set ? sets.idOf(set) : NO_SET);
    const isExact = new Looks(this.emission, captures).isByBits(test) && !plan.missable.has(target);
    const isForgettable = plan.forgettable.has(target);
    // A set in a sub-reading counts for sure only if a main reading has it too.
    const recalls = isForgettable && part !== 0 && !(test.flags & TestFlag.Not);
    const barriers = test.flags & TestFlag.Scan ? [test.barrier, test.carefulBarrier] : [];
    const flags =
      (barriers.some(Boolean) ? ProbeFlag.HasBarrier : 0) |
      FLAGS.reduce((all, [flag, own]) => (test.flags & flag ? all | own : all), givenFlags) |
      (!isExact || recalls ? ProbeFlag.NeedsProof : 0) |
      (isForgettable && part === 0 ? ProbeFlag.Forgets : 0);
    const proof = isExact && recalls ? target : undefined;
    return this.add(
      [flags, test.offset, ...[sets.view(target, part), barriers[0], barriers[1], proof].map(idOf)],
      link && this.chain(link, captures),
    );
  }

  /** Whether a test stays in its window, goes one way along the text, and has plain barriers. */
  private fits({ axis, flags, offset, barrier, carefulBarrier }: Test, captures: boolean): boolean {
    const { members, plan, options } = this.emission;
    if (axis !== 'text' || flags & ~KNOWN_FLAGS) return false;
    if (!(flags & TestFlag.Scan)) return true;
    const isPlain = (set: TagSet | undefined): boolean =>
      set === undefined || (members.isExact(set, captures) && !plan.forgettable.has(set));
    return offset !== 0 && !options.habits.alwaysSpan && [barrier, carefulBarrier].every(isPlain);
  }

  private add(columns: readonly number[], link: number | undefined): number {
    const key = `${columns.join()} ${link}`;
    let row = this.known.get(key);
    if (row === undefined) {
      this.known.set(key, (row = this.cells.length));
      this.cells.push(...columns);
      this.cells[row + Column.Link] = link === undefined ? 0 : row - link;
    }
    return row;
  }
}
