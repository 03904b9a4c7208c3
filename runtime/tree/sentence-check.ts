import { TranslationError } from '../errors.js';
import { NodeKind, wordsOf, type TreeNode } from './node.js';

const SENTENCE_TAG = '<sent>';
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const MOST_QUOTED_WORDS = 200;

function lemmaOf(word: TreeNode): string {
  return word.source.text.replace(/\\(.)|<[^>]*>/gs, '$1');
}

/** Strict mode: the words of a sentence, punctuation aside, must all lie in one tree. */
export class SentenceCheck {
  private lemmas: string[] = [];
  private treeCount = 0;
  private hasLooseWord = false;

  /** Takes the next top-level node, and throws if it ends a sentence that has no full parse. */
  add(root: TreeNode): void {
    if (root.kind !== NodeKind.Constituent) return;
    const words = wordsOf(root);
    const lemmas = words.map(lemmaOf).filter((lemma) => WORD_CHARACTER.test(lemma));
    if (this.lemmas.length < MOST_QUOTED_WORDS) this.lemmas.push(...lemmas);
    if (lemmas.length > 0) {
      this.treeCount++;
      this.hasLooseWord ||= root.isLeaf;
    }
    if (words.at(-1)?.source.tags.includes(SENTENCE_TAG)) this.endSentence();
  }

  endSentence(): void {
    const { lemmas, treeCount, hasLooseWord } = this;
    this.reset();
    if (treeCount > 1 || hasLooseWord) {
      throw new TranslationError(`This sentence has no full parse: ${lemmas.join(' ')}`);
    }
  }

  reset(): void {
    this.lemmas = [];
    this.treeCount = 0;
    this.hasLooseWord = false;
  }
}
