import { SLASH } from '../stream/escapes.js';
import { Unit } from '../stream/unit.js';
import { IrregularUnit, type BilingualOptions, type UnitTranslator } from './bilingual.js';
import type { Style } from './styles.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import type { Lexicon } from './lexicon.js';
import { PrefixTree, ROOT, SHARED_STEPS } from './prefix-tree.js';
import { casingOfLemma, Results } from './results.js';

/** As Apertium 3.8: a whole unit is one form, and only tags are carried over after an entry. */
export class OlderTranslator implements UnitTranslator {
  private readonly tree: PrefixTree;
  private readonly results: Results;
  private readonly form: LexicalForm;
  private readonly surfaceForms: boolean;

  constructor(lexicon: Lexicon, options: BilingualOptions) {
    this.tree = new PrefixTree(lexicon, options.matching);
    this.results = new Results(this.tree.paths, options);
    this.form = new LexicalForm(lexicon);
    this.surfaceForms = options.surfaceForms !== undefined;
  }

  translate(text: string, style: Style): Unit {
    const form = this.form;
    form.read(text);
    const surface = this.surfaceForms ? this.takeSurface() : undefined;
    const source = form.toStream();
    const targets = source.startsWith('*')
      ? source.slice(style === 'clean' ? 1 : 0)
      : this.lookUp(source);
    const shown = targets === undefined ? (surface ?? source) : source;
    const listed = targets ?? `${style === 'debug' ? '#' : '@'}${shown}`;
    const { blanks, endsInTag } = form;
    const translated = `${shown}/${listed}`;
    if (blanks === '' && !endsInTag) return new Unit(translated);
    return new IrregularUnit(translated, blanks, endsInTag);
  }

  translateUnclosed(): string {
    return '';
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
