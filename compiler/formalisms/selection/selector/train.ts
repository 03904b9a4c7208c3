/**
 * Learns a selector from two unrelated corpora. The target corpus tells how common each translation
 * is and what stands near it; the dictionary and the source corpus turn that into source words.
 */
import type { Corpus } from './corpus.js';
import { associations, BackTranslator, countNeighbours } from './cues.js';
import type { Selector, Weights } from './model.js';
import { estimateShares, sumOf, type Shares } from './priors.js';
import type { TrainingSettings } from './settings.js';

function rounded(weight: number): number {
  return Math.round(weight * 100) / 100;
}

function stopWordsOf(corpus: Corpus, { commonWords, stopWords }: TrainingSettings): Set<string> {
  const listed = new Set(stopWords.map((word) => word.toLowerCase()));
  const isListed = (key: string): boolean =>
    listed.has(key.toLowerCase()) || listed.has(key.split('<')[0]);
  return new Set([...corpus.commonest(commonWords), ...[...corpus.words.keys()].filter(isListed)]);
}

function priorsOf(shares: Shares): Weights {
  const priors = new Map<string, Map<string, number>>();
  for (const [{ key }, row] of shares) {
    if (row.size < 2) continue;
    priors.set(key, new Map([...row].map(([word, share]) => [word, rounded(Math.log(share))])));
  }
  return priors;
}

/** How likely each source word is to be behind any one context word of the target corpus. */
function chancesOf(
  target: Corpus,
  stopWords: Set<string>,
  back: BackTranslator,
): Map<string, number> {
  const words = [...target.words.values()].filter(({ key }) => !stopWords.has(key));
  const counts = back.translate(new Map(words.map(({ key, count }) => [key, count])));
  const total = sumOf(counts.values());
  return new Map([...counts].map(([word, count]) => [word, count / total]));
}

export function trainSelector(
  source: Corpus,
  target: Corpus,
  settings: TrainingSettings,
): Omit<Selector, 'defaults'> {
  const { window, margin, smoothing, cueScale, weakestCue } = settings;
  const sourceStops = stopWordsOf(source, settings);
  const targetStops = stopWordsOf(target, settings);
  const shares = estimateShares(source, target, settings.rounds);
  const priors = priorsOf(shares);
  const choices = new Set([...priors.values()].flatMap((row) => [...row.keys()]));
  const back = new BackTranslator(shares, sourceStops);
  const chances = chancesOf(target, targetStops, back);
  const cues = new Map<string, Map<string, number>>();
  for (const [choice, near] of countNeighbours(target, choices, targetStops, window)) {
    const strong = [...associations(back.translate(near), chances, smoothing)]
      .map(([word, weight]) => [word, rounded(weight * cueScale)] as const)
      .filter(([, weight]) => Math.abs(weight) >= weakestCue);
    if (strong.length > 0) cues.set(choice, new Map(strong));
  }
  return { window, margin, stopWords: [...sourceStops], priors, cues };
}
