import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo } from '../stream/unit.js';
import { escapeText } from '../stream/escapes.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import { Lexicon } from './lexicon.js';
import { matchFolding, type Matching } from './matching.js';
import { PrefixTree, SHARED_STEPS } from './prefix-tree.js';
import { AS_WRITTEN, casingOfLemma, Results, type ResultOptions } from './results.js';

/** How failures are shown: as by `-g`, `-n`, `-d`, `-l` and `-m`. */
export type Style = 'marked' | 'clean' | 'debug' | 'tagged' | 'tagged-clean';

export interface GeneratorOptions extends ResultOptions {
  readonly matching?: Matching;
  /** `-w` */
  readonly dictionaryCase?: boolean;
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

  constructor(lexicon: Lexicon, options: GeneratorOptions = {}) {
    this.tree = new PrefixTree(lexicon, options.matching ?? matchFolding);
    this.results = new Results(this.tree.paths, options);
    this.form = new LexicalForm(lexicon);
    this.dictionaryCase = options.dictionaryCase ?? false;
  }

  /** The stream text for what stands between a unit's `^` and `$`. */
  generate(unitText: string, style: Style): string {
    const form = this.form;
    form.read(unitText);
    if (form.length === 0 || form.symbols[0] !== EQUALS) return form.blanks + this.spell(style);
    form.drop(1);
    return `=${form.blanks}${this.spell(style)}`;
  }

  private spell(style: Style): string {
    const form = this.form;
    const mark = form.length === 0 ? 0 : form.symbols[0];
    if (mark === UNKNOWN || mark === GUESSED) return showUnknown(form.toText(), style);
    if (mark === UNTRANSLATED) return showUntranslated(form.toText(), style);
    const surface = this.lookUp();
    if (surface === undefined) return showUngenerated(form.toText(), style);
    const isTagged = style === 'tagged' || style === 'tagged-clean';
    return isTagged ? `^${surface}/${withTags(form.toText())}$` : surface;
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

function tagsStart(form: string): number {
  const start = form.slice(1).search(/(?<!\\)</);
  return start < 0 ? form.length : start + 1;
}

function lemmaOf(form: string): string {
  return escapeText(form.slice(0, tagsStart(form)));
}

function withTags(form: string): string {
  return lemmaOf(form) + form.slice(tagsStart(form));
}

function showUnknown(form: string, style: Style): string {
  if (style === 'tagged-clean') return `^${lemmaOf(form.slice(1))}/${withTags(form)}$`;
  return escapeText(style === 'clean' ? form.slice(1) : form);
}

function showUntranslated(form: string, style: Style): string {
  if (style === 'tagged-clean') return showUnknown(form, style);
  if (style === 'debug') return escapeText(form);
  return lemmaOf(style === 'clean' ? form.slice(1) : form);
}

function showUngenerated(form: string, style: Style): string {
  if (style === 'tagged-clean') return `^${lemmaOf(form)}/#${withTags(form)}$`;
  if (style === 'debug') return `#${escapeText(form)}`;
  if (style === 'clean' || (style === 'marked' && form === '')) return lemmaOf(form);
  return `#${lemmaOf(form)}`;
}

/** `lt-proc -g` and its kin. */
export class Generator implements UnitStage {
  readonly reads = 'units';
  private readonly marked: UnitMemo<string>;
  private readonly unmarked: UnitMemo<string>;

  constructor(
    private readonly context: StageContext,
    options: GeneratorOptions,
  ) {
    const generator = new FormGenerator(new Lexicon(context.tables), options);
    const { style = 'marked', unmarkedStyle = style } = options;
    this.marked = new UnitMemo((text) => generator.generate(text, style));
    this.unmarked = new UnitMemo((text) => generator.generate(text, unmarkedStyle));
  }

  process({ blanks, units, length }: Batch): void {
    const surfaces = this.context.options.markUnknown ? this.marked : this.unmarked;
    let text = '';
    for (let index = 0; index < length; index++) text += blanks[index] + surfaces.of(units[index]);
    this.context.out.text(text);
  }

  finish(tail: string): void {
    this.context.out.text(tail);
  }
}
