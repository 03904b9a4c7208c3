import type { Table } from '../../../runtime/tables.js';
import { ABSENT, firstSlot, ROOT } from '../../../runtime/tagger/weights.js';

export type Weighted<Part> = readonly [key: readonly Part[], weight: number];

const HIGHEST_LOAD = 0.7;
/** Keeps the slots of `ABSENT` and `ROOT` from being given to another node. */
const RESERVED = -1;

export function startsOf(sizes: readonly number[]): Uint32Array {
  const starts = new Uint32Array(sizes.length + 1);
  sizes.forEach((size, index) => (starts[index + 1] = starts[index] + size));
  return starts;
}

/** Exact when keys that share a beginning are neighbours, and else too high. */
function countNodes(entries: readonly Weighted<number>[]): number {
  let count = ROOT + 1;
  let before: readonly number[] = [];
  for (const [key] of entries) {
    const firstNew = key.findIndex((symbol, depth) => symbol !== before[depth]);
    if (firstNew >= 0) count += key.length - firstNew;
    before = key;
  }
  return count;
}

/** The tables of the runtime's `Weights`. Symbols count from 1. */
export function weightTables(entries: readonly Weighted<number>[]): Record<string, Table> {
  const size = 2 ** Math.ceil(Math.log2(countNodes(entries) / HIGHEST_LOAD));
  const parents = new Int32Array(size).fill(RESERVED, 0, ROOT + 1);
  const symbols = new Int32Array(size);
  const weights = new Float64Array(size);
  const addChild = (node: number, symbol: number): number => {
    let slot = firstSlot(node, symbol, size - 1);
    while (parents[slot] !== ABSENT && (parents[slot] !== node || symbols[slot] !== symbol)) {
      slot = (slot + 1) & (size - 1);
    }
    parents[slot] = node;
    symbols[slot] = symbol;
    return slot;
  };
  for (const [key, weight] of entries) weights[key.reduce(addChild, ROOT)] = weight;
  return { weightParents: parents, weightSymbols: symbols, weights };
}

/** The tables of `Weights` and of the `Vocabulary` that gives its symbols. */
export function stringWeightTables(entries: readonly Weighted<string>[]): Record<string, Table> {
  const strings = [...new Set(entries.flatMap(([key]) => key))].sort();
  const symbols = new Map(strings.map((text, index) => [text, index + 1]));
  const symbolOf = (text: string): number => symbols.get(text) ?? ABSENT;
  return {
    ...weightTables(entries.map(([key, weight]) => [key.map(symbolOf), weight])),
    strings: new TextEncoder().encode(strings.join('')),
    stringStarts: startsOf(strings.map((text) => text.length)),
  };
}
