import { bestOf, Branch } from './branch.js';
import type { TreeGrammar } from './grammar.js';
import { NodeKind, type TreeNode } from './node.js';
import { ParseStates } from './parse-states.js';
import type { PatternTable } from './pattern-table.js';
import { FEWEST_TO_PRUNE, heaviestBySpan, Pruner } from './pruner.js';
import type { Reducer } from './reducer.js';
import type { Variables } from './variables.js';

/** A parse that has taken this many words is written as it stands. */
export const LONGEST_PARSE = 5000;

/** Stops rules such as `NP -> NP`, which would apply for ever. */
const MOST_IDLE_REDUCTIONS = 64;

const MOST_REDUCTIONS_PER_WORD = 10_000;

/** A shift-reduce parser that follows every choice, until no stack can use the next word. */
export class Parser {
  private branches: Branch[] = [];
  private states: ParseStates;
  private pruner: Pruner | undefined = undefined;
  private wordCount = 0;
  private reductionsLeft = 0;

  constructor(
    private readonly grammar: TreeGrammar,
    private readonly table: PatternTable,
    private readonly reducer: Reducer,
  ) {
    this.states = new ParseStates(table, grammar);
  }

  get isIdle(): boolean {
    return this.branches.length === 0;
  }

  /** Begins a parse. Returns it if `next`, the word after `word`, cannot continue it. */
  begin(word: TreeNode, next: TreeNode | undefined, variables: Variables): Branch | undefined {
    if (this.states.isFull) this.states = new ParseStates(this.table, this.grammar);
    this.wordCount = 1;
    this.reductionsLeft = MOST_REDUCTIONS_PER_WORD;
    const reached: Branch[] = [];
    this.reduceFully(this.push(undefined, word, 0, variables), next, 0, reached);
    return this.carryOn(reached, next);
  }

  /** Adds a word to the live parses. Returns the best of them if `next` can continue none. */
  extend(blank: TreeNode, word: TreeNode, next: TreeNode | undefined): Branch | undefined {
    this.wordCount++;
    this.reductionsLeft = MOST_REDUCTIONS_PER_WORD;
    const reached: Branch[] = [];
    for (const branch of this.branches) {
      this.reduceFully(this.shift(this.shift(branch, blank), word), next, 0, reached);
    }
    return this.carryOn(reached, next);
  }

  private carryOn(reached: Branch[], next: TreeNode | undefined): Branch | undefined {
    this.reducer.forget();
    const live: Branch[] = [];
    for (const branch of reached) if (this.welcomes(branch, next)) live.push(branch);
    if (live.length === 0 || this.wordCount === LONGEST_PARSE) {
      this.branches = [];
      this.pruner = undefined;
      return bestOf(reached);
    }
    const kept = this.grammar.filtersEagerly ? heaviestBySpan(live, reached.length) : live;
    this.branches =
      kept.length < FEWEST_TO_PRUNE
        ? kept
        : (this.pruner ??= new Pruner()).prune(kept, this.reductionsLeft === 0);
    return undefined;
  }

  private welcomes(branch: Branch, next: TreeNode | undefined): boolean {
    return next !== undefined && this.states.welcomes(branch.state, next.matchedForm);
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
    const from = below === undefined ? this.states.start : below.state;
    const state =
      node.kind === NodeKind.Constituent
        ? this.states.afterWord(from, node.matchedForm)
        : this.states.afterBlank(from);
    return new Branch(below, node, state, weight, variables);
  }

  /**
   * Reduces for as long as a rule applies. Adds the outcome to `reached`, and after it each stack
   * on the way that could use `next` instead, the most reduced first.
   */
  private reduceFully(
    start: Branch,
    next: TreeNode | undefined,
    idleBefore: number,
    reached: Branch[],
  ): void {
    let waiting: Branch[] | undefined;
    let idleCount = idleBefore;
    for (let branch = start; ;) {
      const mayReduce = idleCount < MOST_IDLE_REDUCTIONS && this.reductionsLeft > 0;
      const outcome = mayReduce ? this.reducer.reduce(branch) : undefined;
      if (outcome === undefined) {
        reached.push(branch);
        break;
      }
      if (this.welcomes(branch, next)) (waiting ??= []).push(branch);
      this.reductionsLeft--;
      const { inputs, emitted, weight, variables } = outcome;
      const below = branch.without(inputs.length);
      const reduced = this.push(below, emitted[0], branch.weight + weight, variables);
      if (emitted.length > 1) {
        this.shiftRest(reduced, emitted, branch.spanEnd, next, idleCount + 1, reached);
        break;
      }
      idleCount = reduced.length < branch.length ? idleBefore : idleCount + 1;
      branch = reduced;
    }
    if (waiting !== undefined) reached.push(...waiting.reverse());
  }

  /** The further results of a rule are read like input. Each is its own look-ahead. */
  private shiftRest(
    first: Branch,
    emitted: readonly TreeNode[],
    spanEnd: number,
    next: TreeNode | undefined,
    idleCount: number,
    reached: Branch[],
  ): void {
    const upcoming = (from: number): TreeNode | undefined =>
      emitted.slice(from).find(({ kind }) => kind === NodeKind.Constituent) ?? next;
    let branches: Branch[] = [];
    this.reduceFully(first, upcoming(1), idleCount, branches);
    for (let index = 1; index < emitted.length; index++) {
      const extended: Branch[] = [];
      for (const branch of branches) {
        const shifted = this.shift(branch, emitted[index]);
        shifted.spanStart = first.spanStart;
        shifted.spanEnd = spanEnd;
        this.reduceFully(shifted, upcoming(index), idleCount, extended);
      }
      branches = extended;
    }
    for (const branch of branches) reached.push(branch);
  }
}
