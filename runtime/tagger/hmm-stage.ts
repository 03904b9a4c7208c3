import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import type { UnitMemo } from '../stream/unit.js';
import { AmbiguityClasses } from './ambiguity.js';
import { ChoiceWriter, type LabelTagger } from './choice-writer.js';
import { Labeller } from './labeller.js';
import { tokenMemo, type Token } from './token.js';
import { Viterbi } from './viterbi.js';

/** A longer run of ambiguous words is written as soon as its beginning is settled. */
const LONG_RUN = 256;

/** Tags each run of ambiguous words when the next unambiguous one closes it. */
export class HmmStage implements UnitStage {
  readonly reads = 'units';

  private readonly classes: AmbiguityClasses;
  private readonly tokens: UnitMemo<Token>;
  private readonly firstTokens: Token[] = [];
  private readonly viterbi: Viterbi;
  private readonly writer: ChoiceWriter;

  /** The labels of the word before the run. */
  private anchor: readonly number[];
  private readonly run: Token[] = [];
  private readonly blanks: string[] = [];
  private readonly places: number[] = [];
  private runLength = 0;

  constructor(
    private readonly context: StageContext,
    private readonly tagger: LabelTagger,
  ) {
    this.classes = new AmbiguityClasses(context.tables);
    this.tokens = tokenMemo(new Labeller(context.tables, tagger), this.classes);
    this.viterbi = new Viterbi(context.tables);
    this.writer = new ChoiceWriter(context, tagger);
    this.anchor = [tagger.sentenceLabel];
  }

  process(batch: Batch): void {
    const { blanks, length } = batch;
    const { firstTokens } = this;
    this.writer.readOptions();
    this.tokens.ofAll(batch, firstTokens);
    for (let index = 0; index < length; index++) {
      let token: Token | undefined = firstTokens[index];
      for (; token !== undefined; token = token.next) this.take(blanks[index], token);
    }
  }

  finish(tail: string): void {
    if (this.runLength > 0) {
      const end = this.classes.of([this.tagger.endLabel]);
      this.viterbi.advance(end.labels, this.classes.standIn(end).index);
      this.writeRun(this.runLength);
    }
    this.context.out.text(tail);
    this.anchor = [this.tagger.sentenceLabel];
    this.classes.reset();
  }

  private take(blank: string, token: Token): void {
    const ambiguity = token.ambiguity ?? this.classes.open;
    const classIndex = this.classes.standIn(ambiguity).index;
    const { labels } = ambiguity;
    if (this.runLength === 0) {
      if (labels.length === 1) {
        this.anchor = labels;
        return this.writer.write(blank, token, 0);
      }
      this.viterbi.restart(this.anchor);
    }
    this.viterbi.advance(labels, classIndex);
    this.blanks[this.runLength] = blank;
    this.run[this.runLength++] = token;
    if (labels.length === 1) {
      this.anchor = labels;
      this.writeRun(this.runLength);
    } else if (this.runLength > LONG_RUN && this.viterbi.hasConverged) {
      this.writeRun(this.runLength - 1);
      this.viterbi.keepLastWord();
      this.blanks[0] = blank;
      this.run[this.runLength++] = token;
    }
  }

  private writeRun(count: number): void {
    this.viterbi.backtrack(this.places);
    for (let index = 0; index < count; index++) {
      this.writer.write(this.blanks[index], this.run[index], this.places[index]);
    }
    this.runLength = 0;
  }
}
