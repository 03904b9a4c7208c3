import { IntList } from './int-list.js';

const INITIAL_SLOTS = 16;

/** Numbers distinct pairs of integers from 0, in the order in which they first come. */
export class PairTable {
  /** The two halves of each pair, side by side. */
  private readonly halves = new IntList();
  /** Open addressing; a slot holds a pair's number plus one. */
  private slots = new Int32Array(INITIAL_SLOTS);
  size = 0;

  firstOf(id: number): number {
    return this.halves.items[2 * id];
  }

  secondOf(id: number): number {
    return this.halves.items[2 * id + 1];
  }

  /** The number of a pair, or -1 if it has not come yet. */
  find(first: number, second: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash(first, second) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0 || (this.firstOf(id) === first && this.secondOf(id) === second)) return id;
    }
  }

  intern(first: number, second: number): number {
    const { slots } = this;
    const { items } = this.halves;
    const mask = slots.length - 1;
    let slot = hash(first, second) & mask;
    for (let id = slots[slot] - 1; id >= 0; id = slots[slot] - 1) {
      if (items[2 * id] === first && items[2 * id + 1] === second) return id;
      slot = (slot + 1) & mask;
    }
    this.halves.push(first);
    this.halves.push(second);
    slots[slot] = ++this.size;
    if (this.size * 2 > mask) this.grow();
    return this.size - 1;
  }

  private grow(): void {
    const slots = new Int32Array(this.slots.length * (this.size < 1 << 16 ? 4 : 2));
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hash(this.firstOf(id), this.secondOf(id)) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}

function hash(first: number, second: number): number {
  const mixed = Math.imul(first, 0x9e3779b1) ^ Math.imul(second, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}
