import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../../core/source/source-file.js';
import type { Definition } from '../model.js';
import { nestedTooDeeply, syntaxError } from './diagnostics.js';

const DEEPEST_NESTING = 200;
const SPACE_AND_COMMENTS = /(?:\s+|#.*)*/y;
const TOKEN = /[\p{L}_][\p{L}\p{M}\p{N}_]*|\d+|:=|==|!=|"(?:[^"\\\n]|\\.)*"|./suy;
const NAME = /^[\p{L}_]/u;
/** It may hold quoted text, so it ends at the first quotation mark before a `;` or the line's end. */
const EXPRESSION = /"((?:[^\\\n]|\\.)*?)"(?=[ \t]*(?:;|$)|[ \t]+#)/my;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

export const SECTION_KEYWORDS: ReadonlySet<string> = new Set(
  'separa lema formlex cua catlex atribut estat detecta'.split(' '),
);
const KEYWORDS: ReadonlySet<string> = new Set([
  ...SECTION_KEYWORDS,
  ...'activa si altrament envia net no i o'.split(' '),
]);

/** Reads a `.trf` file token by token. */
export class Scanner {
  /** The next token, or the empty text at the end. */
  token = '';
  private offset = 0;
  private depth = 0;

  constructor(
    private readonly source: SourceFile,
    readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.moveTo(0);
  }

  get place(): Location {
    return this.source.at(this.offset);
  }

  get isAtName(): boolean {
    return NAME.test(this.token) && !KEYWORDS.has(this.token);
  }

  get isAtString(): boolean {
    return this.token.length > 1 && this.token.startsWith('"');
  }

  /** Whether a declaration, a rule or the end of the file comes next. */
  get isAtSection(): boolean {
    return this.token === '' || SECTION_KEYWORDS.has(this.token);
  }

  take(): string {
    const { token } = this;
    this.moveTo(this.offset + token.length);
    return token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.take();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.fail(`"${token}"`);
  }

  name(): Definition {
    return this.isAtName ? { at: this.place, name: this.take() } : this.fail('a name');
  }

  /** Any number of names, with or without commas. */
  names(): Definition[] {
    const names: Definition[] = [];
    while (this.isAtName) {
      names.push(this.name());
      this.accept(',');
    }
    return names;
  }

  number(): number {
    return /^\d/.test(this.token) ? Number(this.take()) : this.fail('a number');
  }

  string(): string {
    if (!this.isAtString) this.fail('a string');
    const unescape = (_escape: string, letter: string): string => CONTROLS[letter] ?? letter;
    return this.take().slice(1, -1).replace(/\\(.)/g, unescape);
  }

  /** The source of a regular expression. */
  expression(): string {
    EXPRESSION.lastIndex = this.offset;
    const match = EXPRESSION.exec(this.source.text);
    if (match === null) this.fail('a regular expression in quotation marks, then ";"');
    this.moveTo(this.offset + match[0].length);
    return match[1];
  }

  nested<Value>(read: () => Value): Value {
    if (this.depth >= DEEPEST_NESTING) {
      throw new CompileError(nestedTooDeeply(this.place, DEEPEST_NESTING));
    }
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  fail(expected: string): never {
    const shown = this.isAtString ? this.token : `"${this.token}"`;
    const found = this.token === '' ? 'the end of the file' : shown;
    throw new CompileError(syntaxError(this.place, expected, found));
  }

  private moveTo(offset: number): void {
    const { text } = this.source;
    SPACE_AND_COMMENTS.lastIndex = offset;
    this.offset = TOKEN.lastIndex = offset + (SPACE_AND_COMMENTS.exec(text)?.[0].length ?? 0);
    this.token = TOKEN.exec(text)?.[0] ?? '';
  }
}
