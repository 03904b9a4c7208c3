/** AT&T text has no sections, so its words and its punctuation are told apart by what they read. */
import { CompileError } from '../../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import { attEpsilonLoop } from '../diagnostics.js';

export const WORD = 1;
export const PUNCTUATION = 2;

export interface AttState {
  readonly arcs: AttArc[];
  finalWeight: number | undefined;
}

export interface AttArc {
  readonly pair: number;
  readonly target: AttState;
  readonly weight: number;
  /** What its own input is: `WORD`, `PUNCTUATION`, or 0 for neither. */
  readonly kinds: number;
  readonly offset: number;
}

/** The sections that an arc belongs to, as a union of kinds. */
export type KindsOf = (source: AttState, arc: AttArc) => number;

/** Depth first, and the targets of later arcs before those of earlier ones. */
function inVisitingOrder(start: AttState): Set<AttState> {
  const order = new Set<AttState>();
  const stack = [start];
  for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
    if (!order.has(state)) for (const { target } of state.arcs) stack.push(target);
    order.add(state);
  }
  return order;
}

/** One sweep and no closure, since the reference's sections lack what a second would add. */
function kindsBehind(start: AttState): Map<AttState, number> {
  const behind = new Map<AttState, number>();
  for (const state of inVisitingOrder(start)) {
    for (const { target, kinds } of state.arcs) {
      behind.set(target, (behind.get(target) ?? 0) | (behind.get(state) ?? 0) | kinds);
    }
  }
  return behind;
}

/** The states that come before any letter or mark, each after all of them that lead to it. */
function leadingStates(start: AttState, kindsOf: KindsOf, file: SourceFile): AttState[] {
  const kindless = (state: AttState): AttArc[] => state.arcs.filter((arc) => !kindsOf(state, arc));
  const waysIn = new Map([[start, new Set<AttArc>()]]);
  const refuse = (state: AttState, end: string): never => {
    const arc = [...(waysIn.get(state) ?? [])].at(-1);
    throw new CompileError(attEpsilonLoop(file.at(arc?.offset ?? 0), end));
  };
  for (const state of waysIn.keys()) {
    if (state.finalWeight !== undefined) refuse(state, 'reaches a final state');
    for (const arc of kindless(state)) {
      waysIn.set(arc.target, (waysIn.get(arc.target) ?? new Set<AttArc>()).add(arc));
    }
  }
  const sorted = waysIn.get(start)?.size === 0 ? [start] : [];
  for (const state of sorted) {
    for (const arc of kindless(state)) {
      const ways = waysIn.get(arc.target);
      if (ways?.delete(arc) && ways.size === 0) sorted.push(arc.target);
    }
  }
  for (const [state, ways] of waysIn) if (ways.size > 0) refuse(state, 'comes back to a state');
  return sorted;
}

/** An arc has its own kind and those that lead to it, or else those that follow it. */
export function classifyArcs(start: AttState, file: SourceFile): KindsOf {
  const behind = kindsBehind(start);
  const ahead = new Map<AttState, number>();
  const leading = new Set(
    leadingStates(start, (state, arc) => arc.kinds | (behind.get(state) ?? 0), file).reverse(),
  );
  const kindsOf: KindsOf = (state, { kinds, target }) =>
    kinds | (behind.get(state) ?? 0) || (leading.has(state) ? (ahead.get(target) ?? 0) : 0);
  for (const state of leading) {
    ahead.set(
      state,
      state.arcs.reduce((all, arc) => all | kindsOf(state, arc), 0),
    );
  }
  return kindsOf;
}
