import { StateLimitError } from '../determinise.js';
import { type Graph, MOST_STATES, type Rooted, sortArcs } from '../graph.js';
import { IntList } from '../int-list.js';
import { REJECT } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import { EMPTY, type Fst, IDENTITY, isFlag, type Labels } from './fst.js';
import { adopt, symbolsOf } from './harmonise.js';
import { orderedFamilyOf } from './lineage.js';
import { type Memory, resume } from './memory.js';
import { unknownFor } from './operations.js';
import { Pairing } from './pairing.js';

/** The right side of a composition, which may make its states only when they are reached. */
export interface Matcher {
  readonly start: number;
  /** The first move from `state` that reads `input`. The moves run up to `end`. */
  find(state: number, input: number): number;
  readonly end: number;
  labelOf(move: number): number;
  targetOf(move: number): number;
  valueOf(state: number): number;
}

/** As a `GraphMatcher` needs it. */
export function sortedByInput(graph: Graph, labels: Labels): Graph {
  return sortArcs(graph, labels.inputs.map(unknownFor));
}

export class GraphMatcher implements Matcher {
  readonly start: number;
  end = 0;
  /** By label. */
  private readonly inputs: Int32Array;
  private readonly graph: Graph;

  constructor({ graph, start }: Rooted, labels: Labels) {
    this.inputs = Int32Array.from(labels.inputs, unknownFor);
    this.graph = graph;
    this.start = start;
  }

  find(state: number, input: number): number {
    const { inputs } = this;
    const { firstArc, labels } = this.graph;
    const last = firstArc[state + 1];
    let first = firstArc[state];
    for (let above = input === EMPTY ? first : last; first < above;) {
      const middle = (first + above) >> 1;
      if (inputs[labels[middle]] < input) first = middle + 1;
      else above = middle;
    }
    let end = first;
    while (end < last && inputs[labels[end]] === input) end++;
    this.end = end;
    return first;
  }

  labelOf(move: number): number {
    return this.graph.labels[move];
  }

  targetOf(move: number): number {
    return this.graph.targets[move];
  }

  valueOf(state: number): number {
    return this.graph.values[state];
  }
}

export interface Meeting {
  /** Where both sides can move alone, the left goes first. Without it, every order is a path. */
  readonly filtersEpsilons: boolean;
  /** Says of an output of the left side that the right side does not see it. */
  readonly passes?: (name: string) => boolean;
}

export function compose(left: Fst, right: Fst, passesFlags = false, memory?: Memory): Fst {
  const symbols = symbolsOf([left, right]);
  const conditions = [...orderedFamilyOf(left), ...orderedFamilyOf(right), ...symbols];
  const begin = (): Pairing => new Pairing(symbols, left.graph, memory);
  return resume(memory, 'compose', conditions, begin, (pairing) => {
    const { labels } = pairing;
    const first = pairing.take(0, left, (fresh) => adopt(fresh, labels));
    const second = pairing.take(1, right, (fresh) => sortedByInput(adopt(fresh, labels), labels));
    const passes = (name: string): boolean => passesFlags && isUnknownFlag(name, right.labels);
    const matcher = new GraphMatcher(second, labels);
    const start = product(first, matcher, pairing, { filtersEpsilons: true, passes });
    return pairing.resultFrom(start, 'connected');
  });
}

export function isUnknownFlag(name: string, labels: Labels): boolean {
  return isFlag(name) && labels.find(name) === undefined;
}

/** Adds the states that the two sides reach together, and gives the first. */
export function product(
  { graph: left, start }: Rooted,
  right: Matcher,
  { labels, output }: Pairing,
  meeting: Meeting,
): number {
  const { firstArc, targets, values } = left;
  const passing = labels.symbols.map((name) => meeting.passes?.(name) ?? false);
  const written = Int32Array.from(labels.outputs, (it) => (passing[it] ? EMPTY : unknownFor(it)));
  const joined = new JoinedLabels(labels);
  // The second half is the right state, doubled, plus 1 while the left may not move alone.
  const { states } = output;
  const first = states.intern(start, right.start << 1);
  for (let id = output.stateCount; id < states.size; id++) {
    if (id > MOST_STATES) throw new StateLimitError(MOST_STATES);
    const state = states.firstOf(id);
    const other = states.secondOf(id) >> 1;
    const isHeld = (states.secondOf(id) & 1) === 1;
    let holds = 0;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const label = left.labels[arc];
      if (written[label] === EMPTY) {
        if (!isHeld) output.addArc(label, states.intern(targets[arc], other << 1));
        if (meeting.filtersEpsilons) holds = 1;
        continue;
      }
      for (let move = right.find(other, written[label]); move < right.end; move++) {
        const target = states.intern(targets[arc], right.targetOf(move) << 1);
        output.addArc(joined.of(label, right.labelOf(move)), target);
      }
    }
    for (let move = right.find(other, EMPTY); move < right.end; move++) {
      output.addArc(right.labelOf(move), states.intern(state, (right.targetOf(move) << 1) | holds));
    }
    const value = values[state] === REJECT ? REJECT : right.valueOf(other);
    output.closeState(value === REJECT ? REJECT : joined.of(values[state], value));
  }
  return first;
}

/** The label that two labels make in a row. */
class JoinedLabels {
  private readonly pairs = new PairTable();
  private readonly results = new IntList();

  constructor(private readonly labels: Labels) {}

  of(first: number, second: number): number {
    const id = this.pairs.intern(first, second);
    if (id === this.results.length) this.results.push(this.join(first, second));
    return this.results.items[id];
  }

  private join(first: number, second: number): number {
    const { inputs, outputs, weights } = this.labels;
    const weight = weights[first] + weights[second];
    const [input, output] = [inputs[first], outputs[second]];
    if (input === IDENTITY && output === IDENTITY) return this.labels.label(input, output, weight);
    return this.labels.label(unknownFor(input), unknownFor(output), weight);
  }
}
