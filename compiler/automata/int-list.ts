/** Small enough to lie on the heap, where it is cheap to make. */
const INITIAL_CAPACITY = 16;
const GROWTH = 4;

/** A growing list of 32-bit integers, which the garbage collector neither scans nor moves. */
export class IntList {
  /** Valid below `length`, and only until the next `push`. */
  items: Int32Array;
  length = 0;

  constructor(expected = 0) {
    this.items = new Int32Array(Math.max(expected, INITIAL_CAPACITY));
  }

  /** Returns the item's index. */
  push(item: number): number {
    if (this.length === this.items.length) this.grow(this.length);
    this.items[this.length] = item;
    return this.length++;
  }

  append(items: Int32Array): void {
    if (this.length + items.length > this.items.length) this.grow(this.length + items.length);
    this.items.set(items, this.length);
    this.length += items.length;
  }

  /** The items so far, without a copy. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  private grow(needed: number): void {
    // Pages that are never written cost nothing, so a generous step only saves copying.
    const larger = new Int32Array(needed * GROWTH);
    larger.set(this.view());
    this.items = larger;
  }
}
