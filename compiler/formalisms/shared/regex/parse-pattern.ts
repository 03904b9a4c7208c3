import { complement, difference, union, withBothCases } from './char-set.js';
import type { CharRange, CharSet } from './char-set.js';
import { headLength, lengthsOf, sizeOf, type Expression, type Pattern } from './expression.js';

const DEEPEST_NESTING = 200;
const LARGEST_PATTERN = 100_000;
const LINE_FEED: CharSet = [[0x0a, 0x0a]];
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const REPEATS: Readonly<Record<string, readonly [number, number]>> = {
  '*': [0, Infinity],
  '+': [1, Infinity],
  '?': [0, 1],
};
/** Each is a string of pairs: a range's first and last character. */
const NAMED_CLASSES = new Map(
  Object.entries({
    alnum: '09AZaz',
    alpha: 'AZaz',
    blank: '\t\t  ',
    cntrl: '\0\x1f\x7f\x7f',
    digit: '09',
    graph: '!~',
    lower: 'az',
    print: ' ~',
    punct: '!/:@[`{~',
    space: '\t\r  ',
    upper: 'AZ',
    xdigit: '09AFaf',
  }),
);

/** Its message says what is wrong with a pattern. */
export class PatternError extends Error {}

/** Reads flex's notation. `definitions` holds what `{name}` may stand for. */
export function parsePattern(
  source: string,
  caseSensitive: boolean,
  definitions: ReadonlyMap<string, Expression> = new Map(),
): Pattern {
  const pattern = new PatternParser(source.trim(), caseSensitive, definitions).pattern();
  const { head, context = head } = pattern;
  if (sizeOf(head) > LARGEST_PATTERN || sizeOf(context) > LARGEST_PATTERN) {
    throw new PatternError(`its repeats make it longer than ${LARGEST_PATTERN} characters`);
  }
  if (Number.isNaN(headLength(pattern))) {
    throw new PatternError(
      'trailing context is supported only if one side of "/" has a fixed length',
    );
  }
  if (pattern.context !== undefined && lengthsOf(head)[0] === 0) {
    throw new PatternError('the part before its trailing context may be empty');
  }
  return pattern;
}

class PatternParser {
  private index = 0;
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly caseSensitive: boolean,
    private readonly definitions: ReadonlyMap<string, Expression>,
  ) {}

  pattern(): Pattern {
    const atLineStart = this.take(/\^/y) !== null;
    const head = this.choice();
    let context: Expression | undefined;
    if (this.take(/\//y)) context = this.choice();
    else if (this.take(/\$$/y)) context = { kind: 'character', set: LINE_FEED };
    if (this.index < this.source.length) this.fail(`"${this.source[this.index]}" is out of place`);
    return { atLineStart, head, context };
  }

  private choice(): Expression {
    const parts = [this.sequence()];
    while (this.take(/\|/y)) parts.push(this.sequence());
    return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
  }

  private sequence(): Expression {
    const parts: Expression[] = [];
    while (!this.take(/(?=[|)/]|\$?$)/y)) parts.push(this.repeated(this.atom(), 0));
    if (parts.length === 0) this.fail('an expression is missing');
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private repeated(body: Expression, depth: number): Expression {
    const found = this.take(/[*+?]|\{(\d+)(,(\d*))?\}/y);
    if (found === null) return body;
    const [mark, low, comma, high] = found;
    const [least, most] = REPEATS[mark] ?? [Number(low), Number(comma ? high || Infinity : low)];
    if (most < least) this.fail(`the repeat ${mark} counts backwards`);
    if (depth > DEEPEST_NESTING) this.fail(`it nests deeper than ${DEEPEST_NESTING}`);
    return this.repeated({ kind: 'repeat', body, least, most }, depth + 1);
  }

  private atom(): Expression {
    if (this.take(/\(/y)) return this.group();
    if (this.take(/"/y)) return this.quoted();
    if (this.take(/\[/y)) return { kind: 'character', set: this.combinedClasses() };
    if (this.take(/\./y)) return { kind: 'character', set: complement(LINE_FEED) };
    const name = this.take(/\{([A-Za-z_][\w-]*)\}/y)?.[1];
    if (name !== undefined)
      return this.definitions.get(name) ?? this.fail(`{${name}} is not defined`);
    if (this.take(/(?=\s)/y)) this.fail('white space must be quoted');
    if (this.take(/(?=[*+?{])/y)) this.fail(`"${this.source[this.index]}" has nothing to repeat`);
    return this.literal();
  }

  private group(): Expression {
    if (this.take(/\?/y)) this.fail('"(?" groups are not supported');
    if (++this.depth > DEEPEST_NESTING) this.fail(`it nests deeper than ${DEEPEST_NESTING}`);
    const body = this.choice();
    this.depth--;
    return this.take(/\)/y) ? body : this.fail('a ")" is missing');
  }

  private quoted(): Expression {
    const parts: Expression[] = [];
    while (!this.take(/"/y)) {
      if (this.index === this.source.length) this.fail('a closing quotation mark is missing');
      parts.push(this.literal());
    }
    return { kind: 'sequence', parts };
  }

  private literal(): Expression {
    const code = this.character();
    return { kind: 'character', set: this.folded([[code, code]]) };
  }

  private combinedClasses(): CharSet {
    let set = this.bracketed();
    for (let operator; (operator = this.take(/\{([+-])\}\[/y));) {
      const other = this.bracketed();
      set = operator[1] === '+' ? union([...set, ...other]) : difference(set, other);
    }
    return set;
  }

  private bracketed(): CharSet {
    const negated = this.take(/\^/y) !== null;
    const ranges: CharRange[] = [];
    do {
      if (this.index === this.source.length) this.fail('a "]" is missing');
      ranges.push(...(this.namedClass() ?? [this.range()]));
    } while (!this.take(/\]/y));
    const set = this.folded(union(ranges));
    return negated ? complement(set) : set;
  }

  private namedClass(): CharSet | undefined {
    const found = this.take(/\[:(\^?)(\w+):\]/y);
    if (found === null) return undefined;
    const pairs = NAMED_CLASSES.get(found[2]) ?? this.fail(`${found[0]} is not a class`);
    const set = (pairs.match(/../gs) ?? []).map((pair): CharRange => [
      pair.charCodeAt(0),
      pair.charCodeAt(1),
    ]);
    return found[1] === '' ? set : complement(set);
  }

  private range(): CharRange {
    const first = this.character();
    const last = this.take(/-(?=[^\]])/y) ? this.character() : first;
    return last >= first ? [first, last] : this.fail('a range runs backwards');
  }

  private character(): number {
    const numeric = this.take(/\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2}))/y);
    if (numeric !== null) return numeric[1] ? parseInt(numeric[1], 8) : parseInt(numeric[2], 16);
    const [, escaped, plain] = this.take(/\\(.)|([^\\])/suy) ?? this.fail('it ends in a backslash');
    return CONTROLS[escaped] ?? (escaped ?? plain).codePointAt(0);
  }

  private folded(set: CharSet): CharSet {
    return this.caseSensitive ? set : withBothCases(set);
  }

  private take(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.index;
    const found = expected.exec(this.source);
    if (found !== null) this.index = expected.lastIndex;
    return found;
  }

  private fail(cause: string): never {
    throw new PatternError(`${cause} at character ${this.index + 1}`);
  }
}
