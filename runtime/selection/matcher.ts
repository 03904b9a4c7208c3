import type { Table, Tables } from '../tables.js';
import { lowerBound } from './pattern-trie.js';

/** What a move of the rule automaton reads: the end of a rule, the start of the text, or a pattern. */
export const RULE_END = 0;
export const TEXT_START = 1;
export const FIRST_PATTERN = 2;

/** Past this many remembered steps the matcher forgets them all, so that memory stays flat. */
const MAX_STEPS = 1 << 17;

/** All rules as one automaton over units. State 0 is the initial one. */
interface RuleTables {
  /** The moves of a state run from `firstMove[state]` to `firstMove[state + 1]`, by ascending input. */
  readonly firstMove: Table;
  readonly inputs: Table;
  /** The action that a move takes on its unit, or the rule that ends. */
  readonly outputs: Table;
  readonly targets: Table;
}

/** Units that match the same patterns, and which no rule can therefore tell apart. */
export interface UnitClass {
  readonly id: number;
  readonly patterns: readonly number[];
}

/** The action taken on each unit so far, as one character each, so that `<` orders such paths. */
export type ActionPath = string;

export interface RuleMatch {
  readonly rule: number;
  readonly actions: ActionPath;
}

/** Where the rules stand after some consecutive units. */
export interface MatchState {
  /** The states of the rule automaton that were reached, and how. */
  readonly paths: ReadonlyMap<number, ActionPath>;
  /** The rules that end here, in order. */
  readonly matches: readonly RuleMatch[];
  /** The number of units read. */
  readonly length: number;
  /** By class. */
  readonly next: Map<number, MatchState>;
}

/**
 * A deterministic matcher over classes of units. A unit may match several patterns, so there are
 * too many conceivable classes to tabulate: each step is worked out when a text first takes it.
 */
export class Matcher {
  readonly start: MatchState;
  /** Where rules that open with `<begin/>` start. */
  readonly textStart: MatchState;
  /** Where no rule is left. */
  readonly dead: MatchState;
  private readonly tables: RuleTables;
  private readonly classes = new Map<string, UnitClass>();
  private readonly states = new Map<string, MatchState>();
  private classCount = 0;
  private stepCount = 0;

  constructor(tables: Tables) {
    const targets = tables.numbers('targets');
    this.tables = {
      firstMove: tables.numbers('firstMove'),
      inputs: tables.numbers('inputs'),
      outputs: tables.numbers('outputs'),
      targets,
    };
    this.dead = this.createState(new Map());
    this.start = this.createState(new Map([[0, '']]));
    const afterBegin = new Map<number, ActionPath>();
    this.forEachMove(0, TEXT_START, (move) => afterBegin.set(targets[move], ''));
    this.textStart = this.createState(afterBegin);
  }

  classOf(patterns: readonly number[]): UnitClass {
    const key = patterns.join();
    let unitClass = this.classes.get(key);
    if (unitClass === undefined) {
      unitClass = { id: this.classCount++, patterns };
      this.classes.set(key, unitClass);
    }
    return unitClass;
  }

  step(state: MatchState, unitClass: UnitClass): MatchState {
    return state.next.get(unitClass.id) ?? this.addStep(state, unitClass);
  }

  private addStep(state: MatchState, unitClass: UnitClass): MatchState {
    if (++this.stepCount > MAX_STEPS) this.forget();
    const paths = this.follow(state, unitClass.patterns);
    const next = paths === undefined ? this.dead : this.intern(paths);
    state.next.set(unitClass.id, next);
    return next;
  }

  private follow(
    { paths }: MatchState,
    patterns: readonly number[],
  ): Map<number, ActionPath> | undefined {
    const { firstMove, inputs, outputs, targets } = this.tables;
    let reached: Map<number, ActionPath> | undefined;
    for (const state of paths.keys()) {
      const end = firstMove[state + 1];
      let move = firstMove[state];
      for (let index = 0; index < patterns.length && move < end; index++) {
        const input = FIRST_PATTERN + patterns[index];
        move = lowerBound(inputs, move, end, input);
        for (; move < end && inputs[move] === input; move++) {
          const path = `${paths.get(state)}${String.fromCharCode(outputs[move])}`;
          keepLeast((reached ??= new Map<number, ActionPath>()), targets[move], path);
        }
      }
    }
    return reached;
  }

  private intern(paths: Map<number, ActionPath>): MatchState {
    let key = '';
    paths.forEach((path, state) => (key += `${state},${path.length},${path}`));
    let state = this.states.get(key);
    if (state === undefined) {
      state = this.createState(paths);
      this.states.set(key, state);
    }
    return state;
  }

  private createState(paths: Map<number, ActionPath>): MatchState {
    const { outputs } = this.tables;
    const ended = new Map<number, ActionPath>();
    let length = 0;
    paths.forEach((path, state) => {
      this.forEachMove(state, RULE_END, (move) => keepLeast(ended, outputs[move], path));
      length = path.length;
    });
    const matches = Array.from(ended, ([rule, actions]) => ({ rule, actions }));
    matches.sort((left, right) => left.rule - right.rule);
    return { paths, matches, length, next: new Map() };
  }

  private forEachMove(state: number, input: number, visit: (move: number) => void): void {
    const { firstMove, inputs } = this.tables;
    const end = firstMove[state + 1];
    let move = lowerBound(inputs, firstMove[state], end, input);
    for (; move < end && inputs[move] === input; move++) visit(move);
  }

  private forget(): void {
    for (const state of [this.start, this.textStart, ...this.states.values()]) state.next.clear();
    this.states.clear();
    this.classes.clear();
    this.stepCount = 0;
  }
}

/** Of several ways in which one rule matches the same units, the reference takes the least. */
function keepLeast(paths: Map<number, ActionPath>, key: number, path: ActionPath): void {
  const known = paths.get(key);
  if (known === undefined || path < known) paths.set(key, path);
}
