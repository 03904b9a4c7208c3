import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import type { UnitMemo } from '../stream/unit.js';
import { AmbiguityClasses } from './ambiguity.js';
import { ChoiceWriter, type LabelTagger } from './choice-writer.js';
import { Labeller } from './labeller.js';
import { tokenMemo, type Token } from './token.js';
import { ROOT, Weights } from './weights.js';

/** Gives each word the label that best fits all the labels of its two neighbours. */
export class WindowStage implements UnitStage {
  readonly reads = 'units';

  private readonly tokens: UnitMemo<Token>;
  /** By three labels in a row, each plus one. */
  private readonly weights: Weights;
  private readonly writer: ChoiceWriter;
  private left: readonly number[];
  private middle: Token | undefined = undefined;
  private middleBlank = '';

  constructor(
    private readonly context: StageContext,
    private readonly tagger: LabelTagger,
  ) {
    const { tables } = context;
    this.tokens = tokenMemo(new Labeller(tables, tagger), new AmbiguityClasses(tables));
    this.weights = new Weights(tables);
    this.writer = new ChoiceWriter(context, tagger);
    this.left = [tagger.sentenceLabel];
  }

  process({ blanks, units, length }: Batch): void {
    this.writer.readOptions();
    for (let index = 0; index < length; index++) {
      let token: Token | undefined = this.tokens.of(units[index]);
      for (; token !== undefined; token = token.next) {
        this.writeMiddle(token.labels);
        this.middle = token;
        this.middleBlank = blanks[index];
      }
    }
  }

  finish(tail: string): void {
    this.writeMiddle([this.tagger.endLabel]);
    this.context.out.text(tail);
    this.left = [this.tagger.sentenceLabel];
    this.middle = undefined;
  }

  private writeMiddle(right: readonly number[]): void {
    if (this.middle === undefined) return;
    const { labels } = this.middle;
    let best = 0;
    let bestSupport = -1;
    for (let place = 0; labels.length > 1 && place < labels.length; place++) {
      const support = this.support(labels[place], right);
      if (support > bestSupport) [best, bestSupport] = [place, support];
    }
    this.writer.write(this.middleBlank, this.middle, best);
    this.left = labels;
  }

  private support(label: number, right: readonly number[]): number {
    let sum = 0;
    for (const before of this.left) {
      const node = this.weights.child(this.weights.child(ROOT, before + 1), label + 1);
      for (const after of right) sum += this.weights.at(node, after + 1);
    }
    return sum;
  }
}
