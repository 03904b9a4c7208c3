import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo } from '../stream/unit.js';
import type { Style } from './styles.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import type { Matching } from './matching.js';
import type { ResultOptions } from './results.js';

export interface BilingualOptions extends ResultOptions {
  /** The two versions of lttoolbox read a unit in different ways. */
  readonly translator: new (lexicon: Lexicon, options: BilingualOptions) => UnitTranslator;
  readonly matching: Matching;
  /** Present where a unit starts with its surface form and a slash: `-o` and `-O`. */
  readonly surfaceForms?: 'dropped' | 'kept';
  /** `-g` */
  readonly generates?: boolean;
  readonly style?: Style;
  /** The style under `apertium -u`, when a mode's `$1` makes it differ. */
  readonly unmarkedStyle?: Style;
}

/** What a unit becomes if it held superblanks, or a tag that is never closed. */
export class IrregularUnit extends Unit {
  constructor(
    text: string,
    /** The superblanks that stood inside the source unit. */
    readonly blanks: string,
    readonly endsInTag: boolean,
  ) {
    super(text);
  }
}

export interface UnitTranslator {
  translate(text: string, style: Style): Unit;
  /** The stream text for a unit in one of whose tags the input ends. */
  translateUnclosed(text: string, style: Style): string;
}

/** `lt-proc -b`: adds its translations to each unit. */
export class Bilingual implements UnitStage {
  readonly reads = 'units';
  private readonly form: LexicalForm;
  private readonly translator: UnitTranslator;
  private readonly style: Style;
  private readonly marked: UnitMemo<Unit>;
  private readonly unmarked: UnitMemo<Unit>;
  private translated: Unit[] = [];
  /** Until then, a batch is handed on as it is, with other units. */
  private hasMetIrregular = false;
  /** The reference reads an unclosed tag on through the next units, and makes one of them all. */
  private openUnit = '';

  constructor(
    private readonly context: StageContext,
    options: BilingualOptions,
  ) {
    const lexicon = new Lexicon(context.tables);
    const { style = 'marked', unmarkedStyle = style } = options;
    const translator = new options.translator(lexicon, options);
    this.translator = translator;
    this.style = style;
    this.form = new LexicalForm(lexicon);
    this.marked = new UnitMemo((text) => this.translate(text, style));
    this.unmarked = new UnitMemo((text) => this.translate(text, unmarkedStyle));
  }

  process(batch: Batch): void {
    const { out, options } = this.context;
    const { translated } = this;
    const translations = options.markUnknown ? this.marked : this.unmarked;
    translations.ofAll(batch, translated);
    if (this.hasMetIrregular) return this.writeEach(batch, translations);
    this.translated = batch.units;
    batch.units = translated;
    out.batch(batch);
  }

  finish(tail: string): void {
    const { openUnit, translator, style } = this;
    this.context.out.text(
      openUnit === '' ? tail : translator.translateUnclosed(`${openUnit}$${tail}`, style),
    );
    this.openUnit = '';
  }

  private translate(text: string, style: Style): Unit {
    const unit = this.translator.translate(text, style);
    if (unit instanceof IrregularUnit) this.hasMetIrregular = true;
    return unit;
  }

  private writeEach({ blanks, units, length }: Batch, translations: UnitMemo<Unit>): void {
    const { out } = this.context;
    for (let index = 0; index < length; index++) {
      const unit = this.translated[index];
      if (this.openUnit !== '') {
        this.readOn(`$${blanks[index]}^${units[index].text}`, translations);
      } else if (!(unit instanceof IrregularUnit)) {
        out.unit(blanks[index], unit);
      } else if (unit.endsInTag) {
        out.blank(blanks[index]);
        this.openUnit = units[index].text;
      } else {
        out.unit(blanks[index] + unit.blanks, unit);
      }
    }
  }

  private readOn(text: string, translations: UnitMemo<Unit>): void {
    this.openUnit += text;
    this.form.read(`<${text}`);
    if (this.form.endsInTag) return;
    const unit = translations.of(new Unit(this.openUnit));
    this.context.out.text(`${unit instanceof IrregularUnit ? unit.blanks : ''}^${unit.text}$`);
    this.openUnit = '';
  }
}
