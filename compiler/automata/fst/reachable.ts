import { NO_STATE } from '../dfa.js';
import type { Graph, Rooted } from '../graph.js';
import { REJECT } from '../nfa.js';

interface Walk {
  /** By state: `NO_STATE` for those that are left out. */
  readonly live?: Int32Array;
  /** May reorder the state's arcs. */
  readonly onEntering?: (state: number) => void;
}

/**
 * The states that the start leads to, breadth first, so that nothing in the result tells how the
 * whole graph was numbered. `relabel` is asked once for each label in use, as they first come.
 * `origins` has the number that each state had.
 */
export function reachable(
  { graph: whole, start }: Rooted,
  labelCount: number,
  relabel: (label: number) => number,
  { live, onEntering }: Walk = {},
): { graph: Graph; origins: Int32Array } {
  const {
    firstArc: oldFirstArc,
    labels: oldLabels,
    targets: oldTargets,
    values: oldValues,
  } = whole;
  const newLabels = new Int32Array(labelCount).fill(NO_STATE);
  // A state's number plus one.
  const numbers = new Int32Array(oldValues.length);
  const origins = new Int32Array(oldValues.length);
  const values = new Int32Array(oldValues.length);
  const firstArc = new Int32Array(oldValues.length + 1);
  const labels = new Int32Array(oldLabels.length);
  const targets = new Int32Array(oldLabels.length);
  let count = 1;
  let arcCount = 0;
  origins[0] = start;
  numbers[start] = 1;
  for (let state = 0; state < count; state++) {
    const origin = origins[state];
    onEntering?.(origin);
    for (let arc = oldFirstArc[origin], end = oldFirstArc[origin + 1]; arc < end; arc++) {
      const target = oldTargets[arc];
      if (live !== undefined && live[target] === NO_STATE) continue;
      if (numbers[target] === 0) {
        origins[count] = target;
        numbers[target] = ++count;
      }
      const label = oldLabels[arc];
      if (newLabels[label] === NO_STATE) newLabels[label] = relabel(label);
      labels[arcCount] = newLabels[label];
      targets[arcCount++] = numbers[target] - 1;
    }
    firstArc[state + 1] = arcCount;
    const value = oldValues[origin];
    if (value !== REJECT && newLabels[value] === NO_STATE) newLabels[value] = relabel(value);
    values[state] = value === REJECT ? REJECT : newLabels[value];
  }
  const graph = {
    firstArc: firstArc.subarray(0, count + 1),
    labels: labels.subarray(0, arcCount),
    targets: targets.subarray(0, arcCount),
    values: values.subarray(0, count),
  };
  return { graph, origins: origins.subarray(0, count) };
}
