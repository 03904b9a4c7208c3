import type { HiddenMarkovModel } from '../model.js';
import { Counts } from './counts.js';

/** Ambiguous words between two unambiguous ones, as class numbers, and how often a text has them. */
export interface Run {
  readonly classes: readonly number[];
  occurrences: number;
}

/** A word with one label hides what came before it, so runs count apart, and equal ones once. */
export function runsOf(
  classIndices: readonly number[],
  isAmbiguous: (index: number) => boolean,
): Run[] {
  const runs = new Map<string, Run>();
  let start = 0;
  for (let end = 1; end < classIndices.length; end++) {
    if (isAmbiguous(classIndices[end])) continue;
    const classes = classIndices.slice(start, end + 1);
    const key = classes.join();
    const run = runs.get(key) ?? { classes, occurrences: 0 };
    run.occurrences++;
    runs.set(key, run);
    start = end;
  }
  return [...runs.values()];
}

/** The counts that a model expects behind a text, by the forward-backward algorithm. */
class Expectation {
  readonly counts: Counts;
  /** By class, then by place among its labels. */
  private readonly emissions: number[][];

  constructor(private readonly model: HiddenMarkovModel) {
    this.counts = new Counts(model.tagset, model.classes);
    this.emissions = model.classes.map((labels, index) =>
      labels.map((label) => model.emissions[index].get(label) ?? 0),
    );
  }

  add({ classes, occurrences }: Run): void {
    const { forward, scales } = this.forward(classes);
    const { transitions } = this.model;
    const { labelCount, pairs, emissions } = this.counts;
    let backward = [1];
    for (let word = classes.length - 1; word > 0; word--) {
      const index = classes[word];
      const labels = this.model.classes[index];
      const before = this.model.classes[classes[word - 1]];
      const earlier = before.map(() => 0);
      for (let place = 0; place < labels.length; place++) {
        emissions[index * labelCount + labels[place]] +=
          occurrences * forward[word][place] * backward[place];
        const onward = (this.emissions[index][place] * backward[place]) / scales[word];
        for (let from = 0; from < before.length; from++) {
          const pair = before[from] * labelCount + labels[place];
          earlier[from] += transitions[pair] * onward;
          pairs[pair] += occurrences * forward[word - 1][from] * transitions[pair] * onward;
        }
      }
      backward = earlier;
    }
  }

  /** Each word's probabilities are divided by their sum, its scale, so that long runs do not underflow. */
  private forward(classes: readonly number[]): { forward: number[][]; scales: number[] } {
    const { transitions } = this.model;
    const { labelCount } = this.counts;
    const forward = [[1]];
    const scales = [1];
    for (let word = 1; word < classes.length; word++) {
      const before = this.model.classes[classes[word - 1]];
      const scores = this.model.classes[classes[word]].map((label, place) => {
        let arriving = 0;
        for (let from = 0; from < before.length; from++) {
          arriving += forward[word - 1][from] * transitions[before[from] * labelCount + label];
        }
        return arriving * this.emissions[classes[word]][place];
      });
      const scale = scores.reduce((total, score) => total + score);
      forward.push(scores.map((score) => score / scale));
      scales.push(scale);
    }
    return { forward, scales };
  }
}

/** One round of Baum-Welch: a model under which the text is likelier. */
export function reestimate(model: HiddenMarkovModel, runs: readonly Run[]): HiddenMarkovModel {
  const expectation = new Expectation(model);
  for (const run of runs) expectation.add(run);
  return expectation.counts.estimate();
}
