import type { Form } from './form.js';
import type { Outcome } from './reducer.js';

export const enum NodeKind {
  /** A word, or a phrase if it has children. */
  Constituent,
  Blank,
  /** The `+` between two words that are written as one unit. */
  Joiner,
  /** The value of a node variable that no rule has set. */
  Absent,
}

export const NO_EXPANSION = -1;

const NO_CHILDREN: readonly TreeNode[] = [];

export class TreeNode {
  /** Constituents, with a blank between each two. */
  children: readonly TreeNode[] = NO_CHILDREN;
  /** The index of the expansion that writes its children. */
  expansion = NO_EXPANSION;
  /** The word-bound blank of a word, or the text of a blank. */
  blank = '';
  /** What rules have made of runs of nodes that end in this one. */
  outcomes: Outcome | undefined = undefined;

  constructor(
    readonly kind: NodeKind,
    public source: Form,
    public target: Form,
    public reference: Form,
  ) {}

  get isLeaf(): boolean {
    return this.children.length === 0;
  }

  /** Patterns see the source side of a word, and the target side of a phrase. */
  get matchedForm(): Form {
    return this.children.length === 0 ? this.source : this.target;
  }
}

/** The words under `root`, in order. Trees can be too deep for recursion. */
export function wordsOf(root: TreeNode): TreeNode[] {
  const words: TreeNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.isLeaf && node.kind === NodeKind.Constituent) words.push(node);
    for (let index = node.children.length - 1; index >= 0; index--) {
      pending.push(node.children[index]);
    }
  }
  return words;
}
