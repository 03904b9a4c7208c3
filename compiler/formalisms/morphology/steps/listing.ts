/**
 * `lt-comp` numbers symbol pairs as they first come in AT&T text, and those numbers decide the order
 * of a word's analyses. So arcs and states are listed as HFST lists them.
 */
import { NO_STATE } from '../../../automata/dfa.js';
import { type Fst, Labels, renumber } from '../../../automata/fst/fst.js';
import type { Memory } from '../../../automata/fst/memory.js';
import { minimalOver } from '../../../automata/fst/minimal-over.js';
import { gather, type Graph, labelsInUse, sortArcs } from '../../../automata/graph.js';
import { START_STATE } from '../../../automata/nfa.js';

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
  const labels = inOrderOfUse(fst, new Labels());
  const graph = renumber(fst.graph, labels.numbersOf(fst.labels));
  return { labels, graph, isMinimal: fst.isMinimal };
}

/** HFST's minimisation leaves each state's arcs in the order in which their pairs first came. */
export function minimalInOrder(fst: Fst, memory?: Memory): Fst {
  return minimalOver(fst, inOrderOfUse(fst, new Labels(fst.labels.symbols)), memory);
}

function inOrderOfUse({ labels, graph }: Fst, fresh: Labels): Labels {
  const { symbols, inputs, outputs, weights } = labels;
  for (const label of labelsInUse(graph, inputs.length)) {
    fresh.named(symbols[inputs[label]], symbols[outputs[label]], weights[label]);
  }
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
