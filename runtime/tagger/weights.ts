import type { Tables } from '../tables.js';

/** The number of a string that the model lacks, and the node of a key that it lacks. */
export const ABSENT = 0;
export const ROOT = 1;

/** Where the search for a node's child begins. `mask` is one less than the number of slots. */
export function firstSlot(node: number, symbol: number, mask: number): number {
  const hash = Math.imul(node, 0x9e3779b1) ^ Math.imul(symbol, 0x85ebca6b);
  return (hash ^ (hash >>> 15)) & mask;
}

/** Numbers under keys that are sequences of symbols: a trie whose nodes are the slots of a hash table. */
export class Weights {
  private readonly parents: Int32Array;
  private readonly symbols: Int32Array;
  private readonly values: Float64Array;

  constructor(tables: Tables) {
    this.parents = tables.get('weightParents', Int32Array);
    this.symbols = tables.get('weightSymbols', Int32Array);
    this.values = tables.get('weights', Float64Array);
  }

  child(node: number, symbol: number): number {
    if (node === ABSENT || symbol === ABSENT) return ABSENT;
    const { parents, symbols } = this;
    const mask = parents.length - 1;
    for (
      let slot = firstSlot(node, symbol, mask);
      parents[slot] !== ABSENT;
      slot = (slot + 1) & mask
    ) {
      if (parents[slot] === node && symbols[slot] === symbol) return slot;
    }
    return ABSENT;
  }

  /** The number under a node's child, or 0. */
  at(node: number, symbol: number): number {
    return this.values[this.child(node, symbol)];
  }
}

/** The strings in a model's keys. They lie sorted, so nothing is built at start. */
export class Vocabulary {
  private readonly starts: Uint32Array;
  private text: string | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.starts = tables.get('stringStarts', Uint32Array);
  }

  /** Counts from 1. */
  symbolOf(wanted: string): number {
    const text = (this.text ??= this.tables.text('strings'));
    let low = 0;
    let high = this.starts.length - 2;
    while (low <= high) {
      const middle = (low + high) >> 1;
      const order = compare(wanted, text, this.starts[middle], this.starts[middle + 1]);
      if (order === 0) return middle + 1;
      if (order < 0) high = middle - 1;
      else low = middle + 1;
    }
    return ABSENT;
  }
}

function compare(wanted: string, text: string, start: number, end: number): number {
  const shared = Math.min(wanted.length, end - start);
  for (let index = 0; index < shared; index++) {
    const order = wanted.charCodeAt(index) - text.charCodeAt(start + index);
    if (order !== 0) return order;
  }
  return wanted.length - (end - start);
}
