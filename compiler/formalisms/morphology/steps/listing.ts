/**
 * `lt-comp` numbers symbol pairs as they first come in AT&T text, and those numbers decide the order
 * of a word's analyses. So arcs and states are listed as HFST lists them.
 */
import { NO_STATE } from '../../../automata/dfa.js';
import { withWeightlessEpsilons } from '../../../automata/fst/epsilons.js';
import { type Fst, Labels, renumber } from '../../../automata/fst/fst.js';
import { labelsWithoutEpsilons } from '../../../automata/fst/label-order.js';
import { type Lineage, NAMELESS } from '../../../automata/fst/lineage.js';
import type { Memory } from '../../../automata/fst/memory.js';
import { minimalOver } from '../../../automata/fst/minimal-over.js';
import { gather, type Graph, labelsInUse, sortArcs } from '../../../automata/graph.js';
import { START_STATE } from '../../../automata/nfa.js';
import { PairTable } from '../../../automata/pair-table.js';

/** As after the optimised look-up format, which sorts arcs by the name of their input. */
export function inLookUpOrder({ labels, graph, lineage }: Fst): Fst {
  const places = new Map(labels.symbols.toSorted().map((name, place) => [name, place]));
  const ranks = labels.inputs.map((input) => places.get(labels.symbols[input]) ?? 0);
  const sorted = sortArcs(graph, ranks);
  const { numbers, seen } = numberedFromStack(sorted);
  return {
    labels,
    graph: listed(sorted, seen, numbers),
    lineage: lineage && { ...lineage, names: gather(lineage.names, seen) },
  };
}

/** As after a way through AT&T text: only the symbols in use are named, as they first come. */
export function asReadBack(fst: Fst): Fst {
  const labels = inOrder(labelsInUse(fst.graph, fst.labels.inputs.length), fst.labels, []);
  const graph = renumber(fst.graph, labels.numbersOf(fst.labels));
  return { labels, graph, isMinimal: fst.isMinimal };
}

/** HFST's minimisation leaves each state's arcs in the order in which their pairs first came. */
export function minimalInOrder(given: Fst, memory?: Memory): Fst {
  const { labels, graph } = withWeightlessEpsilons(given);
  const order = byPair(labelsWithoutEpsilons(graph, labels.inputs.length), labels);
  const lineage = given.lineage && padded(given.lineage, graph.values.length);
  const fst = graph === given.graph ? given : { labels, graph, lineage };
  return minimalOver(fst, inOrder(order, labels, labels.symbols), memory);
}

/** Labels that differ only in weight come where the first of them does. */
function byPair(order: readonly number[], { inputs, outputs }: Labels): number[] {
  const pairs = new PairTable();
  const ranks = new Map(order.map((label) => [label, pairs.intern(inputs[label], outputs[label])]));
  return order.toSorted((one, other) => (ranks.get(one) ?? 0) - (ranks.get(other) ?? 0));
}

/** The states that owe a weight count as new each time, which does a minimisation no harm. */
function padded(lineage: Lineage, stateCount: number): Lineage {
  if (lineage.names.length === stateCount) return lineage;
  const names = new Int32Array(stateCount).fill(NAMELESS);
  names.set(lineage.names);
  return { ...lineage, names };
}

function inOrder(order: readonly number[], labels: Labels, known: readonly string[]): Labels {
  const { symbols, inputs, outputs, weights } = labels;
  const fresh = new Labels(known);
  for (const label of order)
    fresh.named(symbols[inputs[label]], symbols[outputs[label]], weights[label]);
  return fresh;
}

/** A state gets its number when it is first seen, and the state seen last is looked at first. */
function numberedFromStack(graph: Graph): Record<'numbers' | 'seen', Int32Array> {
  const { firstArc, targets, values } = graph;
  const numbers = new Int32Array(values.length).fill(NO_STATE);
  const seen = new Int32Array(values.length);
  const pending = new Int32Array(values.length);
  let count = 1;
  numbers[START_STATE] = START_STATE;
  for (let depth = 1; depth > 0;) {
    const state = pending[--depth];
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      const target = targets[arc];
      if (numbers[target] !== NO_STATE) continue;
      seen[count] = pending[depth++] = target;
      numbers[target] = count++;
    }
  }
  return { numbers, seen: seen.subarray(0, count) };
}

function listed(graph: Graph, states: Int32Array, numbers: Int32Array): Graph {
  const firstArc = new Int32Array(states.length + 1);
  const labels = new Int32Array(graph.labels.length);
  const targets = new Int32Array(graph.labels.length);
  let count = 0;
  for (let index = 0; index < states.length; index++) {
    const state = states[index];
    for (let arc = graph.firstArc[state], end = graph.firstArc[state + 1]; arc < end; arc++) {
      labels[count] = graph.labels[arc];
      targets[count++] = numbers[graph.targets[arc]];
    }
    firstArc[index + 1] = count;
  }
  const values = gather(graph.values, states);
  return {
    firstArc,
    labels: labels.subarray(0, count),
    targets: targets.subarray(0, count),
    values,
  };
}
