import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { lexdReference } from '../diagnostics.js';
import { Scanner } from '../scanner.js';
import { MAIN_PATTERN } from './model.js';
import type { Lexd, PatternLine, Reference, TagFilter, Token } from './model.js';
import { readSegment, readTags } from './segments.js';

/** A line's end is a token. */
const BLANK = /[ \t]*(?:#.*)?/y;
const NAME = /[^\s:()[\]|<>?*+#]+/y;
const LINE_END = /\n|$/y;
const STARTS_TOKEN = /[^\s)\]|<>?*+#]/y;

export function readLexd(source: SourceFile): Lexd {
  return new LexdReader(source).read();
}

class LexdReader {
  private readonly scanner: Scanner;
  private readonly lexd: Lexd;
  /** Reads a line of the block that is open. */
  private readLine = (): void => this.scanner.fail('PATTERNS, PATTERN, LEXICON or ALIAS');

  constructor(source: SourceFile) {
    this.scanner = new Scanner(source, BLANK);
    this.lexd = { source, lexicons: new Map(), patterns: new Map() };
  }

  read(): Lexd {
    const { scanner } = this;
    while (!scanner.atEnd()) {
      if (scanner.takes('\n')) continue;
      scanner.recover(/.*/y, () => {
        if (scanner.takes(/PATTERNS(?![^\s#])/y)) this.openPattern(MAIN_PATTERN);
        else if (scanner.takes(/PATTERN[ \t]/y)) this.openPattern(this.name());
        else if (scanner.takes(/LEXICON[ \t]/y)) this.openLexicon();
        else if (scanner.takes(/ALIAS[ \t]/y)) this.alias();
        else this.readLine();
        scanner.expect(LINE_END, 'the end of the line');
      });
    }
    scanner.finish();
    return this.lexd;
  }

  private name(): string {
    return this.scanner.expect(NAME, 'a name');
  }

  private refuse(offset: number, cause: string): never {
    throw new CompileError(lexdReference(this.lexd.source.at(offset), cause));
  }

  private openPattern(name: string): void {
    const { patterns } = this.lexd;
    const pattern = patterns.get(name) ?? { offset: this.scanner.offset - name.length, lines: [] };
    patterns.set(name, pattern);
    this.readLine = (): void => void pattern.lines.push(...this.patternLines());
  }

  private openLexicon(): void {
    const { scanner } = this;
    const { offset } = scanner.here();
    const { name, column: columns } = this.reference(this.name());
    const defaults = readTags(scanner);
    if (scanner.takeAdjacent(':')) defaults.push(...readTags(scanner));
    const lexicon = this.lexd.lexicons.get(name) ?? { offset, columns, entries: [] };
    this.lexd.lexicons.set(name, lexicon);
    this.readLine = (): void => {
      const entry = scanner.here().offset;
      const segments = Array.from({ length: columns }, () => readSegment(scanner, defaults));
      lexicon.entries.push({ offset: entry, segments });
    };
    if (lexicon.columns !== columns)
      this.refuse(offset, `${name} had ${lexicon.columns} columns before`);
  }

  private alias(): void {
    const { lexicons } = this.lexd;
    const { offset } = this.scanner.here();
    const name = this.name();
    lexicons.set(
      this.name(),
      lexicons.get(name) ?? this.refuse(offset, `no LEXICON ${name} stands above`),
    );
  }

  /** A line with sieves stands for several: `A < B > C` is `B`, `A B`, `B C` and `A B C`. */
  private patternLines(): PatternLine[] {
    const { scanner } = this;
    let beginnings: PatternLine[] = [[]];
    let core = this.places();
    for (; scanner.takes('<'); core = this.places()) {
      beginnings = [[], ...beginnings.map((beginning) => [...beginning, ...core])];
    }
    const ends = [core];
    while (scanner.takes('>')) ends.push([...ends[ends.length - 1], ...this.places()]);
    return beginnings.flatMap((beginning) => ends.map((end) => [...beginning, ...end]));
  }

  private places(): PatternLine {
    const places: Token[][] = [];
    do {
      const choices = [this.token()];
      while (this.scanner.takes('|')) choices.push(this.token());
      places.push(choices);
    } while (this.scanner.sees(STARTS_TOKEN));
    return places;
  }

  private token(): Token {
    const { scanner } = this;
    const { offset } = scanner.here();
    const filters: TagFilter[][] = [];
    let isJointlyOptional = false;
    const side = (): Reference => {
      const name =
        this.anonymous() ?? scanner.takeAdjacent(NAME) ?? scanner.fail('a name, "[" or "("');
      if (scanner.takeAdjacent(/\?(?=\(\d)/y)) isJointlyOptional = true;
      const reference = this.reference(name);
      if (scanner.takeAdjacent('[')) filters.push(...this.filters());
      return reference;
    };
    const upper = scanner.sees(':') ? undefined : side();
    const hasColon = scanner.takeAdjacent(':') !== undefined;
    const hasLower = !upper || scanner.takeAdjacent(/(?=[^\s:()[\]|<>?*+#])/y) !== undefined;
    const lower = hasColon ? (hasLower ? side() : undefined) : upper;
    if (hasColon && scanner.takeAdjacent('[')) filters.push(...this.filters());
    const quantifier = scanner.takeAdjacent(/[?*+]/y) ?? '';
    return { offset, upper, lower, filters: combined(filters), quantifier, isJointlyOptional };
  }

  private anonymous(): string | undefined {
    const { scanner, lexd } = this;
    const { offset } = scanner;
    const name = ` ${offset}`;
    if (scanner.takeAdjacent('[')) {
      const entries = [{ offset, segments: [readSegment(scanner, [])] }];
      lexd.lexicons.set(name, { offset, columns: 1, entries });
      scanner.expect(']');
    } else if (scanner.takeAdjacent('(')) {
      lexd.patterns.set(name, { offset, lines: scanner.nested(() => this.patternLines()) });
      scanner.expect(')');
    } else {
      return undefined;
    }
    return name;
  }

  private reference(name: string): Reference {
    const { scanner } = this;
    if (!scanner.takeAdjacent(/\((?=\d)/y)) return { name, column: 1 };
    const column = Number(scanner.expect(/[1-9]\d{0,3}/y, 'a column from 1 on'));
    scanner.expect(')');
    return { name, column };
  }

  /** One list of alternatives for each condition between the brackets. */
  private filters(): TagFilter[][] {
    const { scanner } = this;
    const conditions: TagFilter[][] = [];
    do {
      const operator = scanner.take(/[|^](?=\[)/y);
      const tags = operator ? readTags(scanner) : [scanner.expect(/[^\s,[\]]+/y, 'a tag')];
      conditions.push(
        tags.map((tag) =>
          tag.startsWith('-')
            ? { wanted: [], unwanted: [tag.slice(1)] }
            : { wanted: [tag], unwanted: operator === '^' ? tags.filter((it) => it !== tag) : [] },
        ),
      );
    } while (scanner.takes(','));
    scanner.expect(']');
    return conditions;
  }
}

function combined(conditions: readonly TagFilter[][]): TagFilter[] {
  return conditions.reduce(
    (all, choices) => all.flatMap((one) => choices.map((other) => joinFilters(one, other))),
    [{ wanted: [], unwanted: [] }],
  );
}

export function joinFilters(one: TagFilter, other: TagFilter): TagFilter {
  return {
    wanted: [...new Set([...one.wanted, ...other.wanted])].sort(),
    unwanted: [...new Set([...one.unwanted, ...other.unwanted])].sort(),
  };
}
