export const WIDEST_WINDOW = 100;

export interface TrainingSettings {
  /** How many words on each side count as context, stop words apart. */
  readonly window: number;
  /** So many of each corpus's commonest words are stop words. */
  readonly commonWords: number;
  /** Further stop words of either language: lemmas, or keys such as `be<vbser>`. */
  readonly stopWords: readonly string[];
  readonly rounds: number;
  readonly smoothing: number;
  /** Neighbours are not independent witnesses, so each counts for less than one. */
  readonly cueScale: number;
  /** Weaker cues are left out of the model. */
  readonly weakestCue: number;
  readonly margin: number;
}

/** Tuned as docs/selection.md describes. */
export const DEFAULT_TRAINING: TrainingSettings = {
  window: 6,
  commonWords: 50,
  stopWords: [],
  rounds: 2,
  smoothing: 3,
  cueScale: 0.7,
  weakestCue: 0.3,
  margin: 2,
};
