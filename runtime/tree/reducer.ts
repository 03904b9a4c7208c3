import type { Branch } from './branch.js';
import type { TreeBuilder } from './builder.js';
import type { Reduction } from './grammar.js';
import type { TreeNode } from './node.js';
import type { ReadyRule } from './parse-states.js';
import type { Variables } from './variables.js';

/** Looking further back among a node's outcomes costs more than applying the rule again. */
const MOST_RECALLED = 12;

/** What a rule made of some nodes. */
export interface Outcome {
  readonly apply: Reduction['apply'];
  readonly inputs: readonly TreeNode[];
  readonly variablesBefore: Variables;
  /** Undefined if the rule does not apply. */
  readonly phrase: TreeNode | undefined;
  readonly variables: Variables;
  readonly earlier: Outcome | undefined;
}

/** Applies rules. Parses that differ only further down their stacks share the phrases on top. */
export class Reducer {
  private shares = false;
  private readonly remembering: TreeNode[] = [];

  constructor(private readonly builder: TreeBuilder) {}

  /** Once the next word comes, no rule ends in the same nodes again. */
  turnToNextWord(parseCount: number): void {
    this.shares = parseCount > 1;
    for (let node = this.remembering.pop(); node !== undefined; node = this.remembering.pop()) {
      node.outcomes = undefined;
    }
  }

  /** Applies the best rule whose condition holds. Its results are then with the builder. */
  reduce(branch: Branch): ReadyRule | undefined {
    const { builder } = this;
    const { rules } = branch.state;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      if (rule.length > branch.length) continue;
      if (branch.node.outcomes === undefined || !this.recall(branch, rule)) {
        const inputs = branch.top(rule.length);
        builder.prepare(inputs);
        builder.variables = branch.variables;
        if (!rule.apply(builder)) builder.emittedCount = 0;
        if (this.shares && builder.emittedCount <= 1) this.remember(branch, rule, inputs);
      }
      // As in the reference, the stack that does not reduce sees the assignments too.
      branch.variables = builder.variables;
      if (builder.emittedCount > 0) return rule;
    }
    return undefined;
  }

  private remember(branch: Branch, { apply }: Reduction, inputs: readonly TreeNode[]): void {
    const { node } = branch;
    const { emitted, emittedCount, variables } = this.builder;
    const earlier = node.outcomes;
    if (earlier === undefined) this.remembering.push(node);
    const phrase = emittedCount === 0 ? undefined : emitted[0];
    node.outcomes = {
      apply,
      inputs,
      variablesBefore: branch.variables,
      phrase,
      variables,
      earlier,
    };
  }

  /** Leaves the builder as the rule did when it last met these nodes. False if it has not. */
  private recall(branch: Branch, { apply }: Reduction): boolean {
    const { builder } = this;
    let outcome = branch.node.outcomes;
    for (let left = MOST_RECALLED; outcome !== undefined && left > 0; left--) {
      const { phrase, inputs, variablesBefore } = outcome;
      if (
        outcome.apply === apply &&
        variablesBefore === branch.variables &&
        branch.endsIn(inputs)
      ) {
        builder.variables = outcome.variables;
        builder.emittedCount = 0;
        if (phrase !== undefined) builder.emitted[builder.emittedCount++] = phrase;
        return true;
      }
      outcome = outcome.earlier;
    }
    return false;
  }
}
