import { commonEnds } from '../../../../core/source/common-ends.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import type { Dictionary, Entry } from '../model.js';

/** The entries that lie before or after the one stretch in which two versions of a file differ. */
export class UnchangedEntries {
  /** By the new offset of the first. Nothing but blanks and comments parts the entries of a run. */
  private readonly runs = new Map<number, Entry[]>();
  private readonly headEnd: number;
  private readonly tailStart: number;
  private readonly growth: number;

  /** `previous` must have been read with nothing to report. */
  constructor(
    previous: Dictionary,
    private readonly source: SourceFile,
  ) {
    const before = previous.source.text;
    const { head, tail } = commonEnds(before, source.text);
    this.headEnd = head;
    this.tailStart = before.length - tail;
    this.growth = source.text.length - before.length;
    // An entity's declaration can change an entry from afar.
    if (before.includes('<!ENTITY')) return;
    for (const { entries } of [...previous.paradigms, ...previous.sections]) this.addRuns(entries);
  }

  runAt(offset: number): readonly Entry[] | undefined {
    return this.runs.get(offset);
  }

  private addRuns(entries: readonly Entry[]): void {
    const { source } = this;
    let run: Entry[] | undefined;
    let wasInTail = false;
    for (const { offset: oldOffset, length, attributes, group, parts, faults } of entries) {
      const inTail = oldOffset >= this.tailStart;
      const isIntact = inTail || oldOffset + length <= this.headEnd;
      const isReusable = isIntact && group === undefined && faults.length === 0;
      if (!isReusable || inTail !== wasInTail) run = undefined;
      wasInTail = inTail;
      if (!isReusable) continue;
      const offset = inTail ? oldOffset + this.growth : oldOffset;
      if (run === undefined) this.runs.set(offset, (run = []));
      run.push({ source, offset, length, attributes, group, parts, faults });
    }
  }
}
