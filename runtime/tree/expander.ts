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
    let expansionsLeft = MOST_EXPANSIONS;
    for (let node: TreeNode | undefined = root; node !== undefined; node = pending.pop()) {
      if (node.isLeaf && node.expansion === NO_EXPANSION) {
        if (lineage && node.kind === NodeKind.Constituent) node.blank = lineage.bondOf(node);
        this.writer.write(node);
        continue;
      }
      if (expansionsLeft-- === 0) this.giveUp();
      const parts = this.expand(node);
      derivation?.set(node, parts);
      lineage?.noteExpansion(node, parts);
      for (let index = parts.length - 1; index >= 0; index--) pending.push(parts[index]);
    }
  }

  private expand(phrase: TreeNode): readonly TreeNode[] {
    for (const child of phrase.children) {
      child.target = this.forms.settle(child.target, phrase.target);
    }
    if (phrase.expansion === NO_EXPANSION) return phrase.children;
    this.builder.prepare(phrase.children);
    this.builder.parent = phrase;
    this.grammar.expansions[phrase.expansion].apply(this.builder);
    return this.builder.emitted;
  }

  private giveUp(): never {
    this.pending.length = 0;
    throw new TranslationError(
      `The rules of ${this.grammar.file} expand one tree into over ${MOST_EXPANSIONS} phrases.`,
    );
  }
}
