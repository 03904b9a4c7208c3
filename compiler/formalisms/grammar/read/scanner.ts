import type { Diagnostic } from '../../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../../core/source/source-file.js';
import { syntaxError } from '../diagnostics.js';

/** Ends the reading of one statement. */
export class StatementError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

const SPACE_AND_COMMENTS = /(?:\s+|#.*)*/y;
const QUOTED = /"(?:\\.|[^"\\\n])*"/y;
/** The paper on PrADo prints its rules with typographic quotes. */
const TYPOGRAPHIC = /“([^“”\s]+)”(?=[\s);])/y;
const LONGEST_QUOTATION = 30;

/** The characters that a word runs over, by what else ends it than a space or a semicolon. */
const WORDS = {
  '': /(?:\\[^]|[^\s;\\\0])*/y,
  ')': /(?:\\[^]|[^\s;)\\\0])*/y,
  '(': /(?:\\[^]|[^\s;(#\\\0])*/y,
};

export type Closer = keyof typeof WORDS;

/** Cuts a grammar into words. What a word is depends on where it stands. */
export class Scanner {
  offset = 0;

  constructor(readonly source: SourceFile) {}

  /** The next character that is neither space nor comment; empty at the end. */
  get next(): string {
    this.match(SPACE_AND_COMMENTS);
    return this.source.text.charAt(this.offset);
  }

  /** The place of that character. */
  get place(): Location {
    this.match(SPACE_AND_COMMENTS);
    return this.source.at(this.offset);
  }

  /** Consumes what a sticky expression matches right here. */
  match(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.offset;
    const match = expression.exec(this.source.text);
    if (match !== null) this.offset = expression.lastIndex;
    return match;
  }

  /** Consumes a sign or a keyword, in any case. As in CG-3, no space need follow it. */
  accept(keyword: string): boolean {
    const { offset } = this.place;
    const found = this.source.text.slice(offset, offset + keyword.length).toUpperCase() === keyword;
    if (found) this.offset += keyword.length;
    return found;
  }

  /** Consumes a keyword that is not just the start of a set's name. */
  acceptWord(keyword: string): boolean {
    const { offset } = this.place;
    const isWhole = /^[\s(;]?$/.test(this.source.text.charAt(offset + keyword.length));
    return isWhole && this.accept(keyword);
  }

  acceptOneOf<Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    return keywords.find((keyword) => this.accept(keyword));
  }

  expectOneOf<Keyword extends string>(...keywords: Keyword[]): Keyword {
    return (
      this.acceptOneOf(keywords) ?? this.fail(keywords.map((each) => `"${each}"`).join(' or '))
    );
  }

  peekWord(closer: Closer = ''): string {
    const { offset } = this.place;
    const word = this.match(WORDS[closer])?.[0] ?? '';
    this.offset = offset;
    return word;
  }

  word(what: string, closer: Closer = ''): string {
    const word = this.peekWord(closer);
    if (word === '') this.fail(what);
    this.offset += word.length;
    return word;
  }

  /** A set's name, less the comma or bracket of a template that may follow it. */
  setName(): string {
    const name = this.peekWord(')').replace(/[,\]]+$/, '');
    if (name === '') this.fail('a set');
    this.offset += name.length;
    return name;
  }

  /** A tag as it is written. Between quotes it may hold anything. */
  tag(closer: Closer): string {
    const typographic = this.next === '“' ? this.match(TYPOGRAPHIC) : null;
    if (typographic !== null) return `"${typographic[1]}"`;
    if (this.next !== '"')
      return this.next === '(' ? this.fail('a tag') : this.word('a tag', closer);
    const quoted = this.match(QUOTED) ?? this.fail('a closing quote on this line');
    return quoted[0] + (this.match(WORDS[closer])?.[0] ?? '');
  }

  fail(expected: string): never {
    const word = (this.peekWord() || this.next).slice(0, LONGEST_QUOTATION);
    const found = word === '' ? 'the end of the file' : `"${word}"`;
    throw new StatementError(syntaxError(this.place, expected, found));
  }

  /** After an error: goes on past the next semicolon, or at the next line that opens a statement. */
  skipStatement(start: number): void {
    const rest = /(?:\\[^]|"(?:\\.|[^"\\\n])*"|#.*|[^;\n]|\n(?![A-Z-]{3}))*;?/y;
    if (this.offset === start || this.source.text[this.offset - 1] !== '\n') this.match(rest);
    this.offset = Math.max(this.offset, start + 1);
  }
}
