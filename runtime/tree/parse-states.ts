import { Categoriser, type Category } from './categories.js';
import type { Form } from './form.js';
import type { TreeGrammar } from './grammar.js';
import { LOOK_AHEAD, WORD_GAP, WORD_START } from './pattern-table.js';
import type { Candidate, PatternTable } from './pattern-table.js';

const MOST_CACHED_STATES = 20_000;

/** All the patterns that are under way at the top of a stack. */
export class ParseState {
  readonly afterWord = new Map<Category, ParseState>();
  readonly welcomes = new Map<Category, boolean>();
  afterBlank: ParseState | undefined = undefined;

  /** @param candidates The rules that match here, in the order in which to try them. */
  constructor(
    readonly positions: readonly number[],
    readonly candidates: readonly Candidate[],
  ) {}
}

/** The parser's shift, reduce and look-ahead table, by category. It is filled as it is used. */
export class ParseStates {
  readonly start = new ParseState([], []);
  private readonly states = new Map<string, ParseState>();
  private readonly categoriser: Categoriser;

  constructor(
    private readonly table: PatternTable,
    private readonly grammar: TreeGrammar,
  ) {
    this.categoriser = new Categoriser(table, grammar.tags);
  }

  get isFull(): boolean {
    return this.states.size + this.categoriser.size > MOST_CACHED_STATES;
  }

  afterBlank(state: ParseState): ParseState {
    return (state.afterBlank ??= this.stateAt(this.table.followAll(state.positions, WORD_GAP)));
  }

  /** A word continues the patterns under way, and may also begin any pattern. */
  afterWord(state: ParseState, form: Form): ParseState {
    const category = this.categoriser.categoryOf(form);
    let next = state.afterWord.get(category);
    if (next === undefined) {
      next = this.stateAt(this.across([...state.positions, 0], category));
      state.afterWord.set(category, next);
    }
    return next;
  }

  /** Whether `form` can begin something that a pattern under way is waiting for. */
  welcomes(state: ParseState, form: Form): boolean {
    const category = this.categoriser.categoryOf(form);
    let answer = state.welcomes.get(category);
    if (answer === undefined) {
      answer = this.across(this.table.followAll(state.positions, LOOK_AHEAD), category).length > 0;
      state.welcomes.set(category, answer);
    }
    return answer;
  }

  private across(positions: readonly number[], category: Category): number[] {
    return this.table
      .followAll(positions, WORD_START)
      .flatMap((start) => category.get(start) ?? []);
  }

  private stateAt(reached: readonly number[]): ParseState {
    const positions = [...new Set(reached)];
    const key = positions.join();
    let state = this.states.get(key);
    if (state === undefined) {
      const matched = positions.flatMap((position) => this.table.candidatesAt(position));
      state = new ParseState(positions, this.rank(matched));
      this.states.set(key, state);
    }
    return state;
  }

  /** The reference's preference is not a total order, so this cannot be a sort. */
  private rank(matched: readonly Candidate[]): Candidate[] {
    const ranked: Candidate[] = [];
    for (let left = matched; left.length > 0;) {
      const best = left.reduce((held, next) => (this.displaces(next, held) ? next : held));
      ranked.push(best);
      left = left.filter(({ rule }) => rule !== best.rule);
    }
    return ranked;
  }

  private displaces(next: Candidate, held: Candidate): boolean {
    const { reductions } = this.grammar;
    const longer = reductions[next.rule].length - reductions[held.rule].length;
    return longer === 0 ? next.weight >= held.weight && next.rule <= held.rule : longer > 0;
  }
}
