import { BoundedCache } from '../stream/bounded-cache.js';
import type { Table, Tables } from '../tables.js';
import { lowerBound } from './pattern-trie.js';

/** What a move of the rule automaton reads: the end of a rule, the start of the text, or a pattern. */
export const RULE_END = 0;
export const TEXT_START = 1;
export const FIRST_PATTERN = 2;

/** Steps are remembered in a table of fixed size, where a new one evicts whatever had its slot. */
const SLOT_BITS = 16;
const STATE_MIXER = 0x9e3779b1;
const CLASS_MIXER = 0x85ebca6b;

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
  /** Where the rules that start at such a unit stand after it. */
  readonly opening: MatchState;
}

/** The action taken on each unit so far, as one character each, so that `<` orders such paths. */
export type ActionPath = string;

export interface RuleMatch {
  readonly rule: number;
  readonly actions: ActionPath;
}

/** Where the rules stand after some consecutive units. */
export interface MatchState {
  readonly id: number;
  /** The states of the rule automaton that were reached, and how. */
  readonly paths: ReadonlyMap<number, ActionPath>;
  /** The rules that end here, in order, if any do. */
  readonly matches: readonly RuleMatch[] | undefined;
  /** The number of units read. */
  readonly length: number;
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
  private readonly classes = new BoundedCache<string, UnitClass>();
  private readonly states = new BoundedCache<string, MatchState>();
  /** By slot: a state's and a class's id, and where they lead. */
  private readonly stepKeys = new Int32Array(2 << SLOT_BITS);
  private readonly stepTargets = new Array<MatchState>(1 << SLOT_BITS);
  private classCount = 0;
  private stateCount = 0;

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
      unitClass = { id: this.classCount++, patterns, opening: this.after(this.start, patterns) };
      this.classes.set(key, unitClass);
    }
    return unitClass;
  }

  step(state: MatchState, unitClass: UnitClass): MatchState {
    if (state === this.start) return unitClass.opening;
    const { stepKeys, stepTargets } = this;
    const hash = Math.imul(state.id, STATE_MIXER) + Math.imul(unitClass.id, CLASS_MIXER);
    const slot = hash >>> (32 - SLOT_BITS);
    if (stepKeys[2 * slot] !== state.id || stepKeys[2 * slot + 1] !== unitClass.id) {
      stepTargets[slot] = this.after(state, unitClass.patterns);
      stepKeys[2 * slot] = state.id;
      stepKeys[2 * slot + 1] = unitClass.id;
    }
    return stepTargets[slot];
  }

  private after({ paths }: MatchState, patterns: readonly number[]): MatchState {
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
    return reached === undefined ? this.dead : this.intern(reached);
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
    return { id: ++this.stateCount, paths, matches: ended.size > 0 ? matches : undefined, length };
  }

  private forEachMove(state: number, input: number, visit: (move: number) => void): void {
    const { firstMove, inputs } = this.tables;
    const end = firstMove[state + 1];
    let move = lowerBound(inputs, firstMove[state], end, input);
    for (; move < end && inputs[move] === input; move++) visit(move);
  }
}

/** Of several ways in which one rule matches the same units, the reference takes the least. */
function keepLeast(paths: Map<number, ActionPath>, key: number, path: ActionPath): void {
  const known = paths.get(key);
  if (known === undefined || path < known) paths.set(key, path);
}
