import type { Grouping } from './grouping.js';

/** A partition of the numbers below some bound, refined by marking members and splitting. */
export class Partition {
  /** Block `block` runs from `members[starts[block]]` up to `ends[block]`, marked members first. */
  readonly members: Int32Array;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly blockOf: Int32Array;
  private readonly placeOf: Int32Array;
  private readonly markCounts: Int32Array;
  private readonly touched: number[] = [];

  constructor({ first, members }: Grouping) {
    this.members = members;
    this.blockOf = new Int32Array(members.length);
    this.placeOf = new Int32Array(members.length);
    this.markCounts = new Int32Array(members.length);
    members.forEach((member, place) => (this.placeOf[member] = place));
    for (let group = 0; group + 1 < first.length; group++) {
      if (first[group] < first[group + 1]) this.addBlock(first[group], first[group + 1]);
    }
  }

  get blockCount(): number {
    return this.starts.length;
  }

  /** A member may be marked once between two splits. */
  mark(member: number): void {
    const { members, placeOf } = this;
    const block = this.blockOf[member];
    if (this.markCounts[block] === 0) this.touched.push(block);
    const place = this.starts[block] + this.markCounts[block]++;
    const displaced = members[place];
    members[placeOf[member]] = displaced;
    placeOf[displaced] = placeOf[member];
    members[place] = member;
    placeOf[member] = place;
  }

  /** Parts marked members from unmarked ones. The smaller half becomes a new block. */
  split(): void {
    for (let block = this.touched.pop(); block !== undefined; block = this.touched.pop()) {
      const start = this.starts[block];
      const end = this.ends[block];
      const middle = start + this.markCounts[block];
      this.markCounts[block] = 0;
      if (middle === end) continue;
      if (middle - start <= end - middle) {
        this.starts[block] = middle;
        this.addBlock(start, middle);
      } else {
        this.ends[block] = middle;
        this.addBlock(middle, end);
      }
    }
  }

  private addBlock(start: number, end: number): void {
    const block = this.starts.push(start) - 1;
    this.ends.push(end);
    for (let place = start; place < end; place++) this.blockOf[this.members[place]] = block;
  }
}
