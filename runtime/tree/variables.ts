import type { TreeNode } from './node.js';

export interface TextValue {
  readonly text: string;
  /** The word-bound blank of the word whose lemma it holds. */
  readonly blank: string;
}

const UNSET: TextValue = { text: '', blank: '' };

/** The global variables of one parse. Parses share them, so setting one makes a copy. */
export class Variables {
  constructor(
    readonly texts: readonly (TextValue | undefined)[] = [],
    readonly nodes: readonly (TreeNode | undefined)[] = [],
  ) {}

  text(index: number): TextValue {
    return this.texts[index] ?? UNSET;
  }

  withText(index: number, value: TextValue): Variables {
    const texts = this.texts.slice();
    texts[index] = value;
    return new Variables(texts, this.nodes);
  }

  withNode(index: number, node: TreeNode): Variables {
    const nodes = this.nodes.slice();
    nodes[index] = node;
    return new Variables(this.texts, nodes);
  }

  /** Texts outlive a parse; nodes do not. */
  withoutNodes(): Variables {
    return this.nodes.length === 0 ? this : new Variables(this.texts);
  }
}
