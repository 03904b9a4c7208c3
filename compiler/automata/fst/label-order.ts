/** The orders in which HFST's operations leave arcs, which decide ties between analyses. */
import { type Graph, sortArcs } from '../graph.js';
import { EPSILON_LABEL, REJECT, START_STATE } from '../nfa.js';
import type { Labels } from './fst.js';

export function sortedByOutput(graph: Graph, { inputs, outputs, weights }: Labels): Graph {
  const ranks = new Int32Array(inputs.length);
  [...inputs.keys()]
    .sort(
      (one, other) =>
        outputs[one] - outputs[other] ||
        inputs[one] - inputs[other] ||
        weights[one] - weights[other],
    )
    .forEach((label, rank) => (ranks[label] = rank));
  return sortArcs(graph, ranks);
}

/**
 * The labels of accepted paths as they first come once the empty arcs are removed. That removal
 * lists each state's arcs backwards, and drops the states to which only empty arcs lead.
 */
export function labelsWithoutEpsilons(graph: Graph, labelCount: number): number[] {
  const { firstArc, labels, targets, values } = graph;
  const liveness = new Liveness(graph);
  const isSeen = new Uint8Array(labelCount);
  const found: number[] = [];
  const note = (label: number): void => {
    isSeen[label] = 1;
    found.push(label);
  };
  const noteArcs = (state: number): void => {
    for (let arc = firstArc[state + 1] - 1; arc >= firstArc[state]; arc--) {
      if (!isSeen[labels[arc]] && liveness.isLive(targets[arc])) note(labels[arc]);
    }
  };
  isSeen[EPSILON_LABEL] = 1;
  const roles = rolesOf(graph);
  // The start that a union adds is OpenFst's last state.
  const isUnion =
    firstArc[1] > 1 && labels.subarray(0, firstArc[1]).every((it) => it === EPSILON_LABEL);
  for (let place = Number(isUnion); place < values.length + Number(isUnion); place++) {
    const state = place === values.length ? START_STATE : place;
    if (roles[state] === KEPT) noteArcs(state);
    else if (roles[state] === (KEPT | HAS_EPSILON))
      closureOf(graph, state, roles).reverse().forEach(noteArcs);
  }
  for (let state = 0; state < values.length; state++) {
    if (values[state] !== REJECT && !isSeen[values[state]]) note(values[state]);
  }
  return found;
}

const KEPT = 1;
const HAS_EPSILON = 2;
/** All its labels that count have come. */
const CLOSED = 4;

function rolesOf({ firstArc, labels, targets, values }: Graph): Uint8Array {
  const roles = new Uint8Array(values.length);
  roles[START_STATE] = KEPT;
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      if (labels[arc] === EPSILON_LABEL) roles[state] |= HAS_EPSILON;
      else roles[targets[arc]] |= KEPT;
    }
  }
  return roles;
}

/** The states that empty arcs lead to, the one found last first, less those of earlier closures. */
function closureOf(
  { firstArc, labels, targets }: Graph,
  start: number,
  roles: Uint8Array,
): number[] {
  const closure: number[] = [];
  const pending = [start];
  roles[start] |= CLOSED;
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    closure.push(state);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (labels[arc] !== EPSILON_LABEL || roles[targets[arc]] & CLOSED) continue;
      roles[targets[arc]] |= CLOSED;
      pending.push(targets[arc]);
    }
  }
  return closure;
}

const [LIVE, DEAD] = [-1, -2];

/** Whether a state accepts anything, worked out for the few states that are asked about. */
class Liveness {
  /** By state: `LIVE`, `DEAD`, or the last search that came by. */
  private readonly marks: Int32Array;
  private searches = 0;

  constructor(private readonly graph: Graph) {
    this.marks = new Int32Array(graph.values.length);
  }

  isLive(start: number): boolean {
    const { marks } = this;
    if (marks[start] < 0) return marks[start] === LIVE;
    const { firstArc, targets, values } = this.graph;
    const search = (marks[start] = ++this.searches);
    const reached: number[] = [];
    const pending = [start];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      reached.push(state);
      let isLive = values[state] !== REJECT;
      for (let arc = firstArc[state]; !isLive && arc < firstArc[state + 1]; arc++) {
        const target = targets[arc];
        isLive = marks[target] === LIVE;
        if (marks[target] < 0 || marks[target] === search) continue;
        marks[target] = search;
        pending.push(target);
      }
      if (!isLive) continue;
      marks[start] = marks[state] = LIVE;
      return true;
    }
    for (const state of reached) marks[state] = DEAD;
    return false;
  }
}
