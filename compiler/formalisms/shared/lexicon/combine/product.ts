import { StateLimitError } from '../../../../automata/determinise.js';
import { Nfa, START_STATE } from '../../../../automata/nfa.js';
import { SequenceTable } from '../../../../automata/sequence-table.js';

const STATE_LIMIT = 20_000_000;

/**
 * An automaton whose states stand for positions in other automata, up to three numbers each.
 * It explores them last in, first out, as the reference does: results can depend on the order.
 */
export class Product {
  readonly nfa = new Nfa();
  private readonly positions = new SequenceTable();
  private readonly states: number[] = [START_STATE];
  private readonly explored: boolean[] = [false];
  private readonly pending: number[] = [];

  constructor(first: number, second: number, third = 0) {
    this.pending.push(this.positionOf(first, second, third));
  }

  explore(visit: (state: number, first: number, second: number, third: number) => void): Nfa {
    for (let next = this.pending.pop(); next !== undefined; next = this.pending.pop()) {
      if (this.explored[next]) continue;
      if (this.states.length > STATE_LIMIT) throw new StateLimitError(STATE_LIMIT);
      this.explored[next] = true;
      const { positions, states } = this;
      visit(
        states[next],
        positions.itemOf(next, 0),
        positions.itemOf(next, 1),
        positions.itemOf(next, 2),
      );
    }
    return this.nfa;
  }

  /** Adds an arc to the state for a position, and returns that state. */
  link(source: number, label: number, first: number, second: number, third = 0): number {
    const position = this.positionOf(first, second, third);
    if (position === this.states.length) this.register(this.nfa.addState());
    if (!this.explored[position]) this.pending.push(position);
    this.nfa.addArc(source, label, this.states[position]);
    return this.states[position];
  }

  /** Lets a state stand for one more position, unless that has a state already. */
  alias(state: number, first: number, second: number, third: number): void {
    if (this.positionOf(first, second, third) === this.states.length) this.register(state);
  }

  private register(state: number): void {
    this.states.push(state);
    this.explored.push(false);
  }

  private positionOf(first: number, second: number, third: number): number {
    this.positions.push(first);
    this.positions.push(second);
    this.positions.push(third);
    return this.positions.intern();
  }
}
