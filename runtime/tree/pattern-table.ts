import type { Table, Tables } from '../tables.js';

/** Labels below these are UTF-16 code units of lemmas, or the delimiters `^`, `$` and space. */
export const ANY_CHARACTER = 0x10000;
export const ANY_TAG = 0x10001;
/** Leads to the patterns of the words that may come next. */
export const LOOK_AHEAD = 0x10002;
export const FIRST_TAG = 0x10003;
export const WORD_START = 0x5e;
export const WORD_END = 0x24;
export const WORD_GAP = 0x20;

export const NO_STATE = -1;

/** A rule whose pattern has matched. */
export interface Candidate {
  readonly rule: number;
  readonly weight: number;
}

/**
 * The automaton of all patterns, which starts in state 0. It is deterministic in its labels, but a
 * symbol of the input follows both its own arc and the wildcard's.
 */
export class PatternTable {
  private readonly firstArc: Table;
  private readonly labels: Table;
  private readonly targets: Table;
  private readonly firstCandidate: Table;
  private readonly rules: Table;
  private readonly weights: Table;

  constructor(tables: Tables) {
    this.firstArc = tables.numbers('firstArc');
    this.labels = tables.numbers('labels');
    this.targets = tables.numbers('targets');
    this.firstCandidate = tables.numbers('firstCandidate');
    this.rules = tables.numbers('rules');
    this.weights = tables.numbers('weights');
  }

  follow(state: number, label: number): number {
    let low = this.firstArc[state];
    let high = this.firstArc[state + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      const found = this.labels[middle];
      if (found === label) return this.targets[middle];
      if (found < label) low = middle + 1;
      else high = middle;
    }
    return NO_STATE;
  }

  namesCharacter(state: number): boolean {
    const arc = this.firstArc[state];
    return arc < this.firstArc[state + 1] && this.labels[arc] < ANY_CHARACTER;
  }

  followAll(states: readonly number[], label: number): number[] {
    const reached: number[] = [];
    for (const state of states) {
      const target = this.follow(state, label);
      if (target !== NO_STATE) reached.push(target);
    }
    return reached;
  }

  candidatesAt(state: number): Candidate[] {
    const candidates: Candidate[] = [];
    for (let index = this.firstCandidate[state]; index < this.firstCandidate[state + 1]; index++) {
      candidates.push({ rule: this.rules[index], weight: this.weights[index] });
    }
    return candidates;
  }

  /** The states in which the pattern of some word begins. */
  wordStarts(): number[] {
    const starts = new Set<number>();
    for (let arc = 0; arc < this.labels.length; arc++) {
      if (this.labels[arc] === WORD_START) starts.add(this.targets[arc]);
    }
    return [...starts];
  }
}
