const NONE = -1;

/** Numbered things under their fingerprints, with no object for each. */
export class Shelves {
  /** A fingerprint, its thing, and the next entry of the same shelf. */
  private entries = new Int32Array(3 * 1024);
  private end = 0;
  private firstEntries: Int32Array | undefined = undefined;

  /** Only before the first `take`. */
  put(fingerprint: number, thing: number): void {
    if (this.end === this.entries.length) {
      const entries = new Int32Array(4 * this.end);
      entries.set(this.entries);
      this.entries = entries;
    }
    this.entries[this.end] = fingerprint;
    this.entries[this.end + 1] = thing;
    this.end += 3;
  }

  /** Takes out the things that have a fingerprint, in the order in which they were put. */
  take(fingerprint: number): number[] {
    const { entries } = this;
    const firstEntries = (this.firstEntries ??= this.link());
    const shelf = fingerprint % firstEntries.length;
    const things: number[] = [];
    for (let entry = firstEntries[shelf], kept = NONE; entry !== NONE; entry = entries[entry + 2]) {
      if (entries[entry] !== fingerprint) {
        kept = entry;
        continue;
      }
      things.push(entries[entry + 1]);
      if (kept === NONE) firstEntries[shelf] = entries[entry + 2];
      else entries[kept + 2] = entries[entry + 2];
    }
    return things;
  }

  private link(): Int32Array {
    const { entries } = this;
    const firstEntries = new Int32Array((this.end / 3) | 1).fill(NONE);
    for (let entry = this.end - 3; entry >= 0; entry -= 3) {
      const shelf = entries[entry] % firstEntries.length;
      entries[entry + 2] = firstEntries[shelf];
      firstEntries[shelf] = entry;
    }
    return firstEntries;
  }
}
