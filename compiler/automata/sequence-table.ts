import { IntList } from './int-list.js';

const EMPTY_SLOT = 0;
const HASH_MULTIPLIER = 0x9e3779b1;
const INITIAL_SLOTS = 16;

/**
 * Numbers distinct sequences of integers from 0, in the order in which they first come.
 * A sequence is written with `push` and ended with `intern`, so that none is allocated.
 */
export class SequenceTable {
  private readonly content = new IntList();
  /** Where each sequence begins in `content`; the last is the one being written. */
  private readonly starts = new IntList();
  private readonly hashes = new IntList();
  private hash = 0;
  /** Open addressing; a slot holds a sequence's number plus one. */
  private slots = new Int32Array(INITIAL_SLOTS);

  constructor() {
    this.starts.push(0);
  }

  get size(): number {
    return this.hashes.length;
  }

  lengthOf(id: number): number {
    return this.starts.items[id + 1] - this.starts.items[id];
  }

  itemOf(id: number, index: number): number {
    return this.content.items[this.starts.items[id] + index];
  }

  push(item: number): void {
    this.content.push(item);
    const mixed = Math.imul((this.hash + item + 1) | 0, HASH_MULTIPLIER);
    this.hash = mixed ^ (mixed >>> 15);
  }

  /** Ends the sequence being written, and returns its number. */
  intern(): number {
    const { slots, hash, hashes } = this;
    const mask = slots.length - 1;
    let slot = hash & mask;
    this.hash = 0;
    for (; slots[slot] !== EMPTY_SLOT; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (hashes.items[id] === hash && this.equalsOpenSequence(id)) {
        this.content.length = this.starts.items[hashes.length];
        return id;
      }
    }
    const id = hashes.push(hash);
    slots[slot] = id + 1;
    this.starts.push(this.content.length);
    if (id * 2 > mask) this.growSlots();
    return id;
  }

  private equalsOpenSequence(id: number): boolean {
    const { items, length: end } = this.content;
    const start = this.starts.items[id];
    const openStart = this.starts.items[this.size];
    const length = end - openStart;
    if (this.lengthOf(id) !== length) return false;
    for (let index = 0; index < length; index++) {
      if (items[start + index] !== items[openStart + index]) return false;
    }
    return true;
  }

  private growSlots(): void {
    const slots = new Int32Array(this.slots.length * 4);
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = this.hashes.items[id] & mask;
      while (slots[slot] !== EMPTY_SLOT) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}
