import { IntList } from './int-list.js';
import { REJECT, START_STATE } from './nfa.js';

export const NO_STATE = -1;

/** A deterministic automaton that starts in state 0. A state's arcs are sorted by label. */
export interface Dfa {
  /** The arcs of a state run from `firstArc[state]` up to `firstArc[state + 1]`. */
  readonly firstArc: Int32Array;
  readonly labels: Int32Array;
  readonly targets: Int32Array;
  /** What each state accepts, or `REJECT`. */
  readonly values: Int32Array;
}

/** Collects a `Dfa` state by state: first a state's arcs, in order, then `closeState`. */
export class DfaWriter {
  private readonly firstArc: IntList;
  private readonly labels: IntList;
  private readonly targets: IntList;
  private readonly values: IntList;

  constructor(expectedStates = 0, expectedArcs = 0) {
    this.firstArc = new IntList(expectedStates + 1);
    this.labels = new IntList(expectedArcs);
    this.targets = new IntList(expectedArcs);
    this.values = new IntList(expectedStates);
    this.firstArc.push(0);
  }

  get stateCount(): number {
    return this.values.length;
  }

  addArc(label: number, target: number): void {
    this.labels.push(label);
    this.targets.push(target);
  }

  closeState(value: number): void {
    this.firstArc.push(this.labels.length);
    this.values.push(value);
  }

  /** Adds states whose targets are numbered as here already. */
  append({ firstArc, labels, targets, values }: Dfa): void {
    const base = this.labels.length;
    for (let state = 1; state < firstArc.length; state++)
      this.firstArc.push(base + firstArc[state]);
    this.labels.append(labels);
    this.targets.append(targets);
    this.values.append(values);
  }

  finish(): Dfa {
    return {
      firstArc: this.firstArc.view(),
      labels: this.labels.view(),
      targets: this.targets.view(),
      values: this.values.view(),
    };
  }
}

/** The state that a label leads to, or `NO_STATE`. */
export function follow(dfa: Dfa, state: number, label: number): number {
  let low = dfa.firstArc[state];
  let high = dfa.firstArc[state + 1];
  // In a state that has every label from 1 on, each lies at its own place.
  const guess = low + label - 1;
  if (guess >= low && guess < high && dfa.labels[guess] === label) return dfa.targets[guess];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (dfa.labels[middle] === label) return dfa.targets[middle];
    if (dfa.labels[middle] < label) low = middle + 1;
    else high = middle;
  }
  return NO_STATE;
}

/** What the automaton accepts after reading all the labels, or `REJECT`. */
export function valueOf(dfa: Dfa, labels: Iterable<number>): number {
  let state = START_STATE;
  for (const label of labels) {
    state = follow(dfa, state, label);
    if (state === NO_STATE) return REJECT;
  }
  return dfa.values[state];
}
