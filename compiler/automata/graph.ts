import { type Dfa, DfaWriter, NO_STATE } from './dfa.js';
import { groupIndices } from './grouping.js';
import { type Nfa, REJECT, START_STATE } from './nfa.js';

/** An automaton laid out like a `Dfa`, but its arcs may be empty, unsorted or of equal labels. */
export type Graph = Dfa;

/** No automaton of a morphology comes near this, and one that passes it would fill the memory. */
export const MOST_STATES = 8_000_000;

export function graphOf({ sources, labels, targets, values, stateCount }: Nfa): Graph {
  const { first, members } = groupIndices(sources, stateCount);
  return {
    firstArc: first,
    labels: gather(labels, members),
    targets: gather(targets, members),
    values: values.slice(),
  };
}

/** `table[index]` for each of `indices`. */
export function gather(table: ArrayLike<number>, indices: Int32Array): Int32Array {
  const gathered = new Int32Array(indices.length);
  for (let place = 0; place < indices.length; place++) gathered[place] = table[indices[place]];
  return gathered;
}

/** Copies a graph into an automaton, between two of its states. Values become labels of arcs. */
export function embed(nfa: Nfa, graph: Graph, from: number, to: number): void {
  const { firstArc, labels, targets, values } = graph;
  const base = nfa.stateCount;
  for (let state = 0; state < values.length; state++) {
    nfa.addState();
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      nfa.addArc(base + state, labels[arc], base + targets[arc]);
    }
    if (values[state] !== REJECT) nfa.addArc(base + state, values[state], to);
  }
  nfa.addEpsilon(from, base);
}

/** Puts in place of each arc one arc for each of its label's `replacements`, which may be none. */
export function relabel(graph: Graph, replacements: readonly (readonly number[])[]): Graph {
  if (replacements.every((list) => list.length === 1)) {
    return { ...graph, labels: gather(replacements.flat(), graph.labels) };
  }
  const { firstArc, labels, targets, values } = graph;
  const output = new DfaWriter(values.length, labels.length);
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      for (const label of replacements[labels[arc]]) output.addArc(label, targets[arc]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}

export function arcSources({ firstArc, targets, values }: Graph): Int32Array {
  const sources = new Int32Array(targets.length);
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) sources[arc] = state;
  }
  return sources;
}

/** Puts each state from which something is accepted in a class of its own. */
export function liveStates(graph: Graph): Int32Array {
  const sources = arcSources(graph);
  const stateCount = graph.values.length;
  const { first, members } = groupIndices(graph.targets, stateCount);
  const classes = new Int32Array(stateCount).fill(NO_STATE);
  const pending = new Int32Array(stateCount);
  let count = 0;
  for (let state = 0; state < stateCount; state++) {
    if (graph.values[state] !== REJECT) pending[count++] = classes[state] = state;
  }
  while (count > 0) {
    const state = pending[--count];
    for (let index = first[state]; index < first[state + 1]; index++) {
      const source = sources[members[index]];
      if (classes[source] === NO_STATE) pending[count++] = classes[source] = source;
    }
  }
  return classes;
}

/** Keeps one state of each class, numbered breadth first. Those of class `NO_STATE` are dropped. */
export function mergeClasses(graph: Graph, classes: Int32Array): Graph {
  const { firstArc, labels, targets, values } = graph;
  const output = new DfaWriter(values.length, labels.length);
  const stateOfClass = new Int32Array(values.length).fill(NO_STATE);
  const representatives = new Int32Array(values.length);
  let count = 1;
  if (classes[START_STATE] !== NO_STATE) stateOfClass[classes[START_STATE]] = START_STATE;
  for (let next = 0; next < count; next++) {
    const state = representatives[next];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const targetClass = classes[targets[arc]];
      if (targetClass === NO_STATE) continue;
      if (stateOfClass[targetClass] === NO_STATE) {
        representatives[count] = targets[arc];
        stateOfClass[targetClass] = count++;
      }
      output.addArc(labels[arc], stateOfClass[targetClass]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}

/** Drops the states that lie on no accepted path. */
export function connect(graph: Graph): Graph {
  return mergeClasses(graph, liveStates(graph));
}

export function acceptsNothing(graph: Graph): boolean {
  return connect(graph).values.every((value) => value === REJECT);
}

/** Sorts each state's arcs, stably, by the `ranks` of their labels, which are not negative. */
export function sortArcs(graph: Graph, ranks: readonly number[]): Graph {
  const rankCount = ranks.reduce((most, rank) => Math.max(most, rank), 0) + 1;
  const byRank = groupIndices(gather(ranks, graph.labels), rankCount).members;
  const bySource = groupIndices(gather(arcSources(graph), byRank), graph.values.length).members;
  const arcs = gather(byRank, bySource);
  return { ...graph, labels: gather(graph.labels, arcs), targets: gather(graph.targets, arcs) };
}
