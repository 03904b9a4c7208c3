import { SLASH } from '../stream/escapes.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo } from '../stream/unit.js';
import type { Style } from './generator.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import { matchFolding, type Matching } from './matching.js';
import { PrefixTree, ROOT, SHARED_STEPS } from './prefix-tree.js';
import { casingOfLemma, Results, type ResultOptions } from './results.js';

export interface BilingualOptions extends ResultOptions {
  readonly matching?: Matching;
  /** `-o`: a unit starts with its surface form and a slash. */
  readonly surfaceForms?: boolean;
  readonly style?: Style;
  /** The style under `apertium -u`, when a mode's `$1` makes it differ. */
  readonly unmarkedStyle?: Style;
}

/** A unit with its translations. */
class TranslatedUnit extends Unit {
  constructor(
    text: string,
    /** The superblanks that stood inside the source unit. */
    readonly blanks: string,
    readonly endsInTag: boolean,
  ) {
    super(text);
  }
}

/** `lt-proc -b`: adds its translations to each unit. */
export class Bilingual implements UnitStage {
  readonly reads = 'units';
  private readonly tree: PrefixTree;
  private readonly results: Results;
  private readonly form: LexicalForm;
  private readonly surfaceForms: boolean;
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
    this.tree = new PrefixTree(lexicon, options.matching ?? matchFolding);
    this.results = new Results(this.tree.paths, options);
    this.form = new LexicalForm(lexicon);
    this.surfaceForms = options.surfaceForms ?? false;
    this.marked = new UnitMemo((text) => this.translate(text, style));
    this.unmarked = new UnitMemo((text) => this.translate(text, unmarkedStyle));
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
    if (this.openUnit === '') this.context.out.text(tail);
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

  private translate(text: string, style: Style): TranslatedUnit {
    const form = this.form;
    form.read(text);
    const surface = this.surfaceForms ? this.takeSurface() : undefined;
    const source = form.toStream();
    const targets = source.startsWith('*')
      ? source.slice(style === 'clean' ? 1 : 0)
      : this.lookUp(source);
    const shown = targets === undefined ? (surface ?? source) : source;
    const listed = targets ?? `${style === 'debug' ? '#' : '@'}${shown}`;
    return new TranslatedUnit(`${shown}/${listed}`, form.blanks, form.endsInTag);
  }

  private takeSurface(): string | undefined {
    const form = this.form;
    const slash = form.symbols.indexOf(SLASH);
    if (slash < 0 || slash >= form.length) return undefined;
    const surface = form.toStream(slash);
    form.drop(slash + 1);
    return surface;
  }

  /** The longest entry that starts the form wins, and the tags after it are carried over. */
  private lookUp(source: string): string | undefined {
    const { tree, form, results } = this;
    let prefix = tree.start(SHARED_STEPS);
    let match = ROOT;
    let matchLength = 0;
    let hasTags = false;
    for (let index = 0; index < form.length; index++) {
      const symbol = form.symbols[index];
      hasTags ||= symbol <= 0;
      if (tree.endingOf(prefix) !== DEAD) prefix = tree.step(prefix, symbol);
      const ending = tree.endingOf(prefix);
      if (ending > NOT_FINAL) {
        match = prefix;
        matchLength = index + 1;
      } else if (ending === DEAD && symbol > 0) {
        return undefined;
      }
    }
    if (match === ROOT || (!hasTags && match !== prefix)) return undefined;
    const casing = casingOfLemma(matchLength > 1 ? source : source.slice(0, 1));
    const finals = tree.finalsOf(match);
    return results.list(finals, casing, this.tagsFrom(matchLength));
  }

  private tagsFrom(start: number): string {
    const form = this.form;
    let tags = '';
    for (let index = start; index < form.length; index++) {
      if (form.symbols[index] <= 0) tags += form.textAt(index);
    }
    return tags;
  }
}
