/** The regular operations on graphs over one set of labels. */
import { determiniseGraph, StateLimitError } from './determinise.js';
import { type Dfa, DfaWriter, follow, NO_STATE } from './dfa.js';
import { embed, type Graph, graphOf, MOST_STATES } from './graph.js';
import { minimise } from './minimise.js';
import { EPSILON_LABEL, Nfa, REJECT, START_STATE } from './nfa.js';
import { PairGraph } from './pair-graph.js';

export function reduce(graph: Graph): Dfa {
  return minimise(determiniseGraph(graph));
}

/** Lets `connect` lay paths from the start state to the one accepting state. */
export function between(connect: (nfa: Nfa, end: number) => void): Graph {
  const nfa = new Nfa();
  const end = nfa.addState();
  nfa.accept(end);
  connect(nfa, end);
  return graphOf(nfa);
}

/** Accepts any one of the labels. */
export function oneOf(labels: Iterable<number>): Graph {
  return between((nfa, end) => {
    for (const label of labels) nfa.addArc(START_STATE, label, end);
  });
}

/** Accepts any string of the labels. */
export function anyOf(labels: Iterable<number>): Graph {
  const output = new DfaWriter();
  for (const label of labels) output.addArc(label, START_STATE);
  output.closeState(0);
  return output.finish();
}

export function chain(labels: Iterable<number>): Graph {
  return between((nfa, end) => {
    let state = START_STATE;
    for (const label of labels) state = nfa.extend(state, label);
    nfa.addEpsilon(state, end);
  });
}

/** Adds no empty arcs but those from the new start state, since look-up counts them. */
export function unite(graphs: readonly Graph[]): Graph {
  const output = new DfaWriter();
  let base = 1;
  for (const { values } of graphs)
    output.addArc(EPSILON_LABEL, (base += values.length) - values.length);
  output.closeState(REJECT);
  graphs.reduce((start, graph) => append(output, graph, start, false), 1);
  return output.finish();
}

export function concatenate(graphs: readonly Graph[]): Graph {
  const output = new DfaWriter();
  if (graphs.length === 0) output.closeState(0);
  graphs.reduce(
    (start, graph, index) => append(output, graph, start, index < graphs.length - 1),
    0,
  );
  return output.finish();
}

/** Gives the number of the next state, to which the final states lead if the graph `goesOn`. */
function append(output: DfaWriter, graph: Graph, start: number, goesOn: boolean): number {
  const { firstArc, labels, targets, values } = graph;
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(labels[arc], start + targets[arc]);
    }
    if (goesOn && values[state] !== REJECT) output.addArc(values[state], start + values.length);
    output.closeState(goesOn ? REJECT : values[state]);
  }
  return start + values.length;
}

/** From `least` to `most` copies in a row; `most` may be `Infinity`. */
export function repeat(graph: Graph, least: number, most: number): Graph {
  const copies = most === Infinity ? Math.max(least, 1) : most;
  if (copies * graph.values.length > MOST_STATES) throw new StateLimitError(MOST_STATES);
  return between((nfa, end) => {
    let state = START_STATE;
    for (let count = 0; count <= copies; count++) {
      if (count >= least) nfa.addEpsilon(state, end);
      if (count === copies) break;
      const entry = nfa.extend(state, EPSILON_LABEL);
      embed(nfa, graph, entry, (state = nfa.addState()));
      if (most === Infinity && count === copies - 1) nfa.addEpsilon(state, entry);
    }
  });
}

/** Lets strings of `ignored` stand anywhere in those of `graph`. */
export function ignore(graph: Graph, ignored: Graph): Graph {
  return between((nfa, end) => {
    const base = nfa.stateCount;
    embed(nfa, graph, START_STATE, end);
    for (let state = base; state < base + graph.values.length; state++) {
      embed(nfa, ignored, state, state);
    }
  });
}

export function reverse({ firstArc, labels, targets, values }: Graph): Graph {
  return between((nfa, end) => {
    const base = nfa.stateCount;
    for (let state = 0; state < values.length; state++) {
      nfa.addState();
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        nfa.addArc(base + targets[arc], labels[arc], base + state);
      }
      if (values[state] !== REJECT) nfa.addArc(START_STATE, values[state], base + state);
    }
    nfa.addEpsilon(base, end);
  });
}

/** The paths of `graph` that `filter` accepts. */
export function intersect(graph: Graph, filter: Dfa): Graph {
  return selection(graph, filter, true);
}

/** The paths of `graph` that `filter` does not accept. */
export function subtract(graph: Graph, filter: Dfa): Graph {
  return selection(graph, filter, false);
}

function selection(graph: Graph, filter: Dfa, wanted: boolean): Graph {
  const output = new PairGraph(graph.values.length, graph.labels.length);
  output.states.intern(START_STATE, START_STATE);
  select(graph, filter, wanted, output);
  return output.finish();
}

/** Completes `output` for either of the two. The filter sees each label as `seenAs` says, if given. */
export function select(
  { firstArc, labels, targets, values }: Graph,
  filter: Dfa,
  wanted: boolean,
  output: PairGraph,
  seenAs?: Int32Array,
): void {
  const { states } = output;
  for (let id = output.stateCount; id < states.size; id++) {
    if (id > MOST_STATES) throw new StateLimitError(MOST_STATES);
    const state = states.firstOf(id);
    const other = states.secondOf(id);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const label = seenAs === undefined ? labels[arc] : seenAs[labels[arc]];
      const stays = label === EPSILON_LABEL || other === NO_STATE;
      const next = stays ? other : follow(filter, other, label);
      if (wanted && next === NO_STATE) continue;
      output.addArc(labels[arc], states.intern(targets[arc], next));
    }
    const accepted = other !== NO_STATE && filter.values[other] !== REJECT;
    output.closeState(accepted === wanted ? values[state] : REJECT);
  }
}

/** Makes the arcs of one label empty. */
export function erase(graph: Graph, erased: number): Graph {
  return {
    ...graph,
    labels: graph.labels.map((label) => (label === erased ? EPSILON_LABEL : label)),
  };
}
