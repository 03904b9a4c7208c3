import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo } from '../stream/unit.js';
import { escapeText } from '../stream/escapes.js';
import { fieldEnd } from '../stream/fields.js';
import { withoutMark } from '../stream/marks.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import { matchFolding, type Matching } from './matching.js';
import { PrefixTree, SHARED_STEPS } from './prefix-tree.js';
import { AS_WRITTEN, casingOfLemma, Results, type ResultOptions } from './results.js';
import { isTagged, showGenerated, showUnknown, showUntranslated, type Style } from './styles.js';

export interface GeneratorOptions extends ResultOptions {
  readonly matching?: Matching;
  /** `-w` */
  readonly dictionaryCase?: boolean;
  /** As Apertium 3.9: only the first field counts, and only an unescaped sign is a mark. */
  readonly readsFields?: boolean;
  readonly style?: Style;
  /** The style under `apertium -u`, when a mode's `$1` makes it differ. */
  readonly unmarkedStyle?: Style;
}

const EQUALS = 0x3d;
const UNKNOWN = 0x2a;
const GUESSED = 0x25;
const UNTRANSLATED = 0x40;

/** Turns lexical forms into surface forms. */
export class FormGenerator {
  private readonly tree: PrefixTree;
  private readonly results: Results;
  private readonly form: LexicalForm;
  private readonly dictionaryCase: boolean;
  private readonly readsFields: boolean;

  constructor(lexicon: Lexicon, options: GeneratorOptions = {}) {
    this.tree = new PrefixTree(lexicon, options.matching ?? matchFolding);
    this.results = new Results(this.tree.paths, options);
    this.readsFields = options.readsFields ?? false;
    this.form = new LexicalForm(lexicon, this.readsFields ? 'literally' : undefined);
    this.dictionaryCase = options.dictionaryCase ?? false;
  }

  /** The stream text for what stands between a unit's `^` and `$`. */
  generate(unitText: string, style: Style): string {
    return this.readsFields ? this.fromField(unitText, style) : this.fromWhole(unitText, style);
  }

  /** What fails is shown as it was written, so its escapes are escaped once more. */
  private fromField(unitText: string, style: Style): string {
    const field = unitText.includes('/')
      ? unitText.slice(0, fieldEnd(unitText, 0, 'is part of the tag'))
      : unitText;
    const text = withoutMark(field);
    const mark = text.length < field.length ? field[0] : '';
    if (mark === '*' || mark === '%') return showUnknown(mark, text, style);
    if (mark === '@') return showUntranslated(mark, text, style);
    const kept = mark === '=' ? mark : '';
    if (text === '' && style === 'tagged') return kept;
    this.form.read(text);
    return kept + showGenerated(this.lookUp(), text, style);
  }

  /** What fails is shown as it was understood, so without the tags that the dictionary lacks. */
  private fromWhole(unitText: string, style: Style): string {
    const form = this.form;
    form.read(unitText);
    if (form.length === 0 || form.symbols[0] !== EQUALS) return form.blanks + this.spell(style);
    form.drop(1);
    return `=${form.blanks}${this.spell(style)}`;
  }

  private spell(style: Style): string {
    const form = this.form;
    const mark = form.length === 0 ? 0 : form.symbols[0];
    if (mark === UNKNOWN || mark === GUESSED || mark === UNTRANSLATED) {
      const text = form.toText();
      const show = mark === UNTRANSLATED ? showUntranslated : showUnknown;
      return show(escapeText(text[0]), text.slice(1), style, 0);
    }
    const surface = this.lookUp();
    const showsForm = surface === undefined || isTagged(style);
    return showsForm ? showGenerated(surface, form.toText(), style) : surface;
  }

  private lookUp(): string | undefined {
    const { tree, form, results } = this;
    let prefix = tree.start(SHARED_STEPS);
    for (let index = 0; index < form.length; index++) {
      prefix = tree.step(prefix, form.symbols[index]);
      if (tree.endingOf(prefix) === DEAD) return undefined;
    }
    if (tree.endingOf(prefix) === NOT_FINAL) return undefined;
    const casing = this.dictionaryCase ? AS_WRITTEN : casingOfLemma(form.toStream());
    return results.list(tree.finalsOf(prefix), casing);
  }
}

/** `lt-proc -g` and its kin. */
export class Generator implements UnitStage {
  readonly reads = 'units';
  /** Each surface form is kept with a space before it, which is nearly always its blank. */
  private readonly marked: UnitMemo<string>;
  private readonly unmarked: UnitMemo<string>;
  private readonly surfaces: string[] = [];

  constructor(
    private readonly context: StageContext,
    options: GeneratorOptions,
  ) {
    const generator = new FormGenerator(new Lexicon(context.tables), options);
    const { style = 'marked', unmarkedStyle = style } = options;
    this.marked = new UnitMemo((text) => ` ${generator.generate(text, style)}`);
    this.unmarked = new UnitMemo((text) => ` ${generator.generate(text, unmarkedStyle)}`);
  }

  process(batch: Batch): void {
    const { surfaces } = this;
    const { blanks, length } = batch;
    (this.context.options.markUnknown ? this.marked : this.unmarked).ofAll(batch, surfaces);
    surfaces.length = length;
    for (let index = 0; index < length; index++) {
      if (blanks[index] !== ' ') surfaces[index] = blanks[index] + surfaces[index].slice(1);
    }
    this.context.out.text(surfaces.join(''));
  }

  finish(tail: string): void {
    this.context.out.text(tail);
  }
}
