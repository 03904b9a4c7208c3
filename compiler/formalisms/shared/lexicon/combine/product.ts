import { StateLimitError } from '../../../../automata/determinise.js';
import { Nfa } from '../../../../automata/nfa.js';
import { SequenceTable } from '../../../../automata/sequence-table.js';

const STATE_LIMIT = 20_000_000;

/** An automaton whose states are the pairs of states that two others reach together. */
export class Product {
  readonly nfa = new Nfa();
  /** A pair's number is its state. */
  private readonly pairs = new SequenceTable();
  private readonly pending: number[] = [];

  constructor(first: number, second: number) {
    this.pending.push(this.numberOf(first, second));
  }

  /** Visits each pair once, the latest first. That order numbers the symbol pairs of a composition. */
  explore(visit: (state: number, first: number, second: number) => void): Nfa {
    const { pairs, pending } = this;
    const explored: boolean[] = [];
    for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
      if (pairs.size > STATE_LIMIT) throw new StateLimitError(STATE_LIMIT);
      while (explored.length < pairs.size) explored.push(false);
      if (explored[state]) continue;
      explored[state] = true;
      visit(state, pairs.itemOf(state, 0), pairs.itemOf(state, 1));
    }
    return this.nfa;
  }

  /** Adds an arc to the state for a pair, and returns that state. */
  link(source: number, label: number, first: number, second: number): number {
    const known = this.pairs.size;
    const state = this.numberOf(first, second);
    if (state === known) this.nfa.addState();
    this.pending.push(state);
    this.nfa.addArc(source, label, state);
    return state;
  }

  private numberOf(first: number, second: number): number {
    this.pairs.push(first);
    this.pairs.push(second);
    return this.pairs.intern();
  }
}
