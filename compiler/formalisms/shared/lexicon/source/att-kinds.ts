/** AT&T text has no sections, so its words and its punctuation are told apart by what they read. */
import type { Graph } from '../../../../automata/graph.js';
import { REJECT } from '../../../../automata/nfa.js';
import { CompileError, type Place } from '../../../../core/source/diagnostic.js';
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
  readonly placeOf: (state: number) => Place;
}

/**
 * One sweep and no closure, since the reference's sections lack what a second would add. It goes
 * depth first, and takes the targets of later arcs before those of earlier ones.
 */
function kindsBehind({ graph, start }: AttTransducer, own: Uint8Array): Uint8Array {
  const { firstArc, labels, targets, values } = graph;
  const behind = new Uint8Array(values.length);
  const isVisited = new Uint8Array(values.length);
  const stack = new Int32Array(targets.length + 1);
  stack[0] = start;
  for (let depth = 1; depth > 0;) {
    const state = stack[--depth];
    if (isVisited[state]) continue;
    isVisited[state] = 1;
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      behind[targets[arc]] |= behind[state] | own[labels[arc]];
      if (!isVisited[targets[arc]]) stack[depth++] = targets[arc];
    }
  }
  return behind;
}

function kindsOfArcs(graph: Graph, own: Uint8Array, behind: Uint8Array): Uint8Array {
  const { firstArc, labels } = graph;
  const kinds = new Uint8Array(labels.length);
  for (let state = 0; state < behind.length; state++) {
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      kinds[arc] = own[labels[arc]] | behind[state];
    }
  }
  return kinds;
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
  const own = Uint8Array.from(labels, (label) => label.kinds);
  const kinds = kindsOfArcs(graph, own, kindsBehind(transducer, own));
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
