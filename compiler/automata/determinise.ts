import { type Dfa, DfaWriter } from './dfa.js';
import { type Graph, graphOf, type Rooted } from './graph.js';
import { IntList } from './int-list.js';
import { EPSILON_LABEL, type Nfa, REJECT, START_STATE } from './nfa.js';
import { SequenceTable } from './sequence-table.js';

const STATE_ALLOWANCE = 500_000;
const GROWTH_ALLOWANCE = 20;
const INSERTION_SORT_LIMIT = 64;
/** A move is one exact number, its label times this plus its target, and so sorts quickly. */
const LABEL_UNIT = 2 ** 27;

export interface DeterminiseOptions {
  /** The value of a state that joins accepting states with these values; by default the least. */
  readonly resolve?: (values: readonly number[]) => number;
  /** By default half a million states, plus twenty for each state of the input. */
  readonly maxStates?: number;
}

/** Thrown when an automaton outgrows its limit, for the caller to turn into a diagnostic. */
export class StateLimitError extends Error {
  constructor(readonly limit: number) {
    super(`the automaton needs more than ${limit} states`);
  }
}

/** The subset construction. The result is not minimal: see `minimise`. */
export function determinise(nfa: Nfa, options: DeterminiseOptions = {}): Dfa {
  return determiniseGraph(graphOf(nfa), options);
}

export function determiniseGraph(graph: Graph, options: DeterminiseOptions = {}): Dfa {
  const construction = new SubsetConstruction(options.resolve, graph);
  return construction.run({ graph, start: START_STATE }, options.maxStates).graph;
}

function least(values: readonly number[]): number {
  return values.reduce((best, value) => Math.min(best, value));
}

const NO_GRAPH: Graph = new DfaWriter().finish();
const NO_NUMBERS = new Int32Array(0);
const NO_MOVES = new Float64Array(0);

/**
 * A subset is named by its kernel, the states before closure, which is mostly a single state. The
 * construction can run again when its input has gained states, and then makes only new subsets.
 */
export class SubsetConstruction {
  private nfa = NO_GRAPH;
  private readonly output: DfaWriter;
  /** For each output state its one input state, or the complement of a number in `largeKernels`. */
  private readonly kernels: IntList;
  private readonly largeKernels = new SequenceTable();
  private readonly stateOfLargeKernel: number[] = [];
  /** These two hold a subset's number plus one. */
  private stateOfSingleKernel = NO_NUMBERS;
  private lastClosedIn = NO_NUMBERS;
  private pending = NO_NUMBERS;
  private pendingCount = 0;
  /** The arcs that leave the subset in hand. */
  private moves = NO_MOVES;
  private moveCount = 0;

  constructor(
    private readonly resolve: (values: readonly number[]) => number = least,
    { values, labels }: Graph = NO_GRAPH,
  ) {
    // Closing over empty arcs copies arcs, so the result tends to have more of them.
    this.output = new DfaWriter(values.length, 2 * labels.length);
    this.kernels = new IntList(values.length);
  }

  run({ graph, start }: Rooted, maxStates?: number): Rooted {
    const limit = maxStates ?? STATE_ALLOWANCE + GROWTH_ALLOWANCE * graph.values.length;
    this.makeRoom(graph);
    const first = this.singleKernelState(start);
    for (let state = this.output.stateCount; state < this.kernels.length; state++) {
      if (this.kernels.length > limit) throw new StateLimitError(limit);
      this.enqueueKernel(state);
      const value = this.collectMoves(state);
      this.sortMoves();
      this.writeArcs();
      this.output.closeState(value);
    }
    return { graph: this.output.finish(), start: first };
  }

  private makeRoom({ firstArc, labels, targets, values }: Graph): void {
    this.nfa = { firstArc, labels, targets, values };
    // Pages that are never written cost nothing.
    const spare = this.output.stateCount === 0 ? 1 : 2;
    if (this.moves.length < labels.length) this.moves = new Float64Array(spare * labels.length);
    if (this.pending.length >= values.length) return;
    const known = this.stateOfSingleKernel;
    this.stateOfSingleKernel = new Int32Array(spare * values.length);
    this.stateOfSingleKernel.set(known);
    this.lastClosedIn = new Int32Array(spare * values.length);
    this.pending = new Int32Array(spare * values.length);
  }

  private enqueueKernel(subset: number): void {
    const kernel = this.kernels.items[subset];
    if (kernel >= 0) {
      this.enqueue(kernel, subset);
      return;
    }
    const { largeKernels } = this;
    for (let index = 0; index < largeKernels.lengthOf(~kernel); index++) {
      this.enqueue(largeKernels.itemOf(~kernel, index), subset);
    }
  }

  private enqueue(state: number, subset: number): void {
    if (this.lastClosedIn[state] === subset + 1) return;
    this.lastClosedIn[state] = subset + 1;
    this.pending[this.pendingCount++] = state;
  }

  /** Closes the pending states over empty arcs, fills `moves`, and returns the subset's value. */
  private collectMoves(subset: number): number {
    const { firstArc, labels, targets, values } = this.nfa;
    let accepted: number[] | undefined;
    this.moveCount = 0;
    while (this.pendingCount > 0) {
      const state = this.pending[--this.pendingCount];
      if (values[state] !== REJECT) (accepted ??= []).push(values[state]);
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        if (labels[arc] === EPSILON_LABEL) this.enqueue(targets[arc], subset);
        else this.moves[this.moveCount++] = labels[arc] * LABEL_UNIT + targets[arc];
      }
    }
    return accepted ? this.resolve(accepted) : REJECT;
  }

  private sortMoves(): void {
    const { moves, moveCount } = this;
    if (moveCount > INSERTION_SORT_LIMIT) {
      moves.subarray(0, moveCount).sort();
      return;
    }
    for (let next = 1; next < moveCount; next++) {
      const move = moves[next];
      let place = next;
      for (; place > 0 && moves[place - 1] > move; place--) moves[place] = moves[place - 1];
      moves[place] = move;
    }
  }

  private writeArcs(): void {
    const { moves, moveCount } = this;
    for (let start = 0, end = 0; start < moveCount; start = end) {
      const label = (moves[start] / LABEL_UNIT) | 0;
      const base = label * LABEL_UNIT;
      while (end < moveCount && moves[end] < base + LABEL_UNIT) end++;
      this.output.addArc(label, this.stateReachedBy(start, end, base));
    }
  }

  private stateReachedBy(start: number, end: number, base: number): number {
    const { moves } = this;
    if (moves[start] === moves[end - 1]) return this.singleKernelState((moves[start] - base) | 0);
    for (let index = start; index < end; index++) {
      if (index > start && moves[index] === moves[index - 1]) continue;
      this.largeKernels.push((moves[index] - base) | 0);
    }
    const kernel = this.largeKernels.intern();
    if (kernel === this.stateOfLargeKernel.length) {
      this.stateOfLargeKernel.push(this.kernels.push(~kernel));
    }
    return this.stateOfLargeKernel[kernel];
  }

  private singleKernelState(state: number): number {
    return (this.stateOfSingleKernel[state] ||= this.kernels.push(state) + 1) - 1;
  }
}
