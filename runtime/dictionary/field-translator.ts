import { fieldsOf } from '../stream/fields.js';
import { withoutMark } from '../stream/marks.js';
import { Unit } from '../stream/unit.js';
import { isUpper, toLower } from '../text/characters.js';
import { IrregularUnit, type BilingualOptions, type UnitTranslator } from './bilingual.js';
import type { Style } from './styles.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { LexicalForm } from './lexical-form.js';
import type { Lexicon } from './lexicon.js';
import { matchExactly, withWildcard } from './matching.js';
import { PrefixTree, ROOT, SHARED_STEPS } from './prefix-tree.js';
import { ALL_UPPER, AS_WRITTEN, FIRST_UPPER, Results, type Casing } from './results.js';

const WILDCARD = '<ANY_CHAR>';
const END_OF_INPUT = '\uffff';

/** As Apertium 3.9: one field of a unit is looked up, and all after an entry is carried over. */
export class FieldTranslator implements UnitTranslator {
  private readonly tree: PrefixTree;
  private readonly results: Results;
  private readonly form: LexicalForm;
  private readonly hasWildcard: boolean;
  /** What the last search found: the longest entry, its length, and where the search ended. */
  private match = ROOT;
  private matchLength = 0;
  private lastPrefix = ROOT;

  constructor(
    lexicon: Lexicon,
    private readonly options: BilingualOptions,
  ) {
    const { matching } = options;
    const wildcard = lexicon.tagSymbol(WILDCARD);
    this.hasWildcard = wildcard !== 0;
    this.tree = new PrefixTree(lexicon, wildcard ? withWildcard(matching, wildcard) : matching);
    this.results = new Results(this.tree.paths, options);
    this.form = new LexicalForm(lexicon, 'literally');
  }

  translate(text: string, style: Style): Unit {
    if (this.endsInTag(text)) return new IrregularUnit(text, '', true);
    const { surfaceForms } = this.options;
    if (surfaceForms === undefined && !text.includes('/')) return this.translateField(text, style);
    const fields = fieldsOf(text, 'is part of the tag');
    if (surfaceForms === undefined) return this.translateField(fields[0], style);
    if (surfaceForms === 'dropped') return this.translateField(fields.at(1) ?? fields[0], style);
    const surface = withoutMark(fields[0]);
    if (fields.length === 1) return new Unit(surface);
    return new Unit(`${surface}/${this.translateField(fields[1], style).text}`);
  }

  /** The reference takes the end of the input for a character that closes the tag. */
  translateUnclosed(text: string, style: Style): string {
    const closed = `${END_OF_INPUT}>`;
    return `^${this.translate(text + closed, style).text.replaceAll(closed, END_OF_INPUT)}$`;
  }

  private endsInTag(text: string): boolean {
    if (text.endsWith('>') || !text.includes('<')) return false;
    this.form.read(text);
    return this.form.endsInTag;
  }

  private translateField(field: string, style: Style): Unit {
    const { form } = this;
    if (field.startsWith('*')) {
      return new Unit(`${field}/${style === 'clean' ? field.slice(1) : field}`);
    }
    // A leading `#` may start the invariable part of a multiword, so it stays.
    form.read(field.startsWith('#') && field.length > 1 ? field : withoutMark(field));
    if (form.length === 0) return new Unit('');
    const spelt = form.toStream();
    const source =
      spelt[0] === '*' || spelt[0] === '#' ? spelt.replace(/^#?(?=\*)/, '$&\\') : spelt;
    const generates = style === 'debug' || (style === 'marked' && this.options.generates === true);
    const targets =
      (generates ? this.generate() : this.lookUp()) ?? `${style === 'debug' ? '#' : '@'}${source}`;
    return new Unit(`${source}/${targets}`);
  }

  /** A form with no tags must be an entry as a whole. */
  private lookUp(): string | undefined {
    const { form } = this;
    this.search(form.symbols);
    if (this.match === ROOT || (this.matchLength < form.length && !form.hasTags)) return undefined;
    return this.spell(this.casing(), form.streamFrom(this.matchLength));
  }

  /** Nothing may be left over. A form whose capitals match in too many ways is tried without them. */
  private generate(): string | undefined {
    const { form, tree } = this;
    this.search(form.symbols);
    if (this.matchLength === form.length) return this.spell(this.casing());
    if (this.options.matching === matchExactly || !tree.gaveUpFolding(this.lastPrefix)) {
      return undefined;
    }
    this.search(form.symbols.map((symbol) => (symbol > 0 ? toLower(symbol) : symbol)));
    return this.matchLength === form.length ? this.spell(AS_WRITTEN) : undefined;
  }

  private search(symbols: readonly number[]): void {
    const { tree } = this;
    let prefix = tree.start(SHARED_STEPS);
    this.match = ROOT;
    this.matchLength = 0;
    for (let index = 0, { length } = this.form; index < length; index++) {
      prefix = tree.step(prefix, symbols[index]);
      const ending = tree.endingOf(prefix);
      if (ending === DEAD) break;
      if (ending === NOT_FINAL) continue;
      this.match = prefix;
      this.matchLength = index + 1;
    }
    this.lastPrefix = prefix;
  }

  private casing(): Casing {
    const { symbols, length } = this.form;
    if (!isUpper(symbols[0])) return AS_WRITTEN;
    return length > 1 && isUpper(symbols[1]) ? FIRST_UPPER | ALL_UPPER : FIRST_UPPER;
  }

  private spell(casing: Casing, rest = ''): string {
    const listed = this.results.list(this.tree.finalsOf(this.match), casing, rest);
    if (!this.hasWildcard || !listed.includes(WILDCARD)) return listed;
    // A tag that the dictionary lacks has no symbol that the wildcard could have copied.
    const tags = this.form.unknownTagsBefore(this.matchLength);
    let next = 0;
    return listed.replaceAll(WILDCARD, (itself) => tags.at(next++ % tags.length) ?? itself);
  }
}
