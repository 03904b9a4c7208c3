/** Reads Xerox regular expressions, and builds each part's transducer as soon as it is read. */
import { compose } from '../../../automata/fst/compose.js';
import { intersect, subtract } from '../../../automata/fst/filter.js';
import { type Fst, minimal } from '../../../automata/fst/fst.js';
import * as operations from '../../../automata/fst/operations.js';
import { WORD_EDGE } from '../../../automata/fst/replace.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { morphologyUnsupported } from '../diagnostics.js';
import { Scanner, unescaped, withinLimits } from '../scanner.js';
import * as calculus from './calculus.js';
import { readRule } from './rules.js';

const { concatenate, crossProduct, invert, pathOf, project, repeat } = operations;

export interface RegexScope {
  readonly definitions: ReadonlyMap<string, Fst>;
  /** For `@"FILE"`. */
  readonly readFile: (name: string) => Fst;
}

type Operators<Operands extends Fst[]> = readonly (readonly [RegExp, (...all: Operands) => Fst])[];

const BLANK = /(?:\s+|[!#].*)*/y;
const NAME =
  /(?:%.|(?!=>)[^\s\-|<>%!,.^:;"@~\\&?$+*/_(){}[\]#])(?:%.|[^\s\-|<>%!,.^:;"@~\\&?$+*/_(){}[\]])*/suy;
const STARTS_TERM = new RegExp(
  `${NAME.source}|\\.#\\.|\\((?!->\\)|<-\\))|\\[(?!\\.[.\\s])|\\\\(?![\\\\/])|[{"?~$]|@[a-z]*"`,
  'suy',
);

const COMPOSITIONS: Operators<[Fst, Fst]> = [
  [/\.o\./y, (first, second) => compose(first, second)],
  [/\.O\./y, calculus.lenientCompose],
  [/\.x\./y, crossProduct],
];
const BOOLEANS: Operators<[Fst, Fst]> = [
  [/\|(?!\|)/y, (first, second) => operations.unite([first, second])],
  [/&/y, intersect],
  [/-(?!>)/y, subtract],
  [/\.P\./y, calculus.priorityUnion],
  [/\.p\./y, (first, second) => invert(calculus.priorityUnion(invert(first), invert(second)))],
];
const IGNORING: Operators<[Fst, Fst]> = [[/\/(?!\/)/y, operations.ignore]];
const PREFIXES: Operators<[Fst]> = [
  [/~/y, calculus.complement],
  [/\$\./y, calculus.containingOnce],
  [/\$\?/y, calculus.containingAtMostOnce],
  [/\$/y, calculus.containing],
];
const SUFFIXES: Operators<[Fst]> = [
  [/\*/y, (fst) => repeat(fst, 0, Infinity)],
  [/\+/y, (fst) => repeat(fst, 1, Infinity)],
  [/\.r/y, operations.reverse],
  [/\.i/y, invert],
  [/\.[u1]/y, (fst) => project(fst, 'input')],
  [/\.[l2]/y, (fst) => project(fst, 'output')],
];
const POWER = /\^(?:[<>]?\d+|\d+,\d+|\{\d+,\d+\})(?![,\d]*\d)/y;
const UNSUPPORTED = /\.\/\.|\.-[ul]\.|\.?[<>]m[<>]\.?|\.m>\.|\.<m\.|<>|\\\\\\|[<>]|`/y;

/** The expression between two offsets of a source. */
export function compileRegex(source: SourceFile, scope: RegexScope, start = 0, end?: number): Fst {
  const scanner = new Scanner(source, BLANK, start, end);
  const fst = new RegexReader(scanner, scope).whole();
  scanner.take(';');
  if (!scanner.atEnd()) scanner.fail('an operator');
  return fst;
}

/** A file of expressions, each ended by a semicolon or by the end of its line. */
export function compileRegexFile(source: SourceFile, scope: RegexScope, byLine: boolean): Fst[] {
  const spans = byLine
    ? [...source.text.matchAll(/.+/g)].map(({ index, 0: line }) => [index, index + line.length])
    : [[0, source.text.length]];
  return spans.flatMap(([start, end]) => {
    const scanner = new Scanner(source, BLANK, start, end);
    const fsts: Fst[] = [];
    while (!scanner.atEnd()) {
      fsts.push(new RegexReader(scanner, scope).whole());
      if (!scanner.atEnd()) scanner.expect(';', 'an operator or ";"');
    }
    return fsts;
  });
}

class RegexReader {
  constructor(
    readonly scanner: Scanner,
    private readonly scope: RegexScope,
  ) {}

  whole(): Fst {
    return withinLimits(this.scanner.here(), () => minimal(this.expression()));
  }

  startsTerm(): boolean {
    return this.scanner.sees(STARTS_TERM);
  }

  operand(): Fst {
    const fst = this.chain(BOOLEANS, () => this.sequence());
    if (this.scanner.sees(/<-/y) || !this.scanner.sees(UNSUPPORTED)) return fst;
    const place = this.scanner.here();
    const operator = this.scanner.expect(UNSUPPORTED);
    throw new CompileError(morphologyUnsupported(place, `the operator ${operator}`));
  }

  private expression(): Fst {
    return this.scanner.nested(() => this.chain(COMPOSITIONS, () => readRule(this)));
  }

  private chain(operators: Operators<[Fst, Fst]>, read: () => Fst): Fst {
    let fst = read();
    for (let apply = this.operator(operators); apply; apply = this.operator(operators)) {
      fst = minimal(apply(fst, read()));
    }
    return fst;
  }

  private operator<All extends Fst[]>(table: Operators<All>): ((...all: All) => Fst) | undefined {
    return table.find(([pattern]) => this.scanner.takes(pattern))?.[1];
  }

  private sequence(): Fst {
    const terms: Fst[] = [];
    do terms.push(this.chain(IGNORING, () => this.prefixed()));
    while (this.startsTerm());
    return terms.length === 1 ? terms[0] : minimal(concatenate(terms));
  }

  private prefixed(): Fst {
    const apply = this.operator(PREFIXES);
    return apply ? minimal(apply(this.scanner.nested(() => this.prefixed()))) : this.suffixed();
  }

  private suffixed(): Fst {
    for (let fst = this.pair(); ;) {
      const power = this.scanner.take(POWER);
      const apply = power === undefined ? this.operator(SUFFIXES) : repetition(power);
      if (apply === undefined) return fst;
      fst = minimal(apply(fst));
    }
  }

  private pair(): Fst {
    const { scanner } = this;
    if (scanner.takes('\\')) return calculus.otherSymbol(scanner.nested(() => this.pair()));
    const upper = this.atom();
    const fst = scanner.takes(/:(?!:)/y) ? crossProduct(upper, this.atom()) : upper;
    const weight = scanner.take(/::-?\d+(\.\d+)?/y);
    return weight === undefined ? fst : concatenate([fst, pathOf([], Number(weight.slice(2)))]);
  }

  private atom(): Fst {
    const { scanner, scope } = this;
    if (scanner.takes(/\[\s*\]/y)) return pathOf([]);
    if (scanner.takes('[')) return this.enclosed(']');
    if (scanner.takes('(')) return repeat(this.enclosed(')'), 0, 1);
    if (scanner.takes('?')) return operations.anySymbol();
    if (scanner.takes(WORD_EDGE)) return calculus.symbolOf(WORD_EDGE);
    const letters = scanner.take(/\{[^}]*\}/y)?.slice(1, -1);
    if (letters !== undefined) return pathOf(Array.from(letters, (letter) => [letter, letter]));
    const file = scanner.take(/@(?:bin)?"[^"\n]*"/y);
    if (file !== undefined) return scope.readFile(file.slice(file.indexOf('"') + 1, -1));
    const quoted = scanner.take(/"(?:\\.|[^"\\\n])*"/y);
    if (quoted !== undefined) return calculus.symbolOf(unquoted(quoted));
    const name = scanner.expect(NAME, 'a symbol or an opening bracket');
    return name === '0'
      ? pathOf([])
      : (scope.definitions.get(name) ?? calculus.symbolOf(unescaped(name)));
  }

  private enclosed(closing: string): Fst {
    const fst = this.expression();
    this.scanner.expect(closing);
    return fst;
  }
}

function repetition(power: string): (fst: Fst) => Fst {
  const [least, most = least] = (power.match(/\d+/g) ?? []).map(Number);
  if (power.includes('<')) return (fst) => repeat(fst, 0, Math.max(least - 1, 0));
  if (power.includes('>')) return (fst) => repeat(fst, least + 1, Infinity);
  return (fst) => repeat(fst, least, most);
}

function unquoted(quoted: string): string {
  const name = quoted.slice(1, -1).replace(/\\(u[\da-f]{4}|x[\da-f]{2}|.)/gi, (_, code: string) => {
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return { n: '\n', t: '\t', r: '\r' }[code] ?? code;
  });
  return name === '@_EPSILON_SYMBOL_@' ? '' : name;
}
