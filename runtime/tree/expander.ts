import { TranslationError } from '../errors.js';
import type { TreeBuilder } from './builder.js';
import type { FormPool } from './form.js';
import type { TreeGrammar } from './grammar.js';
import type { Lineage } from './lineage.js';
import { NO_EXPANSION, NodeKind, type TreeNode } from './node.js';
import type { WordWriter } from './word-writer.js';

/** Rules that write a phrase twice, or write it into itself, could go on without end. */
const MOST_EXPANSIONS = 1_000_000;

/** What each phrase of a source tree has become, in the order of expansion. */
export type Derivation = Map<TreeNode, readonly TreeNode[]>;

/** Turns a source tree into target words, from the top down. */
export class Expander {
  private readonly pending: TreeNode[] = [];

  constructor(
    private readonly grammar: TreeGrammar,
    private readonly builder: TreeBuilder,
    private readonly forms: FormPool,
    private readonly writer: WordWriter,
  ) {}

  write(root: TreeNode, derivation: Derivation | undefined, lineage?: Lineage): void {
    const { pending } = this;
    const { emitted } = this.builder;
    let expansionsLeft = MOST_EXPANSIONS;
    for (let node: TreeNode | undefined = root; node !== undefined; node = pending.pop()) {
      if (node.isLeaf && node.expansion === NO_EXPANSION) {
        if (lineage && node.kind === NodeKind.Constituent) node.blank = lineage.bondOf(node);
        this.writer.write(node);
        continue;
      }
      if (expansionsLeft-- === 0) this.giveUp();
      const count = this.expand(node);
      if (derivation !== undefined) {
        const parts = emitted.slice(0, count);
        derivation.set(node, parts);
        lineage?.noteExpansion(node, parts);
      }
      for (let index = count - 1; index >= 0; index--) pending.push(emitted[index]);
    }
  }

  /** Returns the number of parts, which are with the builder. */
  private expand(phrase: TreeNode): number {
    const { builder } = this;
    const { children, expansion } = phrase;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (!child.target.tags.areSettled)
        child.target = this.forms.settle(child.target, phrase.target);
      if (expansion === NO_EXPANSION) builder.emitted[index] = child;
    }
    if (expansion === NO_EXPANSION) return children.length;
    builder.prepare(children);
    builder.parent = phrase;
    this.grammar.expansions[expansion].apply(builder);
    return builder.emittedCount;
  }

  private giveUp(): never {
    this.pending.length = 0;
    throw new TranslationError(
      `The rules of ${this.grammar.file} expand one tree into over ${MOST_EXPANSIONS} phrases.`,
    );
  }
}
