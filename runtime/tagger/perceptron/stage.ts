import type { Batch } from '../../stream/batch.js';
import type { StageContext, UnitStage } from '../../stream/stage.js';
import { UnitMemo } from '../../stream/unit.js';
import { Cohort, CohortWriter, type CohortTagger, type Reading } from '../cohort.js';
import { Hypothesis, keepBest } from './beam.js';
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

/** Tags sentence by sentence, with a beam search over the ambiguous words. */
export class PerceptronStage implements UnitStage {
  readonly reads = 'units';

  private readonly cohorts = new UnitMemo((text) => new Cohort(text));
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

  process({ blanks, units, length }: Batch): void {
    const { needsEmptyLine } = this.model;
    for (let index = 0; index < length; index++) {
      const blank = blanks[index];
      if (needsEmptyLine && blank.startsWith('\n\n') && this.sentence.at(-1)?.endsSentence) {
        this.writeSentence();
      }
      const cohort = this.cohorts.of(units[index]);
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
      for (const before of beam) {
        for (const reading of readings) candidates.push(this.extend(before, reading));
      }
      beam = keepBest(candidates, this.model.beamWidth);
    }
    return beam[0];
  }

  private extend(before: Hypothesis | undefined, reading: Reading): Hypothesis {
    const { view, model } = this;
    const hypothesis = new Hypothesis(view.word, reading, before, before?.score ?? 0);
    view.hypothesis = hypothesis;
    const partCount = reading.morphemes.length;
    for (view.part = 0; view.part < partCount; view.part++) hypothesis.score += model.score(view);
    return hypothesis;
  }
}
