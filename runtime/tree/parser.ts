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

/** A further result of a rule, which is yet to be read like input. */
interface Debt {
  readonly node: TreeNode;
  /** As in the reference, a result that is no blank is its own look-ahead. */
  readonly ahead: TreeNode | undefined;
  readonly spanStart: number;
  readonly spanEnd: number;
  readonly idleCount: number;
  readonly later: Debt | undefined;
}

/** A stack whose top is new. */
class Task {
  constructor(
    readonly branch: Branch,
    readonly ahead: TreeNode | undefined,
    readonly owed: Debt | undefined,
    /** The reductions in a row that did not shorten the stack, and what one that does leaves of it. */
    readonly idleCount: number,
    readonly idleFloor: number,
  ) {}
}

/** A shift-reduce parser that follows every choice, until no stack can use the next word. */
export class Parser {
  private branches: Branch[] = [];
  private states: ParseStates;
  private pruner: Pruner | undefined = undefined;
  private readonly agenda: Task[] = [];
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
    this.explore(this.push(undefined, word, 0, variables), next, reached);
    return this.carryOn(reached, next);
  }

  /** Adds a word to the live parses. Returns the best of them if `next` can continue none. */
  extend(blank: TreeNode, word: TreeNode, next: TreeNode | undefined): Branch | undefined {
    this.wordCount++;
    this.reductionsLeft = MOST_REDUCTIONS_PER_WORD;
    const reached: Branch[] = [];
    for (const branch of this.branches) {
      this.explore(this.shift(this.shift(branch, blank), word), next, reached);
    }
    return this.carryOn(reached, next);
  }

  /** What the rules make of a node that stands alone. The parser must be idle. */
  alone(node: TreeNode, variables: Variables): Branch {
    this.reductionsLeft = MOST_REDUCTIONS_PER_WORD;
    const reached: Branch[] = [];
    this.explore(this.push(undefined, node, 0, variables), undefined, reached);
    this.reducer.forget();
    return reached[0];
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
   * Lists the stacks that `start` can come to rest as. A stack that a rule applies to rests too if
   * it can use the word ahead, and is listed after all that comes of the reduction.
   */
  private explore(start: Branch, next: TreeNode | undefined, reached: Branch[]): void {
    const { agenda } = this;
    let task: Task | undefined = new Task(start, next, undefined, 0, 0);
    while (task !== undefined) {
      const successor: Task | undefined = this.reduced(task);
      if (successor === undefined || this.welcomes(task.branch, task.ahead)) agenda.push(task);
      task = successor ?? this.resume(reached);
    }
  }

  /** Lists the resting stacks, the latest first, up to one that is still owed a result. */
  private resume(reached: Branch[]): Task | undefined {
    for (let task = this.agenda.pop(); task !== undefined; task = this.agenda.pop()) {
      const { branch, owed } = task;
      if (owed === undefined) {
        reached.push(branch);
        continue;
      }
      const longer = this.shift(branch, owed.node);
      longer.spanStart = owed.spanStart;
      longer.spanEnd = owed.spanEnd;
      return new Task(longer, owed.ahead, owed.later, owed.idleCount, owed.idleCount);
    }
    return undefined;
  }

  private reduced({ branch, ahead, owed, idleCount, idleFloor }: Task): Task | undefined {
    if (idleCount >= MOST_IDLE_REDUCTIONS || this.reductionsLeft === 0) return undefined;
    const outcome = this.reducer.reduce(branch);
    if (outcome === undefined) return undefined;
    this.reductionsLeft--;
    const { inputs, emitted, weight, variables } = outcome;
    const top = this.push(
      branch.without(inputs.length),
      emitted[0],
      branch.weight + weight,
      variables,
    );
    if (emitted.length === 1) {
      return new Task(
        top,
        ahead,
        owed,
        top.length < branch.length ? idleFloor : idleCount + 1,
        idleFloor,
      );
    }
    const common = { spanStart: top.spanStart, spanEnd: branch.spanEnd, idleCount: idleCount + 1 };
    let word = ahead;
    const debt = emitted.slice(1).reduceRight((later, node): Debt => {
      if (node.kind === NodeKind.Constituent) word = node;
      return { ...common, node, ahead: word, later };
    }, owed);
    return new Task(top, word, debt, idleCount + 1, idleCount + 1);
  }
}
