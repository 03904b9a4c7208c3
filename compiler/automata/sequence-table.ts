const EMPTY_SLOT = 0;
const HASH_MULTIPLIER = 0x9e3779b1;
const INITIAL_SLOTS = 16;

/**
 * Numbers distinct sequences of integers from 0, in the order in which they first come.
 * A sequence is written with `push` and ended with `intern`, so that none is allocated.
 */
export class SequenceTable {
  /** Sequence `id` runs from `items[starts[id]]` up to `starts[id + 1]`. */
  items = new Int32Array(INITIAL_SLOTS);
  readonly starts: number[] = [0];
  private end = 0;
  private hash = 0;
  private readonly hashes: number[] = [];
  /** Open addressing; a slot holds a sequence's number plus one. */
  private slots = new Int32Array(INITIAL_SLOTS);

  get size(): number {
    return this.hashes.length;
  }

  push(item: number): void {
    if (this.end === this.items.length) {
      const larger = new Int32Array(this.end * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.end++] = item;
    const mixed = Math.imul(this.hash + item + 1, HASH_MULTIPLIER);
    this.hash = (mixed ^ (mixed >>> 15)) >> 1;
  }

  /** Ends the sequence being written, and returns its number. */
  intern(): number {
    const { slots, hash } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (; slots[slot] !== EMPTY_SLOT; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (this.hashes[id] === hash && this.equalsOpenSequence(id)) {
        this.end = this.starts[this.size];
        this.hash = 0;
        return id;
      }
    }
    slots[slot] = this.hashes.push(hash);
    this.starts.push(this.end);
    this.hash = 0;
    if (this.size * 2 > slots.length) this.growSlots();
    return this.size - 1;
  }

  private equalsOpenSequence(id: number): boolean {
    const { items, starts } = this;
    const start = starts[id];
    const openStart = starts[this.size];
    const length = this.end - openStart;
    if (starts[id + 1] - start !== length) return false;
    for (let index = 0; index < length; index++) {
      if (items[start + index] !== items[openStart + index]) return false;
    }
    return true;
  }

  private growSlots(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = this.hashes[id] & mask;
      while (slots[slot] !== EMPTY_SLOT) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}
