import { EMPTY_PATH, type Paths } from './paths.js';

/** The symbols of a dictionary's tags for compounding; 0 for one that it lacks. */
export interface CompoundTags {
  /** Marks a form that only occurs before another part. */
  readonly leftOnly: number;
  /** Marks a form that may be the last part. */
  readonly right: number;
}

export const JOIN = 0x2b;

const enum Bits {
  LeftOnly = 1,
  Right = 2,
  Tags = 3,
  OneJoin = 4,
}

/**
 * For each path, how many joins it has written, and which tags for compounding since the last.
 * A path's tally follows from its parent's and from its own symbol.
 */
export class PartTally {
  private readonly tallies: number[] = [0];
  private count = EMPTY_PATH + 1;

  constructor(
    private readonly paths: Paths,
    private readonly tags: CompoundTags,
  ) {}

  /** Follows `Paths.clear`. */
  clear(): void {
    this.count = EMPTY_PATH + 1;
  }

  joinsOf(path: number): number {
    return Math.floor(this.tallyOf(path) / Bits.OneJoin);
  }

  isInLeftPart(path: number): boolean {
    return (this.tallyOf(path) & Bits.LeftOnly) !== 0;
  }

  isInLastPart(path: number): boolean {
    return (this.tallyOf(path) & Bits.Right) !== 0;
  }

  private tallyOf(path: number): number {
    const { paths, tallies } = this;
    for (; this.count <= path; this.count++) {
      const before = tallies[paths.parentOf(this.count)];
      tallies[this.count] = this.after(before, paths.outputOf(this.count));
    }
    return tallies[path];
  }

  private after(tally: number, symbol: number): number {
    if (symbol === JOIN) return (tally & ~Bits.Tags) + Bits.OneJoin;
    // A tag that the dictionary lacks is 0, so there an arc that writes nothing stands for it.
    const { leftOnly, right } = this.tags;
    return tally | (symbol === leftOnly ? Bits.LeftOnly : 0) | (symbol === right ? Bits.Right : 0);
  }
}
