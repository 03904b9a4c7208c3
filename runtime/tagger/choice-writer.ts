import type { StageContext } from '../stream/stage.js';
import { UnitMemo, UnitPool, type Unit } from '../stream/unit.js';
import type { AmbiguityClass, AmbiguityClasses } from './ambiguity.js';
import type { Labeller, LabellingRules, Word } from './labeller.js';
import { describeChoice, fieldEnd } from './readings.js';
import { isMarking, type OutputStyle } from './style.js';

/** What is generated for a tagger that works on the labels of a tagger definition. */
export interface LabelTagger extends LabellingRules, OutputStyle {
  readonly file: string;
  readonly labelNames: readonly string[];
  readonly sentenceLabel: number;
  readonly endLabel: number;
}

/** A word of one distinct unit, with what has been written for it so far. */
export class Token {
  /** By place among the labels. Filled only for a unit that is one word. */
  readonly written: (Unit | undefined)[];

  constructor(
    readonly unitText: string,
    readonly word: Word,
    /** Absent for an unknown word, which takes the open class of the moment. */
    readonly ambiguity: AmbiguityClass | undefined,
    readonly next: Token | undefined,
  ) {
    this.written = new Array<Unit | undefined>(word.labels.length || 1);
  }
}

export function tokenMemo(labeller: Labeller, classes: AmbiguityClasses): UnitMemo<Token> {
  const tokenOf = (text: string, word: Word): Token => {
    const ambiguity = word.labels.length === 0 ? undefined : classes.of(word.labels);
    return new Token(text, word, ambiguity, word.next && tokenOf(text, word.next));
  };
  return new UnitMemo((text) => tokenOf(text, labeller.wordOf(text)));
}

/** Writes the form chosen for each word, and joins the words of one unit again. */
export class ChoiceWriter {
  private readonly pool = new UnitPool();
  private marking = false;
  /** The earlier words of the unit being written, if any. */
  private parts: { token: Token; place: number }[] = [];
  private partsBlank = '';

  constructor(
    private readonly context: StageContext,
    private readonly tagger: LabelTagger,
  ) {}

  readOptions(): void {
    this.marking = isMarking(this.tagger, this.context.options);
  }

  /** `place` is the chosen label's among the token's. */
  write(blank: string, token: Token, place: number): void {
    if (token.next || this.parts.length > 0 || this.marking || this.context.trace) {
      return this.writePart(blank, token, place);
    }
    if (token.ambiguity === undefined) place = 0;
    const unit = (token.written[place] ??= this.pool.intern(this.textOf(token, place, true)));
    this.context.out.unit(blank, unit);
  }

  private writePart(blank: string, token: Token, place: number): void {
    if (this.parts.length === 0) this.partsBlank = blank;
    this.parts.push({ token, place });
    if (token.next) return;
    const mark = this.marking && this.parts[0].token.word.labels.length > 1 ? '=' : '';
    const texts = this.parts.map((part, index) => this.textOf(part.token, part.place, index === 0));
    this.context.out.unit(this.partsBlank, this.pool.intern(mark + texts.join('+')));
    if (this.context.trace) this.report(token.unitText);
    this.parts = [];
  }

  private textOf({ unitText, word }: Token, place: number, isFirst: boolean): string {
    const { showAll, showSurface } = this.tagger;
    if (!showAll && !showSurface && !word.isUnknown) return word.forms[place];
    const surface = isFirst ? unitText.slice(0, fieldEnd(unitText, 0)) : '';
    if (surface === unitText) return unitText;
    if (showAll && word.forms.length > 0) {
      const others = word.forms.filter((_, other) => other !== place);
      return [surface, word.forms[place], ...others].join('/');
    }
    const form = word.isUnknown ? `*${surface}` : word.forms[place];
    return showAll || (showSurface && isFirst) ? `${surface}/${form}` : form;
  }

  private report(unitText: string): void {
    const { labelNames, file } = this.tagger;
    const labels = this.parts.map(({ token, place }) => labelNames[token.word.labels[place]]);
    const chosen = this.parts.map(({ token, place }) => token.word.forms[place]).join('+');
    const event = describeChoice(`label ${labels.join('+')}`, file, unitText, chosen);
    if (event) this.context.trace?.(event);
  }
}
