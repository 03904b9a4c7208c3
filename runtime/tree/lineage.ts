import { wordsOf, type TreeNode } from './node.js';

function hasSameHead(one: TreeNode, other: TreeNode): boolean {
  return one.target.lemma.head.text.toLowerCase() === other.target.lemma.head.text.toLowerCase();
}

/**
 * Which source word each leaf comes from, for the tools that follow words by their bonds. In an
 * ordinary run, as in the reference, a word loses its bond when a rule changes its lemma or case.
 */
export class Lineage {
  private readonly bonds = new WeakMap<TreeNode, string>();

  noteWords(source: TreeNode): void {
    for (const word of wordsOf(source)) this.bonds.set(word, word.blank);
  }

  /** A new leaf stands for the word of the phrase that has its lemma, or else for the only one. */
  noteExpansion(phrase: TreeNode, parts: readonly TreeNode[]): void {
    const leaves = parts.flatMap(wordsOf);
    const made = leaves.filter((leaf) => !this.bonds.has(leaf));
    const used = wordsOf(phrase).filter((word) => !leaves.includes(word));
    for (const leaf of made) {
      const namesakes = used.filter((word) => hasSameHead(word, leaf));
      const origin =
        namesakes.find((word) => this.bondOf(word) === leaf.blank) ??
        namesakes.at(0) ??
        (made.length === 1 && used.length === 1 ? used[0] : undefined);
      this.bonds.set(leaf, origin === undefined ? leaf.blank : this.bondOf(origin));
    }
  }

  bondOf(leaf: TreeNode): string {
    return this.bonds.get(leaf) ?? leaf.blank;
  }

  bondsUnder(phrase: TreeNode): string {
    return wordsOf(phrase)
      .map((word) => this.bondOf(word))
      .join('');
  }
}
