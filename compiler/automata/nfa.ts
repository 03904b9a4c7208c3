import { IntList } from './int-list.js';

/** The label of an arc that consumes nothing. Every other label is a positive integer. */
export const EPSILON_LABEL = 0;

/** The value of a state that accepts nothing. Accepting states carry a value of 0 or more. */
export const REJECT = -1;

export const START_STATE = 0;

/** A nondeterministic automaton under construction. It begins with its start state alone. */
export class Nfa {
  private readonly sourceList = new IntList();
  private readonly labelList = new IntList();
  private readonly targetList = new IntList();
  private readonly valueList = new IntList();

  constructor() {
    this.addState();
  }

  get stateCount(): number {
    return this.valueList.length;
  }

  get sources(): Int32Array {
    return this.sourceList.view();
  }

  get labels(): Int32Array {
    return this.labelList.view();
  }

  get targets(): Int32Array {
    return this.targetList.view();
  }

  get values(): Int32Array {
    return this.valueList.view();
  }

  addState(): number {
    return this.valueList.push(REJECT);
  }

  addArc(source: number, label: number, target: number): void {
    this.sourceList.push(source);
    this.labelList.push(label);
    this.targetList.push(target);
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
    this.valueList.items[state] = value;
  }
}
