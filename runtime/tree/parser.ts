import { Branch, compareBranches } from './branch.js';
import type { TreeBuilder } from './builder.js';
import type { Category } from './categories.js';
import type { TreeGrammar } from './grammar.js';
import { NodeKind, type TreeNode } from './node.js';
import { ParseStates } from './parse-states.js';
import type { PatternTable } from './pattern-table.js';
import { FEWEST_TO_PRUNE, heaviestBySpan, Pruner } from './pruner.js';
import { Reducer } from './reducer.js';
import type { Variables } from './variables.js';

/** A parse that has taken this many words is written as it stands. */
export const LONGEST_PARSE = 5000;

/** Stops rules such as `NP -> NP`, which would apply for ever. */
const MOST_IDLE_REDUCTIONS = 64;

const MOST_REDUCTIONS_PER_WORD = 10_000;

/** A further result of a rule, which is yet to be read like input. */
export interface Debt {
  readonly node: TreeNode;
  /** As in the reference, a result that is no blank is its own look-ahead. */
  readonly ahead: Category | undefined;
  readonly spanStart: number;
  readonly spanEnd: number;
  readonly idleCount: number;
  readonly later: Debt | undefined;
}

/** A shift-reduce parser that follows every choice, until no stack can use the next word. */
export class Parser {
  /** The stacks that can use the next word. */
  private live: Branch[] = [];
  /** Of all the stacks that the latest word has led to: how many, the first, and the best. */
  private reachedCount = 0;
  private first: Branch | undefined = undefined;
  private best: Branch | undefined = undefined;
  /** The stacks that are yet to be listed, the latest first. */
  private resting: Branch | undefined = undefined;
  private next: Category | undefined = undefined;
  private wordCount = 0;
  private reductionsLeft = 0;
  private readonly states: ParseStates;
  private readonly reducer: Reducer;
  private readonly pruner = new Pruner();

  constructor(
    private readonly grammar: TreeGrammar,
    table: PatternTable,
    private readonly builder: TreeBuilder,
  ) {
    this.states = new ParseStates(table, grammar);
    this.reducer = new Reducer(builder);
  }

  get isIdle(): boolean {
    return this.live.length === 0;
  }

  /** Begins a parse. Returns it if `next`, the word after `word`, cannot continue it. */
  begin(word: TreeNode, next: TreeNode | undefined, variables: Variables): Branch | undefined {
    this.wordCount = 0;
    this.pruner.hasOverflowed = false;
    this.lookAheadTo(next);
    this.explore(this.push(undefined, word, 0, variables));
    return this.carryOn();
  }

  /** Adds a word to the live parses. Returns the best of them if `next` can continue none. */
  extend(blank: TreeNode, word: TreeNode, next: TreeNode | undefined): Branch | undefined {
    const branches = this.live;
    this.lookAheadTo(next);
    this.live = [];
    for (let index = 0; index < branches.length; index++) {
      this.explore(this.shift(this.shift(branches[index], blank), word));
    }
    return this.carryOn();
  }

  /** What the rules make of a node that stands alone. The parser must be idle. */
  alone(node: TreeNode, variables: Variables): TreeNode[] {
    this.begin(node, undefined, variables);
    return this.first?.top(this.first.length) ?? [node];
  }

  private lookAheadTo(next: TreeNode | undefined): void {
    this.next = next && this.states.categoryOf(next);
    this.reducer.turnToNextWord(this.live.length);
    this.wordCount++;
    this.reductionsLeft = MOST_REDUCTIONS_PER_WORD;
    this.reachedCount = 0;
    this.best = undefined;
  }

  private carryOn(): Branch | undefined {
    if (this.wordCount === LONGEST_PARSE) this.live = [];
    if (this.isIdle) return this.best;
    if (this.grammar.filtersEagerly) this.live = heaviestBySpan(this.live, this.reachedCount);
    if (this.live.length >= FEWEST_TO_PRUNE) {
      this.live = this.pruner.prune(this.live, this.reductionsLeft === 0);
    }
    return undefined;
  }

  private shift(branch: Branch, node: TreeNode): Branch {
    return this.push(branch, node, branch.weight, branch.variables);
  }

  private push(
    below: Branch | undefined,
    node: TreeNode,
    weight: number,
    variables: Variables,
  ): Branch {
    const state = this.states.after(below === undefined ? this.states.start : below.state, node);
    return new Branch(below, node, state, weight, variables);
  }

  /** Lists the stacks that `start` can come to rest as, those that have been reduced most first. */
  private explore(start: Branch): void {
    this.reduceFully(start, this.next, undefined, 0);
    for (let branch = this.resting; branch !== undefined; branch = this.resting) {
      this.resting = branch.nextResting;
      branch.nextResting = undefined;
      if (branch.owed === undefined) this.list(branch);
      else this.pay(branch, branch.owed);
    }
  }

  /** Of equally good parses the last wins. */
  private list(branch: Branch): void {
    if (this.reachedCount++ === 0) this.first = branch;
    if (this.best === undefined || compareBranches(branch, this.best) <= 0) this.best = branch;
    if (this.states.welcomes(branch.state, this.next)) this.live.push(branch);
  }

  private pay(branch: Branch, owed: Debt): void {
    const longer = this.shift(branch, owed.node);
    longer.spanStart = owed.spanStart;
    longer.spanEnd = owed.spanEnd;
    this.reduceFully(longer, owed.ahead, owed.later, owed.idleCount);
  }

  /**
   * Applies rules until none does. A stack that one applies to rests too, if it can use what is ahead.
   * @param idleFloor What a rule that shortens the stack leaves of the count of those that do not.
   */
  private reduceFully(
    branch: Branch,
    ahead: Category | undefined,
    owed: Debt | undefined,
    idleFloor: number,
  ): void {
    const { emitted } = this.builder;
    for (let idleCount = idleFloor; ;) {
      const mayReduce = idleCount < MOST_IDLE_REDUCTIONS && this.reductionsLeft > 0;
      const rule = mayReduce ? this.reducer.reduce(branch) : undefined;
      if (rule === undefined || this.states.welcomes(branch.state, ahead)) {
        branch.owed = owed;
        branch.nextResting = this.resting;
        this.resting = branch;
      }
      if (rule === undefined) return;
      this.reductionsLeft--;
      const { spanEnd, weight, variables } = branch;
      branch = this.push(branch.without(rule.length), emitted[0], weight + rule.weight, variables);
      const { emittedCount } = this.builder;
      idleCount = emittedCount === 1 && rule.length > 1 ? idleFloor : idleCount + 1;
      if (emittedCount > 1) idleFloor = idleCount;
      for (let index = emittedCount - 1; index > 0; index--) {
        const node = emitted[index];
        if (node.kind === NodeKind.Constituent) ahead = this.states.categoryOf(node);
        owed = { node, ahead, spanStart: branch.spanStart, spanEnd, idleCount, later: owed };
      }
    }
  }
}
