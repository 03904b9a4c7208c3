import { bondsIn } from '../stream/blanks.js';
import type { StageContext } from '../stream/stage.js';
import { Unit, UnitPool } from '../stream/unit.js';
import type { LabellingRules } from './labeller.js';
import { describeChoice } from './readings.js';
import { fieldEnd } from '../stream/fields.js';
import { isMarking, type OutputStyle } from './style.js';
import type { Token } from './token.js';

/** What is generated for a tagger that works on the labels of a tagger definition. */
export interface LabelTagger extends LabellingRules, OutputStyle {
  readonly file: string;
  readonly labelNames: readonly string[];
  readonly sentenceLabel: number;
  readonly endLabel: number;
}

interface Choice {
  readonly token: Token;
  readonly place: number;
}

/** Writes the form chosen for each word, and joins the words of one unit again. */
export class ChoiceWriter {
  private readonly joinedUnits = new UnitPool();
  private isMarking = false;
  /** Whether a word's unit is all there is to write, with no mark and no trace. */
  private isPlain = true;
  /** The earlier words of the unit being written, if any. */
  private parts: Choice[] = [];
  private partsBlank = '';

  constructor(
    private readonly context: StageContext,
    private readonly tagger: LabelTagger,
  ) {}

  readOptions(): void {
    this.isMarking = isMarking(this.tagger, this.context.options);
    this.isPlain = !this.isMarking && this.context.trace === undefined;
  }

  /** `place` is the chosen label's among the token's. */
  write(blank: string, token: Token, place: number): void {
    if (!this.isPlain || token.isPart) return this.writePart(blank, token, place);
    const unit =
      place === 0 || token.ambiguity === undefined
        ? (token.firstUnit ??= new Unit(this.textOf(token, 0, true)))
        : this.laterUnit(token, place);
    this.context.out.unit(blank, unit);
  }

  private laterUnit(token: Token, place: number): Unit {
    token.laterUnits ??= new Array<Unit | undefined>(token.forms.length);
    return (token.laterUnits[place] ??= new Unit(this.textOf(token, place, true)));
  }

  private writePart(blank: string, token: Token, place: number): void {
    if (this.parts.length === 0) this.partsBlank = blank;
    this.parts.push({ token, place });
    if (token.next) return;
    const mark = this.isMarking && this.parts[0].token.forms.length > 1 ? '=' : '';
    const texts = this.parts.map((part, index) => this.textOf(part.token, part.place, index === 0));
    this.context.out.unit(this.partsBlank, this.joinedUnits.intern(mark + texts.join('+')));
    if (this.context.trace) this.report(token.unitText);
    this.parts = [];
  }

  private textOf({ unitText, forms }: Token, place: number, isFirst: boolean): string {
    const { showAll, showSurface } = this.tagger;
    // The reference counts a word as unknown by the form of its lowest label.
    const isUnknown = forms.length === 0 || forms[0].startsWith('*');
    if (!showAll && !showSurface && !isUnknown) return forms[place];
    const surface = isFirst ? unitText.slice(0, fieldEnd(unitText, 0)) : '';
    if (surface === unitText) return unitText;
    if (showAll && forms.length > 0) {
      return [surface, forms[place], ...forms.filter((_, other) => other !== place)].join('/');
    }
    const form = isUnknown ? `*${surface}` : forms[place];
    return showAll || (showSurface && isFirst) ? `${surface}/${form}` : form;
  }

  private report(unitText: string): void {
    const { labelNames, file } = this.tagger;
    const labels = this.parts.map(({ token, place }) => labelNames[token.labels[place]]);
    const chosen = this.parts.map(({ token, place }) => token.forms[place]).join('+');
    const event = describeChoice(`label ${labels.join('+')}`, file, unitText, chosen);
    if (event) this.context.trace?.({ ...event, bonds: bondsIn([this.partsBlank]) });
  }
}
