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

/** A unit with its translations. */
export class TranslatedUnit extends Unit {
  constructor(
    text: string,
    /** The superblanks that stood inside the source unit. */
    readonly blanks = '',
    readonly endsInTag = false,
  ) {
    super(text);
  }
}

export interface UnitTranslator {
  translate(text: string, style: Style): TranslatedUnit;
  /** The stream text for a unit in one of whose tags the input ends. */
  translateUnclosed(text: string, style: Style): string;
}

/** `lt-proc -b`: adds its translations to each unit. */
export class Bilingual implements UnitStage {
  readonly reads = 'units';
  private readonly form: LexicalForm;
  private readonly translator: UnitTranslator;
  private readonly style: Style;
  private readonly marked: UnitMemo<TranslatedUnit>;
  private readonly unmarked: UnitMemo<TranslatedUnit>;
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
    this.marked = new UnitMemo((text) => translator.translate(text, style));
    this.unmarked = new UnitMemo((text) => translator.translate(text, unmarkedStyle));
  }

  process({ blanks, units, length }: Batch): void {
    const { out, options } = this.context;
    const translations = options.markUnknown ? this.marked : this.unmarked;
    for (let index = 0; index < length; index++) {
      const unit = translations.of(units[index]);
      if (this.openUnit !== '') {
        this.readOn(`$${blanks[index]}^${units[index].text}`, translations);
      } else if (unit.endsInTag) {
        out.blank(blanks[index]);
        this.openUnit = units[index].text;
      } else {
        out.unit(unit.blanks === '' ? blanks[index] : blanks[index] + unit.blanks, unit);
      }
    }
  }

  finish(tail: string): void {
    const { openUnit, translator, style } = this;
    this.context.out.text(
      openUnit === '' ? tail : translator.translateUnclosed(`${openUnit}$${tail}`, style),
    );
    this.openUnit = '';
  }

  private readOn(text: string, translations: UnitMemo<TranslatedUnit>): void {
    this.openUnit += text;
    this.form.read(`<${text}`);
    if (this.form.endsInTag) return;
    const unit = translations.of(new Unit(this.openUnit));
    this.context.out.text(`${unit.blanks}^${unit.text}$`);
    this.openUnit = '';
  }
}
