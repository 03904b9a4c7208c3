import { StateLimitError } from '../../automata/determinise.js';
import { CompileError, type Diagnostic, type Place } from '../../core/source/diagnostic.js';
import type { Location, SourceFile } from '../../core/source/source-file.js';
import { morphologySyntax, morphologyTooDeep, morphologyTooLarge } from './diagnostics.js';

export const MOST_NESTING = 200;
const MOST_FAULTS = 50;

/** A cursor in a source, for parsers that look at its text through sticky patterns. */
export class Scanner {
  readonly text: string;
  private readonly faults: Diagnostic[] = [];
  private depth = 0;

  /** `blank` matches what may stand between tokens, and the empty string. */
  constructor(
    readonly source: SourceFile,
    private readonly blank: RegExp,
    public offset = 0,
    end = source.text.length,
  ) {
    this.text = source.text.slice(0, end);
  }

  /** The place of the next token. */
  here(): Location {
    this.skip();
    return this.source.at(this.offset);
  }

  skip(): void {
    this.blank.lastIndex = this.offset;
    if (this.blank.test(this.text)) this.offset = this.blank.lastIndex;
  }

  atEnd(): boolean {
    this.skip();
    return this.offset >= this.text.length;
  }

  /** Takes what stands right at the cursor, with no blank before it. */
  takeAdjacent(pattern: RegExp | string): string | undefined {
    const start = this.offset;
    if (typeof pattern === 'string') {
      if (!this.text.startsWith(pattern, start)) return undefined;
      this.offset += pattern.length;
      return pattern;
    }
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.offset = pattern.lastIndex;
    return this.text.slice(start, this.offset);
  }

  take(pattern: RegExp | string): string | undefined {
    this.skip();
    return this.takeAdjacent(pattern);
  }

  takes(pattern: RegExp | string): boolean {
    return this.take(pattern) !== undefined;
  }

  sees(pattern: RegExp | string): boolean {
    this.skip();
    const start = this.offset;
    const found = this.takeAdjacent(pattern);
    this.offset = start;
    return found !== undefined;
  }

  expect(pattern: RegExp | string, expected = `"${String(pattern)}"`): string {
    return this.take(pattern) ?? this.fail(expected);
  }

  fail(expected: string): never {
    const place = this.here();
    const found = /^\S*/.exec(this.text.slice(this.offset, this.offset + 30))?.[0] ?? '';
    throw new CompileError(morphologySyntax(place, expected, found));
  }

  nested<Value>(read: () => Value): Value {
    if (this.depth >= MOST_NESTING) {
      throw new CompileError(morphologyTooDeep(this.here(), MOST_NESTING));
    }
    this.depth++;
    try {
      return read();
    } finally {
      this.depth--;
    }
  }

  /** Notes a fault in `read` and goes on after `rest`, so that one run tells of all faults. */
  recover(rest: RegExp, read: () => void): void {
    const start = this.offset;
    try {
      read();
    } catch (fault) {
      if (!(fault instanceof CompileError)) throw fault;
      if (this.faults.push(...fault.diagnostics) >= MOST_FAULTS) this.finish();
      this.takeAdjacent(rest);
      this.offset = Math.max(this.offset, start + 1);
    }
  }

  /** Throws the faults that `recover` has noted. */
  finish(): void {
    if (this.faults.length > 0) throw new CompileError(this.faults);
  }
}

/** Turns an automaton that outgrows its limit into an error at `place`. */
export function withinLimits<Value>(place: Place, build: () => Value): Value {
  try {
    return build();
  } catch (fault) {
    if (!(fault instanceof StateLimitError)) throw fault;
    throw new CompileError(morphologyTooLarge(place, fault.limit));
  }
}

/** Drops the `%` that makes the next character stand for itself. */
export function unescaped(text: string): string {
  return text.includes('%') ? text.replace(/%(.)/gsu, '$1') : text;
}
