import { type Dfa, DfaWriter, NO_STATE } from './dfa.js';
import { groupIndices } from './grouping.js';
import { type Nfa, REJECT, START_STATE } from './nfa.js';

/** An automaton laid out like a `Dfa`, but its arcs may be empty, unsorted or of equal labels. */
export type Graph = Dfa;

/** A graph that starts at some state, and may hold much that cannot be reached from there. */
export interface Rooted {
  readonly graph: Graph;
  readonly start: number;
}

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

/** The states from `first` on, and the arcs between them. */
export function statesFrom({ firstArc, labels, targets, values }: Graph, first: number): Graph {
  const output = new DfaWriter(values.length - first, labels.length - firstArc[first]);
  for (let state = first; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (targets[arc] >= first) output.addArc(labels[arc], targets[arc] - first);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}

/** The labels of arcs and then those of final states, as they first come. All lie below `count`. */
export function labelsInUse({ labels, values }: Graph, count: number): number[] {
  const isSeen = new Uint8Array(count);
  const found: number[] = [];
  for (const list of [labels, values]) {
    for (let index = 0; index < list.length; index++) {
      const label = list[index];
      if (label === REJECT || isSeen[label]) continue;
      isSeen[label] = 1;
      found.push(label);
    }
  }
  return found;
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

/** Sorts each state's arcs, stably, by the `ranks` of their labels, or else by their labels. */
export function sortArcs(graph: Graph, ranks?: ArrayLike<number>): Graph {
  const sorted = { ...graph, labels: graph.labels.slice(), targets: graph.targets.slice() };
  const table = ranks && Int32Array.from(ranks);
  for (let state = 0; state < graph.values.length; state++) sortArcsOf(sorted, state, table);
  return sorted;
}

const INSERTION_SORT_LIMIT = 256;

/** The same for one state, in place. Says whether any arc moved. */
export function sortArcsOf(graph: Graph, state: number, ranks: Int32Array | undefined): boolean {
  const { firstArc, labels, targets } = graph;
  const first = firstArc[state];
  const end = firstArc[state + 1];
  let hasMoved = false;
  for (let next = first + 1; next < end; next++) {
    const label = labels[next];
    const rank = rankOf(label, ranks);
    if (rankOf(labels[next - 1], ranks) <= rank) continue;
    if (end - first > INSERTION_SORT_LIMIT) {
      sortMany(labels.subarray(first, end), targets.subarray(first, end), ranks);
      return true;
    }
    const target = targets[next];
    let place = next;
    for (; place > first && rankOf(labels[place - 1], ranks) > rank; place--) {
      labels[place] = labels[place - 1];
      targets[place] = targets[place - 1];
    }
    labels[place] = label;
    targets[place] = target;
    hasMoved = true;
  }
  return hasMoved;
}

function rankOf(label: number, ranks: Int32Array | undefined): number {
  return ranks === undefined ? label : ranks[label];
}

function sortMany(labels: Int32Array, targets: Int32Array, ranks: Int32Array | undefined): void {
  const arcs = labels
    .map((_, arc) => arc)
    .sort((one, other) => rankOf(labels[one], ranks) - rankOf(labels[other], ranks) || one - other);
  labels.set(gather(labels, arcs));
  targets.set(gather(targets, arcs));
}
