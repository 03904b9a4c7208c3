import type { Table, Tables } from '../tables.js';
import type { Classifier } from './word-class.js';

/** Texts reach a few thousand states. Past this many, they are all made anew. */
const MOST_STATES = 1 << 15;

/** Where matching stands after some words. */
export class MatchState {
  /** By word class. */
  readonly next: (MatchState | undefined)[] = [];
  /** The first of `rules`, or -1. */
  readonly rule: number;

  constructor(
    readonly nodes: readonly number[],
    /** The rules whose pattern ends here, in the order of the file. */
    readonly rules: readonly number[],
    /** Whether a longer pattern may yet match. */
    readonly isOpen: boolean,
  ) {
    this.rule = rules.length > 0 ? rules[0] : -1;
  }
}

/**
 * Walks the patterns' automaton, which is deterministic over category items. A word can match
 * several items, so each set of nodes that a text reaches becomes a state with direct links.
 */
export class Matcher {
  private readonly firstArcs: Table;
  private readonly arcSymbols: Table;
  private readonly arcTargets: Table;
  /** For each node, one more than the rule that ends there, or 0. */
  private readonly endings: Table;
  private readonly states = new Map<string, MatchState>();
  start: MatchState;

  constructor(
    tables: Tables,
    private readonly classifier: Classifier,
  ) {
    this.firstArcs = tables.numbers('firstArcs');
    this.arcSymbols = tables.numbers('arcSymbols');
    this.arcTargets = tables.numbers('arcTargets');
    this.endings = tables.numbers('endings');
    this.start = this.startAfresh();
  }

  step(state: MatchState, wordClass: number): MatchState {
    const { next } = state;
    const known = wordClass < next.length ? next[wordClass] : undefined;
    return known ?? this.link(state, wordClass);
  }

  private link(state: MatchState, wordClass: number): MatchState {
    const symbols = this.classifier.symbols[wordClass];
    if (this.states.size >= MOST_STATES) this.start = this.startAfresh();
    const nodes: number[] = [];
    for (const node of state.nodes) {
      for (let arc = this.firstArcs[node]; arc < this.firstArcs[node + 1]; arc++) {
        const target = this.arcTargets[arc];
        if (symbols.has(this.arcSymbols[arc]) && !nodes.includes(target)) nodes.push(target);
      }
    }
    while (state.next.length < wordClass) state.next.push(undefined);
    return (state.next[wordClass] = this.stateOf(nodes.sort(ascending)));
  }

  private stateOf(nodes: readonly number[]): MatchState {
    const key = nodes.join();
    let state = this.states.get(key);
    if (state === undefined) {
      const rules = nodes.map((node) => this.endings[node] - 1).filter((rule) => rule >= 0);
      const isOpen = nodes.some((node) => this.firstArcs[node] < this.firstArcs[node + 1]);
      this.states.set(key, (state = new MatchState(nodes, rules.sort(ascending), isOpen)));
    }
    return state;
  }

  private startAfresh(): MatchState {
    this.states.clear();
    return new MatchState([0], [], true);
  }
}

function ascending(left: number, right: number): number {
  return left - right;
}
