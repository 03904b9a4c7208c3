/** The label of an arc that consumes nothing. Every other label is a positive integer. */
export const EPSILON_LABEL = 0;

/** The value of a state that accepts nothing. Accepting states carry a value of 0 or more. */
export const REJECT = -1;

export const START_STATE = 0;

/** A nondeterministic automaton under construction. It begins with its start state alone. */
export class Nfa {
  readonly sources: number[] = [];
  readonly labels: number[] = [];
  readonly targets: number[] = [];
  readonly values: number[] = [REJECT];

  get stateCount(): number {
    return this.values.length;
  }

  addState(): number {
    return this.values.push(REJECT) - 1;
  }

  addArc(source: number, label: number, target: number): void {
    this.sources.push(source);
    this.labels.push(label);
    this.targets.push(target);
  }

  addEpsilon(source: number, target: number): void {
    this.addArc(source, EPSILON_LABEL, target);
  }

  /** Adds an arc to a new state, and returns that state. */
  extend(source: number, label: number): number {
    const target = this.addState();
    this.addArc(source, label, target);
    return target;
  }

  /** Makes a state accept. The value says what it accepts: a rule's number, for one. */
  accept(state: number, value = 0): void {
    this.values[state] = value;
  }
}
