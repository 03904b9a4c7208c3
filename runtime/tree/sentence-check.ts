import { NodeKind, wordsOf, type TreeNode } from './node.js';
import { endsSentence, lemmaOf, UnparsedSentenceError } from './unparsed-sentence.js';

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Strict mode: the words of a sentence, punctuation aside, must all lie in one tree. */
export class SentenceCheck {
  private forms: string[] = [];
  private lastTree: TreeNode | undefined = undefined;
  private isFullyParsed = true;

  /** Takes the next top-level node, and throws if it ends a sentence that has no full parse. */
  add(root: TreeNode): void {
    if (root.kind !== NodeKind.Constituent) return;
    for (const { source } of wordsOf(root)) {
      if (endsSentence(source.text)) {
        this.endSentence();
        continue;
      }
      this.forms.push(source.text);
      if (!WORD_CHARACTER.test(lemmaOf(source.text))) continue;
      if (root.isLeaf || root !== (this.lastTree ?? root)) this.isFullyParsed = false;
      this.lastTree = root;
    }
  }

  endSentence(): void {
    const { forms, isFullyParsed } = this;
    this.forms = [];
    this.lastTree = undefined;
    this.isFullyParsed = true;
    if (!isFullyParsed) throw new UnparsedSentenceError(forms);
  }
}
