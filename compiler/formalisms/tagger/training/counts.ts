import { NEGLIGIBLE } from '../../../../runtime/tagger/ambiguity.js';
import type { HiddenMarkovModel, LabelSet, Tagset } from '../model.js';

/** A word of the corpus. */
export interface Position {
  /** The labels that it may have: one if it is tagged, and none if nothing is known of it. */
  readonly labels: LabelSet;
  /** Its ambiguity class, unless it says nothing about that class. */
  readonly classIndex: number | undefined;
}

/** The weight, in occurrences, of the guess that a label is as common here as anywhere. */
const TRANSITION_PRIOR = 5;
const EMISSION_PRIOR = 1;

/** By `before * labelCount + label`, 1 where no forbid or enforce rule stands against the pair. */
export function allowedPairs({ labels, forbidden, enforced }: Tagset): Uint8Array {
  const count = labels.length;
  const pairs = new Uint8Array(count * count).fill(1);
  for (const [first, second] of forbidden) pairs[first * count + second] = 0;
  for (const { after, allowed } of enforced) {
    for (let label = 0; label < count; label++)
      if (!allowed.includes(label)) pairs[after * count + label] = 0;
  }
  return pairs;
}

function sum(values: readonly number[] | Float64Array): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** How often labels follow each other and occur in each class. Counts may be fractions. */
export class Counts {
  readonly labelCount: number;
  readonly pairs: Float64Array;
  /** At `classIndex * labelCount + label`. */
  readonly emissions: Float64Array;

  constructor(
    private readonly tagset: Tagset,
    private readonly classes: readonly LabelSet[],
  ) {
    this.labelCount = tagset.labels.length;
    this.pairs = new Float64Array(this.labelCount ** 2);
    this.emissions = new Float64Array(classes.length * this.labelCount);
  }

  /** Shares each word equally among its labels. */
  addEvenly(positions: readonly Position[]): this {
    const { labelCount, pairs, emissions } = this;
    let before: LabelSet = [];
    for (const { labels, classIndex } of positions) {
      for (const label of labels) {
        if (classIndex !== undefined)
          emissions[classIndex * labelCount + label] += 1 / labels.length;
        for (const first of before)
          pairs[first * labelCount + label] += 1 / (before.length * labels.length);
      }
      before = labels;
    }
    return this;
  }

  /** Smoothed toward each label's overall frequency, so that a small corpus rules nothing out. */
  estimate(): HiddenMarkovModel {
    const { tagset, classes, labelCount } = this;
    const frequencies = new Array<number>(labelCount).fill(1);
    this.pairs.forEach((count, pair) => (frequencies[pair % labelCount] += count));
    return {
      tagset,
      classes,
      transitions: this.transitions(frequencies),
      emissions: this.emissionsBy(frequencies),
    };
  }

  private transitions(frequencies: readonly number[]): Float64Array {
    const { labelCount } = this;
    const allowed = allowedPairs(this.tagset);
    const share = TRANSITION_PRIOR / sum(frequencies);
    const smoothed = this.pairs.map(
      (count, pair) => allowed[pair] * (count + share * frequencies[pair % labelCount]),
    );
    const totals = frequencies.map((_, before) =>
      sum(smoothed.subarray(before * labelCount, (before + 1) * labelCount)),
    );
    return smoothed.map((count, pair) =>
      allowed[pair] ? count / totals[Math.floor(pair / labelCount)] : NEGLIGIBLE,
    );
  }

  private emissionsBy(frequencies: readonly number[]): Map<number, number>[] {
    const totals = new Float64Array(this.labelCount);
    const smoothed = this.classes.map((labels, index) => {
      const share = EMISSION_PRIOR / sum(labels.map((label) => frequencies[label]));
      return labels.map((label) => {
        const count = this.emissions[index * this.labelCount + label] + share * frequencies[label];
        totals[label] += count;
        return { label, count };
      });
    });
    return smoothed.map(
      (counts) => new Map(counts.map(({ label, count }) => [label, count / totals[label]])),
    );
  }
}
