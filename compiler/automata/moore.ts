import type { Dfa } from './dfa.js';
import { PairTable } from './pair-table.js';

const MOST_ROUNDS = 24;

/**
 * Moore's refinement, for automata without dead states. Where states have many arcs and differ
 * within a few steps, as those of rules do, it is several times quicker than Hopcroft's. It compares
 * hashes, and so checks its result. Gives nothing if that fails, or if it takes too many rounds.
 */
export function classifyByRounds(dfa: Dfa): Int32Array | undefined {
  let classes: Int32Array = dfa.values;
  for (let round = 0, count = 0; round < MOST_ROUNDS; round++) {
    const table = new PairTable();
    classes = refine(dfa, classes, table);
    if (table.size === count) return isStable(dfa, classes) ? classes : undefined;
    count = table.size;
  }
  return undefined;
}

function refine(
  { firstArc, labels, targets }: Dfa,
  classes: Int32Array,
  table: PairTable,
): Int32Array {
  const refined = new Int32Array(classes.length);
  for (let state = 0; state < classes.length; state++) {
    let hash = 0;
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      hash = Math.imul(
        hash ^ (hash >>> 15) ^ (labels[arc] << 20) ^ (classes[targets[arc]] + 2),
        0x9e3779b1,
      );
    }
    refined[state] = table.intern(classes[state], hash);
  }
  return refined;
}

/** Whether each state has the arcs of the first state of its class. */
function isStable({ firstArc, labels, targets }: Dfa, classes: Int32Array): boolean {
  const models: number[] = [];
  for (let state = 0; state < classes.length; state++) {
    const model = (models[classes[state]] ??= state);
    const shift = firstArc[model] - firstArc[state];
    if (firstArc[model + 1] - firstArc[state + 1] !== shift) return false;
    for (let arc = firstArc[state]; shift !== 0 && arc < firstArc[state + 1]; arc++) {
      if (labels[arc] !== labels[arc + shift]) return false;
      if (classes[targets[arc]] !== classes[targets[arc + shift]]) return false;
    }
  }
  return true;
}
