import { Categoriser, type Category } from './categories.js';
import type { Reduction, TreeGrammar } from './grammar.js';
import { NodeKind, type TreeNode } from './node.js';
import { LOOK_AHEAD, WORD_GAP, WORD_START } from './pattern-table.js';
import type { Candidate, PatternTable } from './pattern-table.js';

const MOST_CACHED_STATES = 20_000;

/** A rule whose pattern has matched, with the weight of that match. */
export interface ReadyRule extends Reduction {
  readonly weight: number;
}

/** All the patterns that are under way at the top of a stack. */
export class ParseState {
  readonly afterWord = new Map<Category, ParseState>();
  readonly welcomes = new Map<Category, boolean>();
  afterBlank: ParseState | undefined = undefined;

  /**
   * @param awaited Where the patterns of the words that may come next begin.
   * @param rules Those that match here, in the order in which to try them.
   */
  constructor(
    readonly positions: readonly number[],
    readonly awaited: readonly number[],
    readonly rules: readonly ReadyRule[],
  ) {}
}

/** The parser's shift, reduce and look-ahead table, by category. It is filled as it is used. */
export class ParseStates {
  start = new ParseState([], [], []);
  private readonly states = new Map<string, ParseState>();
  private readonly categoriser: Categoriser;

  constructor(
    private readonly table: PatternTable,
    private readonly grammar: TreeGrammar,
  ) {
    this.categoriser = new Categoriser(table, grammar.tags);
  }

  categoryOf(node: TreeNode): Category {
    const form = node.matchedForm;
    return (form.category ??= this.categoriser.categoryOf(form));
  }

  /** A word continues the patterns under way, and may also begin any pattern. */
  after(state: ParseState, node: TreeNode): ParseState {
    if (node.kind !== NodeKind.Constituent) {
      return (state.afterBlank ??= this.stateAt(this.table.followAll(state.positions, WORD_GAP)));
    }
    const category = this.categoryOf(node);
    return state.afterWord.get(category) ?? this.addStep(state, category);
  }

  /** Whether a word can begin something that a pattern under way is waiting for. */
  welcomes(state: ParseState, category: Category | undefined): boolean {
    if (category === undefined || state.awaited.length === 0) return false;
    return state.welcomes.get(category) ?? this.addAnswer(state, category);
  }

  private addStep(state: ParseState, category: Category): ParseState {
    const reached: number[] = [];
    for (const start of this.table.followAll([...state.positions, 0], WORD_START)) {
      for (const end of category.get(start) ?? []) reached.push(end);
    }
    const next = this.stateAt(reached);
    state.afterWord.set(category, next);
    return next;
  }

  private addAnswer(state: ParseState, category: Category): boolean {
    const answer = state.awaited.some((start) => category.has(start));
    state.welcomes.set(category, answer);
    return answer;
  }

  private stateAt(reached: readonly number[]): ParseState {
    const { table } = this;
    const positions = [...new Set(reached)];
    const key = positions.join();
    let state = this.states.get(key);
    if (state === undefined) {
      if (this.states.size === MOST_CACHED_STATES) this.forget();
      const matched = positions.flatMap((position) => table.candidatesAt(position));
      const awaited = table.followAll(table.followAll(positions, LOOK_AHEAD), WORD_START);
      state = new ParseState(positions, awaited, this.rank(matched));
      this.states.set(key, state);
    }
    return state;
  }

  /** The stacks that stand keep their states, which go when they do. */
  private forget(): void {
    this.states.clear();
    this.start = new ParseState([], [], []);
  }

  /** The reference's preference is not a total order, so this cannot be a sort. */
  private rank(matched: readonly Candidate[]): ReadyRule[] {
    const ranked: ReadyRule[] = [];
    for (let left = matched; left.length > 0;) {
      const best = left.reduce((held, next) => (this.displaces(next, held) ? next : held));
      const { length, apply } = this.grammar.reductions[best.rule];
      ranked.push({ length, apply, weight: best.weight });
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
