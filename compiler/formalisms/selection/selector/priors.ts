import type { Corpus, Word } from './corpus.js';

/** By source word: the probability of each translation. */
export type Shares = Map<Word, Map<string, number>>;

/** What a translation that the target corpus lacks is taken to count. */
const UNSEEN_COUNT = 0.5;

export function addTo<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

export function sumOf(values: Iterable<number>): number {
  return [...values].reduce((sum, value) => sum + value, 0);
}

function normalised(amounts: readonly (readonly [string, number])[]): Map<string, number> {
  const total = sumOf(amounts.map(([, amount]) => amount));
  return new Map(amounts.map(([key, amount]) => [key, amount / total]));
}

/** How often each target word would occur in a translation of the source corpus. */
export function expectedCounts(shares: Shares): Map<string, number> {
  const expected = new Map<string, number>();
  for (const [word, row] of shares) {
    for (const [translation, share] of row) addTo(expected, translation, word.count * share);
  }
  return expected;
}

/**
 * Estimates how often each word takes each translation, by expectation-maximisation. A target
 * word's occurrences are divided among the source words that can yield it, so that one does not
 * win merely because it is the usual translation of something else.
 */
export function estimateShares(source: Corpus, target: Corpus, rounds: number): Shares {
  const shares: Shares = new Map();
  for (const word of source.words.values()) {
    shares.set(word, normalised([...word.translations].map((translation) => [translation, 1])));
  }
  for (let round = 0; round < rounds; round++) {
    const expected = expectedCounts(shares);
    for (const [word, row] of shares) {
      const claims = [...row].map(([translation, share]) => {
        const seen = target.words.get(translation)?.count ?? 0;
        const claim = (word.count * share) / (expected.get(translation) ?? 1);
        return [translation, seen * claim + UNSEEN_COUNT] as const;
      });
      shares.set(word, normalised(claims));
    }
  }
  return shares;
}
