import type { Batch } from '../../stream/batch.js';
import type { StageContext, UnitStage } from '../../stream/stage.js';
import { UnitMemo } from '../../stream/unit.js';
import { Cohort, CohortWriter, type CohortTagger, type Reading } from '../cohort.js';
import { agreeFrom, Hypothesis, keepBest } from './beam.js';
import { View, type CoarseLabels } from './view.js';

/** A longer sentence is cut here, so that a text with no full stop takes no more memory. */
const LONGEST_SENTENCE = 20_000;

/** What is generated for a perceptron model. */
export interface Perceptron extends CohortTagger {
  readonly beamWidth: number;
  /** `-b`: a sentence ends only where an empty line follows its full stop. */
  readonly needsEmptyLine: boolean;
  readonly labels: CoarseLabels;
  /** The sum of the weights of the features of the morpheme in view. */
  readonly score: (view: View) => number;
}

/** What the readings of a word add to a hypothesis. */
interface Scoring {
  readonly before: Hypothesis | undefined;
  /** The first word whose choice some feature looked at. */
  readonly earliestChoice: number;
  /** One for each morpheme of each reading. */
  readonly gains: readonly number[];
}

/** Tags sentence by sentence, with a beam search over the ambiguous words. */
export class PerceptronStage implements UnitStage {
  readonly reads = 'units';

  private readonly cohorts = new UnitMemo((text) => new Cohort(text));
  private readonly arrived: Cohort[] = [];
  private readonly view: View;
  private readonly writer: CohortWriter;
  private sentence: Cohort[] = [];
  private readonly blanks: string[] = [];

  constructor(
    private readonly context: StageContext,
    private readonly model: Perceptron,
  ) {
    this.view = new View(context.tables, model.labels);
    this.writer = new CohortWriter(context, model, 'perceptron');
  }

  process(batch: Batch): void {
    const { blanks, length } = batch;
    this.cohorts.ofAll(batch, this.arrived);
    const { needsEmptyLine } = this.model;
    for (let index = 0; index < length; index++) {
      const blank = blanks[index];
      if (needsEmptyLine && blank.startsWith('\n\n') && this.sentence.at(-1)?.endsSentence) {
        this.writeSentence();
      }
      const cohort = this.arrived[index];
      this.blanks[this.sentence.length] = blank;
      const isFull = this.sentence.push(cohort) === LONGEST_SENTENCE;
      if (isFull || (cohort.endsSentence && !needsEmptyLine)) this.writeSentence();
    }
  }

  finish(tail: string): void {
    this.writeSentence();
    this.context.out.text(tail);
  }

  private writeSentence(): void {
    const { sentence } = this;
    const choices: Reading[] = [];
    for (let choice = this.search(); choice; choice = choice.before) choices.push(choice.reading);
    for (let index = 0; index < sentence.length; index++) {
      const { readings } = sentence[index];
      const chosen = readings.length > 1 ? choices.pop() : readings.at(0);
      this.writer.write(this.blanks[index], sentence[index], chosen);
    }
    this.sentence = [];
  }

  private search(): Hypothesis | undefined {
    const { sentence, view } = this;
    view.sentence = sentence;
    let beam: (Hypothesis | undefined)[] = [undefined];
    for (let index = 0; index < sentence.length; index++) {
      const { readings } = sentence[index];
      if (readings.length < 2) continue;
      view.word = index;
      const candidates: Hypothesis[] = [];
      const scorings: Scoring[] = [];
      for (const before of beam) {
        const { gains } = this.scoringAfter(before, readings, scorings);
        let next = 0;
        for (const reading of readings) {
          const hypothesis = new Hypothesis(index, reading, before, before?.score ?? 0);
          const end = next + reading.morphemes.length;
          while (next < end) hypothesis.score += gains[next++];
          candidates.push(hypothesis);
        }
      }
      beam = keepBest(candidates, this.model.beamWidth);
    }
    return beam[0];
  }

  /** Features look only a few words back, and there most hypotheses agree. */
  private scoringAfter(
    before: Hypothesis | undefined,
    readings: readonly Reading[],
    known: Scoring[],
  ): Scoring {
    for (const scoring of known) {
      if (agreeFrom(scoring.earliestChoice, scoring.before, before)) return scoring;
    }
    const { view, model } = this;
    const gains: number[] = [];
    view.before = before;
    view.earliestChoice = view.word;
    for (const reading of readings) {
      view.chosen = reading;
      const partCount = reading.morphemes.length;
      for (view.part = 0; view.part < partCount; view.part++) gains.push(model.score(view));
    }
    const scoring = { before, earliestChoice: view.earliestChoice, gains };
    known.push(scoring);
    return scoring;
  }
}
