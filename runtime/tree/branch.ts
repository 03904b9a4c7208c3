import type { TreeNode } from './node.js';
import type { ParseState } from './parse-states.js';
import type { Debt } from './parser.js';
import type { Variables } from './variables.js';

/** One live parse: the top of a stack of trees and blanks, whose lower entries it shares. */
export class Branch {
  readonly length: number;
  /** The span by which `-F` compares parses, as the reference counts it. */
  spanStart: number;
  spanEnd: number;
  /** A hash that is equal for stacks that no rule can tell apart; 0 until `Pruner` needs it. */
  signature = 0;
  /** While it waits for `Parser` to list it: what it must yet read, and the next that waits. */
  owed: Debt | undefined = undefined;
  nextResting: Branch | undefined = undefined;

  constructor(
    readonly below: Branch | undefined,
    readonly node: TreeNode,
    readonly state: ParseState,
    readonly weight: number,
    public variables: Variables,
  ) {
    this.length = below === undefined ? 1 : below.length + 1;
    this.spanStart = this.spanEnd = below === undefined ? 0 : below.spanEnd + 1;
  }

  /** The nodes of the top `count` entries, from left to right. */
  top(count: number): TreeNode[] {
    const nodes = new Array<TreeNode>(count);
    nodes[count - 1] = this.node;
    let entry = this.below;
    for (let index = count - 2; index >= 0 && entry !== undefined; index--) {
      nodes[index] = entry.node;
      entry = entry.below;
    }
    return nodes;
  }

  endsIn(nodes: readonly TreeNode[]): boolean {
    let entry = this.below;
    for (let index = nodes.length - 2; index >= 0; index--) {
      if (entry === undefined || entry.node !== nodes[index]) return false;
      entry = entry.below;
    }
    return this.node === nodes[nodes.length - 1];
  }

  /** What is left without the top `count` entries. */
  without(count: number): Branch | undefined {
    let entry = this.below;
    for (let left = count - 1; left > 0; left--) entry = entry?.below;
    return entry;
  }
}

/** Negative if `left` is the better parse: it has fewer pieces, or else more weight. */
export function compareBranches(left: Branch, right: Branch): number {
  return left.length - right.length || right.weight - left.weight;
}
