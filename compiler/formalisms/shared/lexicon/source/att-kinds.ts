/** AT&T text has no sections, so its words and its punctuation are told apart by what they read. */
import type { Graph } from '../../../../automata/graph.js';
import { REJECT } from '../../../../automata/nfa.js';
import { CompileError } from '../../../../core/source/diagnostic.js';
import type { Location } from '../../../../core/source/source-file.js';
import { attEpsilonLoop } from '../diagnostics.js';

export const WORD = 1;
export const PUNCTUATION = 2;

export interface AttLabel {
  readonly pair: number;
  readonly weight: number;
  /** What its own input is: `WORD`, `PUNCTUATION`, or 0 for neither. */
  readonly kinds: number;
}

export interface AttTransducer {
  /** Its labels index `labels`, and so do the values of its final states, for their weight. */
  readonly graph: Graph;
  readonly labels: readonly AttLabel[];
  readonly start: number;
  /** The last line that leads to a state. */
  readonly placeOf: (state: number) => Location;
}

/**
 * One sweep and no closure, since the reference's sections lack what a second would add. It goes
 * depth first, and takes the targets of later arcs before those of earlier ones.
 */
function kindsBehind({ graph, labels, start }: AttTransducer): Uint8Array {
  const behind = new Uint8Array(graph.values.length);
  const isVisited = new Uint8Array(graph.values.length);
  const stack = [start];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (isVisited[state]) continue;
    isVisited[state] = 1;
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      behind[graph.targets[arc]] |= behind[state] | labels[graph.labels[arc]].kinds;
      stack.push(graph.targets[arc]);
    }
  }
  return behind;
}

function arcsOf({ firstArc }: Graph, state: number): number[] {
  const first = firstArc[state];
  return Array.from({ length: firstArc[state + 1] - first }, (_, index) => first + index);
}

/** The states that come before any letter or mark, each after all of them that lead to it. */
function leadingStates({ graph, start, placeOf }: AttTransducer, kinds: Uint8Array): number[] {
  const next = (state: number): number[] =>
    arcsOf(graph, state).flatMap((arc) => (kinds[arc] ? [] : graph.targets[arc]));
  const refuse = (state: number, end: string): never => {
    throw new CompileError(attEpsilonLoop(placeOf(state), end));
  };
  const waysIn = new Map([[start, 0]]);
  const count = (state: number, change: number): number | undefined =>
    waysIn.set(state, (waysIn.get(state) ?? 0) + change).get(state);
  for (const state of waysIn.keys()) {
    if (graph.values[state] !== REJECT) refuse(state, 'reaches a final state');
    for (const target of next(state)) count(target, 1);
  }
  const sorted = waysIn.get(start) === 0 ? [start] : [];
  for (const state of sorted) sorted.push(...next(state).filter((it) => count(it, -1) === 0));
  for (const [state, ways] of waysIn) if (ways > 0) refuse(state, 'comes back to a state');
  return sorted;
}

/** The sections of each arc: its own kind and those that lead to it, or else those that follow it. */
export function classifyArcs(transducer: AttTransducer): Uint8Array {
  const { graph, labels } = transducer;
  const behind = kindsBehind(transducer);
  const kinds = new Uint8Array(graph.labels.length);
  for (let state = 0; state < graph.values.length; state++) {
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      kinds[arc] = labels[graph.labels[arc]].kinds | behind[state];
    }
  }
  const ahead = new Map<number, number>();
  for (const state of leadingStates(transducer, kinds).reverse()) {
    const arcs = arcsOf(graph, state);
    for (const arc of arcs) kinds[arc] ||= ahead.get(graph.targets[arc]) ?? 0;
    ahead.set(
      state,
      arcs.reduce((all, arc) => all | kinds[arc], 0),
    );
  }
  return kinds;
}
