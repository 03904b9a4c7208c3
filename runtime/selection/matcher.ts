import { rowStarts } from '../rows.js';
import type { Table, Tables } from '../tables.js';
import { Action } from './actions.js';
import { lowerBound } from './pattern-trie.js';

/** What a move of the rule automaton reads: the end of a rule, the start of the text, or a pattern. */
export const RULE_END = 0;
export const TEXT_START = 1;
export const FIRST_PATTERN = 2;

// Only ambiguous units can be acted on, and most are not. Which of the coming units are ambiguous,
// and at which of them a state's rules can act, are both a row of bits with the next unit's lowest.
// This bit stands for all that lie too far ahead.
export const ALWAYS = 1 << 31;

/** Up to so many moves, it is quicker to go through them all than to search for each pattern. */
const FEW_MOVES = 12;

/** Units that match the same patterns, and which no rule can therefore tell apart. */
export interface UnitClass {
  /** Those patterns, as inputs of the automaton. */
  readonly inputs: readonly number[];
  /** The moves by which rules start at such a unit. */
  readonly openings: readonly number[];
  /** Where those rules can act, from that unit on. */
  readonly prospects: number;
}

/** The action taken on each unit so far, as one character each, so that `<` orders such paths. */
export type ActionPath = string;

export interface RuleMatch {
  readonly rule: number;
  actions: ActionPath;
  /** The length of the rule's longest match that ends here. */
  readonly reach: number;
}

/** Which counts of the matches of one rule that end at the same word. */
export type Counts = 'the longest' | 'the first by its actions';

/** Matches under way, longest first: the state that each has come to, and how. */
class Threads {
  readonly states = [0];
  readonly paths: ActionPath[] = [''];
  /** Whether it has acted on an ambiguous unit, and so must be followed to its end. */
  readonly hasActed = [false];
  count = 0;
}

/**
 * Follows all rules along the text, as one automaton over units. A unit may match several patterns,
 * so several states are live at once. They are few, and following them costs less than a cache would.
 */
export class Matcher {
  /** The moves of a state run from `firstMove[state]` to `firstMove[state + 1]`, by ascending input. */
  private readonly firstMove: Table;
  private readonly inputs: Table;
  /** The action that a move takes on its unit, or the rule that ends. */
  private readonly outputs: Table;
  private readonly targets: Table;
  /** For each state, where its rules can still act. A match with no such chance is dropped. */
  private readonly prospects: Table;
  private readonly actionKinds: Table;
  private threads = new Threads();
  private next = new Threads();
  /** For each state, its place among the threads when it was last reached. */
  private readonly places: Int32Array;
  /** 1 for the inputs of the unit in hand. */
  private readonly isRead: Uint8Array;
  private hasMatches = false;

  /** @param followsAll Whether to follow even the matches that can come to nothing. */
  constructor(
    tables: Tables,
    patternCount: number,
    private readonly counts: Counts,
    private readonly followsAll: boolean,
  ) {
    this.firstMove = rowStarts(tables, 'moves');
    this.inputs = tables.numbers('inputs');
    this.outputs = tables.numbers('outputs');
    this.targets = tables.numbers('targets');
    this.prospects = tables.numbers('prospects');
    this.actionKinds = tables.numbers('actionKinds');
    this.places = new Int32Array(this.firstMove.length);
    this.isRead = new Uint8Array(FIRST_PATTERN + patternCount);
    this.startText();
  }

  /** Whether no match is under way. */
  get isIdle(): boolean {
    return this.threads.count === 0;
  }

  /** How many units the longest match under way has read. */
  get reach(): number {
    return this.isIdle ? 0 : this.threads.paths[0].length;
  }

  /** Drops all matches, and lets the rules that open with `<begin/>` start. */
  startText(): void {
    const { threads } = this;
    threads.count = 0;
    for (const move of this.openingsBy([TEXT_START])) {
      threads.states[threads.count] = this.targets[move];
      threads.hasActed[threads.count] = this.followsAll;
      threads.paths[threads.count++] = '';
    }
  }

  classOf(patterns: readonly number[]): UnitClass {
    const inputs: number[] = [];
    for (const pattern of patterns) inputs.push(FIRST_PATTERN + pattern);
    const openings = this.openingsBy(inputs).slice();
    let prospects = 0;
    for (const move of openings) prospects |= this.followsAll ? ALWAYS : this.prospectsOf(move);
    return { inputs: inputs.slice(), openings, prospects };
  }

  /**
   * Reads a unit, and tells whether any rule ends there.
   * @param ahead The ambiguous units, from this one on.
   */
  advance({ inputs: read, openings }: UnitClass, ahead: number): boolean {
    const { threads, next, firstMove, inputs, isRead } = this;
    next.count = 0;
    this.hasMatches = false;
    for (let at = 0; at < read.length; at++) isRead[read[at]] = 1;
    for (let index = 0; index < threads.count; index++) {
      const state = threads.states[index];
      const path = threads.paths[index];
      const hasActed = threads.hasActed[index];
      const end = firstMove[state + 1];
      let move = firstMove[state];
      if (end - move <= FEW_MOVES) {
        for (; move < end; move++)
          if (isRead[inputs[move]] === 1) this.take(move, path, hasActed, ahead);
        continue;
      }
      for (let at = 0; at < read.length; at++) {
        move = lowerBound(inputs, move, end, read[at]);
        for (; move < end && inputs[move] === read[at]; move++)
          this.take(move, path, hasActed, ahead);
      }
    }
    for (let at = 0; at < read.length; at++) isRead[read[at]] = 0;
    for (let at = 0; at < openings.length; at++)
      this.take(openings[at], '', this.followsAll, ahead);
    this.threads = next;
    this.next = threads;
    return this.hasMatches;
  }

  /** The rules that end at the latest unit: longest first, and then in their order. */
  matches(): RuleMatch[] {
    const { threads, firstMove, inputs } = this;
    const matches: RuleMatch[] = [];
    for (let index = 0; index < threads.count; index++) {
      const state = threads.states[index];
      const end = firstMove[state + 1];
      for (let move = firstMove[state]; move < end && inputs[move] === RULE_END; move++) {
        this.addMatch(matches, this.outputs[move], threads.paths[index]);
      }
    }
    return matches;
  }

  private addMatch(matches: RuleMatch[], rule: number, actions: ActionPath): void {
    const reach = actions.length;
    let place = matches.length;
    for (let index = place - 1; index >= 0; index--) {
      const other = matches[index];
      if (other.rule === rule) {
        const isRival = this.counts !== 'the longest' || other.reach === reach;
        if (isRival && actions < other.actions) other.actions = actions;
        return;
      }
      if (other.reach === reach && other.rule > rule) place = index;
    }
    const match = { rule, actions, reach };
    if (place === matches.length) matches.push(match);
    else matches.splice(place, 0, match);
  }

  private prospectsOf(move: number): number {
    const later = this.prospects[this.targets[move]];
    return (
      (later << 1) |
      (later & ALWAYS) |
      (this.actionKinds[this.outputs[move]] === Action.Skip ? 0 : 1)
    );
  }

  private take(move: number, before: ActionPath, hasActed: boolean, ahead: number): void {
    const chances = this.prospectsOf(move) & ahead;
    if (chances === 0 && !hasActed) return;
    const { next, firstMove } = this;
    const state = this.targets[move];
    const path = before + String.fromCharCode(this.outputs[move]);
    const place = this.places[state];
    if (
      place < next.count &&
      next.states[place] === state &&
      next.paths[place].length === path.length
    ) {
      // Of several ways in which one rule matches the same units, the reference takes the least.
      if (path < next.paths[place]) next.paths[place] = path;
      return;
    }
    this.places[state] = next.count;
    next.states[next.count] = state;
    next.hasActed[next.count] = hasActed || (chances & 1) !== 0;
    next.paths[next.count++] = path;
    const first = firstMove[state];
    if (first < firstMove[state + 1] && this.inputs[first] === RULE_END) this.hasMatches = true;
  }

  /** The moves of the initial state that read any of some ascending inputs. */
  private openingsBy(read: readonly number[]): number[] {
    const { inputs } = this;
    const end = this.firstMove[1];
    const moves: number[] = [];
    let move = 0;
    for (const input of read) {
      move = lowerBound(inputs, move, end, input);
      for (; move < end && inputs[move] === input; move++) moves.push(move);
    }
    return moves;
  }
}
