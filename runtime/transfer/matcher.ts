import type { Table, Tables } from '../tables.js';
import type { Classifier } from './word-class.js';

export const NO_RULE = -1;

/** No link leads to the start, so 0 is free to mark one that is not known yet. */
const START = 0;

const FIRST_WIDTH = 128;
const FIRST_STATES = 64;

/** Texts reach a few thousand states. With more links than this, they are all made anew. */
const MOST_LINKS = 1 << 21;

/**
 * Walks the patterns' automaton, which is deterministic over category items. A word can match
 * several items, so each set of nodes that a text reaches becomes a state with direct links.
 */
export class Matcher {
  /** How far the last match read. */
  end = 0;
  /** Whether a longer pattern may match if more words come. */
  wantsMore = false;
  private readonly firstArcs: Table;
  private readonly arcSymbols: Table;
  private readonly arcTargets: Table;
  /** For each node, one more than the rule that ends there, or 0. */
  private readonly endings: Table;
  /** A row for each state, with a column for each word class. */
  private links = new Int32Array(0);
  private width = FIRST_WIDTH;
  private readonly numbers = new Map<string, number>();
  // These are by state.
  private nodes: (readonly number[])[] = [];
  private firstRules: number[] = [];
  private isOpen: boolean[] = [];

  constructor(
    tables: Tables,
    private readonly classifier: Classifier,
  ) {
    this.firstArcs = tables.numbers('firstArcs');
    this.arcSymbols = tables.numbers('arcSymbols');
    this.arcTargets = tables.numbers('arcTargets');
    this.endings = tables.numbers('endings');
    this.startAfresh();
  }

  /** Call it after words are classified, and before they are matched. It may renumber the states. */
  prepare(): void {
    const classCount = this.classifier.symbols.length;
    if (classCount <= this.width && this.nodes.length * this.width <= MOST_LINKS) return;
    while (this.width < classCount) this.width *= 2;
    this.startAfresh();
  }

  /** The first rule among those with the longest pattern that the words from `start` on match. */
  longest(classes: readonly number[], start: number, count: number): number {
    let rule = NO_RULE;
    let state = START;
    let end = start;
    do {
      const wordClass = classes[end++];
      state = this.links[state * this.width + wordClass] || this.link(state, wordClass);
      if (this.firstRules[state] !== NO_RULE) rule = this.firstRules[state];
    } while (end < count && this.isOpen[state]);
    this.end = end;
    this.wantsMore = this.isOpen[state];
    return rule;
  }

  /** For each word that the last match read, the first rule that ends there and is not rejected. */
  choices(classes: readonly number[], start: number, rejected: readonly number[]): number[] {
    let state = START;
    return classes.slice(start, this.end).map((wordClass) => {
      state = this.links[state * this.width + wordClass];
      return this.firstRuleAt(this.nodes[state], rejected);
    });
  }

  private link(state: number, wordClass: number): number {
    const { firstArcs, arcSymbols, arcTargets } = this;
    const symbols = this.classifier.symbols[wordClass];
    const nodes: number[] = [];
    for (const node of this.nodes[state]) {
      for (let arc = firstArcs[node]; arc < firstArcs[node + 1]; arc++) {
        if (symbols.has(arcSymbols[arc]) && !nodes.includes(arcTargets[arc])) {
          nodes.push(arcTargets[arc]);
        }
      }
    }
    const key = (nodes.length > 1 ? nodes.sort(ascending) : nodes).join();
    const target = this.numbers.get(key) ?? this.addState(key, nodes);
    return (this.links[state * this.width + wordClass] = target);
  }

  private addState(key: string, nodes: readonly number[]): number {
    const state = this.nodes.push(nodes) - 1;
    this.numbers.set(key, state);
    this.firstRules.push(this.firstRuleAt(nodes, []));
    this.isOpen.push(nodes.some((node) => this.firstArcs[node] < this.firstArcs[node + 1]));
    if (state * this.width === this.links.length) {
      const links = new Int32Array(2 * this.links.length);
      links.set(this.links);
      this.links = links;
    }
    return state;
  }

  private firstRuleAt(nodes: readonly number[], rejected: readonly number[]): number {
    let first = NO_RULE;
    for (const node of nodes) {
      const rule = this.endings[node] - 1;
      if (rule === NO_RULE || rejected.includes(rule)) continue;
      if (first === NO_RULE || rule < first) first = rule;
    }
    return first;
  }

  private startAfresh(): void {
    this.links = new Int32Array(FIRST_STATES * this.width);
    this.numbers.clear();
    this.nodes = [];
    this.firstRules = [];
    this.isOpen = [];
    this.addState('start', [0]);
  }
}

function ascending(left: number, right: number): number {
  return left - right;
}
