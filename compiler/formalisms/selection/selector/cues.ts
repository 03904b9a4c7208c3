import type { Corpus } from './corpus.js';
import { addTo, expectedCounts, sumOf, type Shares } from './priors.js';

type Counts = Map<string, number>;

/** For each of the `wanted` words, how often each word stands within `window` words of it. */
export function countNeighbours(
  corpus: Corpus,
  wanted: ReadonlySet<string>,
  stopWords: ReadonlySet<string>,
  window: number,
): Map<string, Counts> {
  const neighbours = new Map([...wanted].map((key): [string, Counts] => [key, new Map()]));
  for (const sentence of corpus.sentences) {
    const context = sentence.map((word) => word.key).filter((key) => !stopWords.has(key));
    let before = 0;
    for (const { key } of sentence) {
      const after = stopWords.has(key) ? before : before + 1;
      const counts = neighbours.get(key);
      if (counts !== undefined) {
        const left = context.slice(Math.max(0, before - window), before);
        for (const near of [...left, ...context.slice(after, after + window)])
          addTo(counts, near, 1);
      }
      before = after;
    }
  }
  return neighbours;
}

/** Carries counts of target words over to the source words that they translate. */
export class BackTranslator {
  private readonly origins = new Map<string, [source: string, share: number][]>();

  constructor(shares: Shares, stopWords: ReadonlySet<string>) {
    const expected = expectedCounts(shares);
    for (const [word, row] of shares) {
      if (stopWords.has(word.key)) continue;
      for (const [translation, share] of row) {
        const origins = this.origins.get(translation) ?? [];
        origins.push([word.key, (word.count * share) / (expected.get(translation) ?? 1)]);
        this.origins.set(translation, origins);
      }
    }
  }

  translate(counts: Counts): Counts {
    const carried: Counts = new Map();
    for (const [translation, count] of counts) {
      for (const [source, share] of this.origins.get(translation) ?? []) {
        addTo(carried, source, count * share);
      }
    }
    return carried;
  }
}

/**
 * The logarithm of how much more often each word stands near a translation than chance would have
 * it. `smoothing` is added to both counts, so that little evidence gives a weight near 0.
 */
export function associations(near: Counts, chances: Counts, smoothing: number): Counts {
  const total = sumOf(near.values());
  const weights: Counts = new Map();
  for (const [word, chance] of chances) {
    const expected = total * chance;
    const seen = near.get(word) ?? 0;
    if (seen > 0 || expected > 1)
      weights.set(word, Math.log((seen + smoothing) / (expected + smoothing)));
  }
  return weights;
}
