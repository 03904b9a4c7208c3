import type { AutomatonTable } from '../../../../runtime/format/automaton.js';
import type { Attribute, Category, Definition, Notation, Variable } from '../model.js';
import { declaredTwice } from './diagnostics.js';
import { anyOf, compileExpression } from './expression.js';
import type { Scanner } from './scanner.js';

const TAG_RUN = /^(?:<[^<>]+>)+$/;

const NOTATION_KEYWORDS: Readonly<Record<string, keyof Notation>> = {
  separa: 'separator',
  lema: 'lemma',
  formlex: 'form',
  cua: 'ending',
};

/** What the declarations of a `.trf` file have said so far. */
export class Declarations {
  readonly categories = new Map<string, Category>();
  /** The categories are here too, as rules may clip them. */
  readonly attributes = new Map<string, Attribute>();
  readonly variables = new Map<string, Variable>();
  readonly notation: { -readonly [Key in keyof Notation]: Notation[Key] } = {};

  constructor(private readonly scanner: Scanner) {}

  read(): void {
    const { scanner } = this;
    if (scanner.accept('catlex')) this.readCategory();
    else if (scanner.accept('atribut')) this.readAttribute();
    else if (scanner.accept('estat')) this.readVariables();
    else if (Object.hasOwn(NOTATION_KEYWORDS, scanner.token)) this.readNotation();
    else scanner.fail('a declaration or "detecta"');
    if (!scanner.isAtSection) scanner.expect(';');
  }

  private readNotation(): void {
    const { scanner } = this;
    const key = NOTATION_KEYWORDS[scanner.token];
    if (key in this.notation) scanner.report(declaredTwice(scanner.place, scanner.token));
    scanner.take();
    scanner.accept(':=');
    this.notation[key] = this.readExpression();
  }

  // A name is declared before its value is read, so that one fault there causes no others.
  private readCategory(): void {
    const category = this.declareAttribute();
    this.categories.set(category.name, { ...category, items: [] });
    const expression = this.readExpression();
    this.categories.set(category.name, { ...category, items: [{ expression }] });
    this.attributes.set(category.name, { ...category, values: [], expression });
  }

  private readAttribute(): void {
    const attribute = this.declareAttribute();
    this.attributes.set(attribute.name, { ...attribute, ...this.readValues() });
  }

  private readValues(): Pick<Attribute, 'values' | 'expression'> {
    const { scanner } = this;
    const { place } = scanner;
    if (!scanner.accept('{')) return { values: [], expression: this.readExpression() };
    const values = [scanner.string()];
    while (scanner.accept(',')) values.push(scanner.string());
    scanner.expect('}');
    if (values.every((value) => TAG_RUN.test(value))) {
      return { values: values.sort((left, right) => right.length - left.length) };
    }
    return { values: [], expression: compileExpression(anyOf(values), place) };
  }

  private readVariables(): void {
    const first = this.scanner.name();
    this.scanner.accept(',');
    for (const variable of [first, ...this.scanner.names()]) {
      this.refuseRepeat(variable, this.variables);
      this.variables.set(variable.name, { ...variable, initial: '' });
    }
  }

  private declareAttribute(): Definition {
    const definition = this.scanner.name();
    this.refuseRepeat(definition, this.attributes);
    this.attributes.set(definition.name, { ...definition, values: [] });
    this.scanner.expect(':=');
    return definition;
  }

  private refuseRepeat({ at, name }: Definition, known: ReadonlyMap<string, unknown>): void {
    if (known.has(name)) this.scanner.report(declaredTwice(at, name));
  }

  private readExpression(): AutomatonTable {
    const { place } = this.scanner;
    return compileExpression(this.scanner.expression(), place);
  }
}
