import { DEAD, ENDING_BITS, ENDING_MASK, type Ending } from './layout.js';

const SLOT_BITS = 16;
const EMPTY = 0;

export const NOT_KEPT = -1;

/**
 * The steps from prefix to prefix that a `PrefixTree` has kept. All that a search needs of a step lies
 * in one slot, since the time goes on waiting for memory: the symbol and the ending in its first
 * word, and the two prefixes, of 16 bits each, in its second.
 */
export class StepTable {
  private readonly slots = new Int32Array(2 << SLOT_BITS);

  /** The slot of a step, or `NOT_KEPT`. */
  find(prefix: number, symbol: number): number {
    const { slots } = this;
    for (let slot = firstSlot(prefix, symbol); ; slot = (slot + 2) & ((2 << SLOT_BITS) - 1)) {
      const prefixes = slots[slot + 1];
      if (prefixes === EMPTY) return NOT_KEPT;
      if (prefixes >>> 16 === prefix && slots[slot] >> ENDING_BITS === symbol) return slot;
    }
  }

  childAt(slot: number): number {
    return this.slots[slot + 1] & 0xffff;
  }

  endingAt(slot: number): Ending {
    return (this.slots[slot] & ENDING_MASK) + DEAD;
  }

  add(prefix: number, symbol: number, child: number, ending: Ending): void {
    const { slots } = this;
    let slot = firstSlot(prefix, symbol);
    while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & ((2 << SLOT_BITS) - 1);
    slots[slot] = (symbol << ENDING_BITS) | (ending - DEAD);
    slots[slot + 1] = (prefix << 16) | child;
  }

  clear(): void {
    this.slots.fill(EMPTY);
  }
}

function firstSlot(prefix: number, symbol: number): number {
  return (Math.imul((prefix << 12) ^ symbol, 0x9e3779b1) >>> (32 - SLOT_BITS)) << 1;
}
