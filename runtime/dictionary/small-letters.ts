import { DEAD } from './layout.js';
import { matchExactly, type Matching } from './matching.js';
import { codePointAt } from '../text/characters.js';
import { ROOT, SHARED_STEPS, type PrefixTree } from './prefix-tree.js';

/** The capitals whose small form, in a word, is not the one that folding tries. */
const IRREGULAR_CAPITAL = /[İΣ\p{Lt}\p{Nl}\p{So}]/u;

/** Apertium 3.9 gives an unknown word a second chance, in small letters. */
export class SmallLetters {
  constructor(
    private readonly tree: PrefixTree,
    private readonly matching: Matching,
  ) {}

  /**
   * The final paths for `word` in small letters. The search for the word itself, which stopped at
   * `lastPrefix`, has mostly tried those too, and then there is nothing to do.
   */
  finalsFor(word: string, lastPrefix: number): number[] {
    const { tree } = this;
    const wasTried =
      this.matching !== matchExactly &&
      !tree.gaveUpFolding(lastPrefix) &&
      !IRREGULAR_CAPITAL.test(word);
    const small = wasTried ? word : word.toLowerCase();
    if (small === word) return [];
    let prefix = tree.start(SHARED_STEPS);
    for (const character of small) {
      prefix = tree.step(prefix, codePointAt(character, 0));
      if (tree.endingOf(prefix) === DEAD) return [];
    }
    return prefix === ROOT ? [] : tree.finalsOf(prefix);
  }
}
