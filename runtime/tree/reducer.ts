import type { Branch } from './branch.js';
import type { TreeBuilder } from './builder.js';
import type { TreeGrammar } from './grammar.js';
import type { TreeNode } from './node.js';
import type { Candidate } from './pattern-table.js';
import type { Variables } from './variables.js';

/** Looking further back among a node's outcomes costs more than applying the rule again. */
const MOST_RECALLED = 12;

/** What a rule made of some nodes. */
export interface Outcome extends Candidate {
  readonly inputs: readonly TreeNode[];
  readonly variablesBefore: Variables;
  /** Empty if the rule does not apply. */
  readonly emitted: readonly TreeNode[];
  readonly variables: Variables;
  readonly earlier: Outcome | undefined;
}

/** Applies rules. Parses that differ only further down their stacks share the phrases on top. */
export class Reducer {
  private readonly remembering: TreeNode[] = [];

  constructor(
    private readonly grammar: TreeGrammar,
    private readonly builder: TreeBuilder,
  ) {}

  /** The outcome of the best rule whose condition holds. */
  reduce(branch: Branch): Outcome | undefined {
    for (const candidate of branch.state.candidates) {
      if (this.grammar.reductions[candidate.rule].length > branch.length) continue;
      const outcome = recall(branch, candidate) ?? this.apply(branch, candidate);
      // As in the reference, the stack that does not reduce sees the assignments too.
      branch.variables = outcome.variables;
      if (outcome.emitted.length > 0) return outcome;
    }
    return undefined;
  }

  /** Once the next word comes, no rule ends in these nodes again. */
  forget(): void {
    for (let node = this.remembering.pop(); node !== undefined; node = this.remembering.pop()) {
      node.outcomes = undefined;
    }
  }

  private apply(branch: Branch, { rule, weight }: Candidate): Outcome {
    const { builder } = this;
    const { length, apply } = this.grammar.reductions[rule];
    const inputs = branch.top(length);
    if (branch.node.outcomes === undefined) this.remembering.push(branch.node);
    builder.prepare(inputs);
    builder.variables = branch.variables;
    return (branch.node.outcomes = {
      rule,
      weight,
      inputs,
      variablesBefore: branch.variables,
      emitted: apply(builder) ? builder.emitted : [],
      variables: builder.variables,
      earlier: branch.node.outcomes,
    });
  }
}

function recall(branch: Branch, { rule, weight }: Candidate): Outcome | undefined {
  let outcome = branch.node.outcomes;
  for (let left = MOST_RECALLED; outcome !== undefined && left > 0; left--) {
    const isSameRule = outcome.rule === rule && outcome.weight === weight;
    if (
      isSameRule &&
      outcome.variablesBefore === branch.variables &&
      branch.endsIn(outcome.inputs)
    ) {
      return outcome;
    }
    outcome = outcome.earlier;
  }
  return undefined;
}
