import { CompileError, type Diagnostic } from '../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../core/source/source-file.js';
import { misplacedConstruct, treeLimit, treeSyntax } from './diagnostics.js';

export const DEEPEST_NESTING = 200;

const SPACE_AND_COMMENTS = /(?:\s+|![^\n]*)*/y;
const PUNCTUATION = /->|[→!@$%()={}[\]|/:;<>,.]/y;
const QUOTED = /"((?:\\[^]|[^"\\])*)"/y;
/** A name's first character is taken as it is, even a backslash. */
const NAME = /([^\s"])((?:\\[^]|[^\s\\→!@$%()={}[\]|/:;<>,.])*)/y;
const DIGITS = /\d+/y;
const WEIGHT = /[\d.]+/y;
const REST_OF_STATEMENT = /(?:"(?:\\.|[^"\\\n])*"|![^\n]*|\\.|[^;])*;?/y;

export interface Token {
  readonly text: string;
  readonly isPunctuation: boolean;
}

function unescape(text: string): string {
  return text.replace(/\\([^])/g, '$1');
}

/** Space matters in this language, so nothing here skips it unless it says so. */
export class Scanner {
  offset = 0;
  private depth = 0;

  constructor(
    readonly source: SourceFile,
    readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  get place(): Location {
    return this.source.at(this.offset);
  }

  /** Empty at the end of the file. */
  peek(ahead = 0): string {
    return this.source.text.charAt(this.offset + ahead);
  }

  get isAtDigit(): boolean {
    return /\d/.test(this.peek());
  }

  skipSpace(): this {
    this.match(SPACE_AND_COMMENTS);
    return this;
  }

  accept(text: string): boolean {
    if (!this.source.text.startsWith(text, this.offset)) return false;
    this.offset += text.length;
    return true;
  }

  /** Skips space, and takes one of the given marks. */
  expect(...marks: string[]): string {
    this.skipSpace();
    return marks.find((mark) => this.accept(mark)) ?? this.fail(marks.map(quoted).join(' or '));
  }

  token(expected: string): Token {
    const punctuation = this.match(PUNCTUATION)?.[0];
    if (punctuation !== undefined) {
      return { text: punctuation === '→' ? '->' : punctuation, isPunctuation: true };
    }
    const inQuotes = this.match(QUOTED);
    if (inQuotes !== null) return { text: unescape(inQuotes[1]), isPunctuation: false };
    const name = this.match(NAME) ?? this.fail(expected);
    return { text: name[1] + unescape(name[2]), isPunctuation: false };
  }

  name(expected = 'a name'): string {
    const start = this.offset;
    const { text, isPunctuation } = this.token(expected);
    if (!isPunctuation) return text;
    this.offset = start;
    return this.fail(expected);
  }

  number(): number {
    return Number((this.match(DIGITS) ?? this.fail('a number'))[0]);
  }

  /** The reference keeps weights in single precision. */
  weight(): number {
    return Math.fround(parseFloat((this.match(WEIGHT) ?? this.fail('a weight'))[0]));
  }

  nested<Result>(read: () => Result): Result {
    if (this.depth === DEEPEST_NESTING) {
      throw new CompileError(treeLimit(this.place, 'the nesting here', DEEPEST_NESTING));
    }
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** After a syntax error, reading goes on behind the next semicolon. */
  skipStatement(): void {
    this.match(REST_OF_STATEMENT);
  }

  fail(expected: string): never {
    throw new CompileError(treeSyntax(this.place, expected, this.describeNext()));
  }

  refuse(reason: string, place = this.place): never {
    throw new CompileError(misplacedConstruct(place, reason));
  }

  private describeNext(): string {
    const next = this.peek();
    if (next === '') return 'the end of the file';
    if (/\s/.test(next)) return 'a space';
    const rest = this.source.text.slice(this.offset, this.offset + 40);
    return next === '"' ? 'a quotation mark' : quoted(/^[\p{L}\p{N}_]+/u.exec(rest)?.[0] ?? next);
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const text = this.source.text;
    pattern.lastIndex = this.offset;
    const found = pattern.exec(text);
    if (found !== null) this.offset += found[0].length;
    return found;
  }
}

function quoted(text: string): string {
  return `"${text}"`;
}
