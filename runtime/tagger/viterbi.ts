import type { Tables } from '../tables.js';
import { NEGLIGIBLE } from './ambiguity.js';

/** The likeliest labels for a run of words under a first-order hidden Markov model. */
export class Viterbi {
  private readonly labelCount: number;
  private readonly transitions: Float64Array;
  private readonly emissionStarts: Uint32Array;
  private readonly emissionLabels: Uint16Array;
  private readonly emissions: Float64Array;

  private labels: readonly number[] = [];
  /** By place in `labels`: the probability of the best path that ends there. */
  private scores: Float64Array;
  private spareScores: Float64Array;
  /** For each word of the run and each of its labels, the best place in the word before. */
  private backPointers: Uint16Array = new Uint16Array(1024);
  private readonly wordStarts: number[] = [0];
  private wordCount = 0;

  constructor(tables: Tables) {
    this.transitions = tables.get('transitions', Float64Array);
    this.labelCount = Math.round(Math.sqrt(this.transitions.length));
    this.emissionStarts = tables.get('emissionStarts', Uint32Array);
    this.emissionLabels = tables.get('emissionLabels', Uint16Array);
    this.emissions = tables.get('emissions', Float64Array);
    this.scores = new Float64Array(this.labelCount);
    this.spareScores = new Float64Array(this.labelCount);
  }

  /** Begins a run after a word that has one label. */
  restart(labels: readonly number[]): void {
    this.labels = labels;
    this.scores[0] = 1;
    this.wordCount = 0;
  }

  /** The order of the products, the lack of scaling and ties to the last label are the reference's. */
  advance(labels: readonly number[], classIndex: number): void {
    const { transitions, labelCount, labels: before, scores, spareScores: next } = this;
    const start = this.reserve(labels.length);
    for (let place = 0; place < labels.length; place++) {
      const label = labels[place];
      const emission = this.emission(label, classIndex);
      let bestScore = 0;
      let best = 0;
      for (let from = 0; from < before.length; from++) {
        const score = scores[from] * transitions[before[from] * labelCount + label] * emission;
        if (bestScore <= score) {
          bestScore = score;
          best = from;
        }
      }
      next[place] = bestScore;
      this.backPointers[start + place] = best;
    }
    this.labels = labels;
    this.scores = next;
    this.spareScores = scores;
  }

  /** Whether all paths to the last word share the word before, so that no later one can matter. */
  get hasConverged(): boolean {
    const start = this.wordStarts[this.wordCount - 1];
    const pointers = this.backPointers.subarray(start, this.wordStarts[this.wordCount]);
    return pointers.every((pointer) => pointer === pointers[0]);
  }

  /** Fills in each word's place on the path that ends at the last word's first label. */
  backtrack(places: number[]): void {
    while (places.length < this.wordCount) places.push(0);
    for (let word = this.wordCount - 1, place = 0; word >= 0; word--) {
      places[word] = place;
      place = this.backPointers[this.wordStarts[word] + place];
    }
  }

  /** Forgets every word of the run but the last. */
  keepLastWord(): void {
    this.wordCount = 0;
    this.reserve(this.labels.length);
  }

  private emission(label: number, classIndex: number): number {
    if (classIndex < 0) return NEGLIGIBLE;
    const end = this.emissionStarts[classIndex + 1];
    for (let entry = this.emissionStarts[classIndex]; entry < end; entry++) {
      if (this.emissionLabels[entry] === label) return this.emissions[entry];
    }
    return NEGLIGIBLE;
  }

  private reserve(count: number): number {
    const start = this.wordStarts[this.wordCount];
    this.wordStarts[++this.wordCount] = start + count;
    if (start + count > this.backPointers.length) {
      const grown = new Uint16Array(2 * (start + count));
      grown.set(this.backPointers);
      this.backPointers = grown;
    }
    return start;
  }
}
