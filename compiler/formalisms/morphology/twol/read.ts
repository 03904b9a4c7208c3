import type { SourceFile } from '../../../core/source/source-file.js';
import { Scanner, unescaped } from '../scanner.js';
import { ANY, EDGE, HASH, NOTHING } from './model.js';
import type {
  Context,
  Expression,
  Operator,
  PairTerm,
  Twol,
  TwolRule,
  VariableGroup,
} from './model.js';

const BLANK = /(?:[ \t\n]+|!.*)*/y;
const LETTER = String.raw`(?:%.|<(?![=[])|[^ \t\n!";_:[\](){}|&\-~\\$*+/^?=<%])`;
const KEYWORDS =
  'Alphabet|Diacritics|Rule-variables|Sets|Definitions|Rules|where|except|matched|mixed|freely|and|in';
const SYMBOL = new RegExp(`(?!(?:${KEYWORDS})(?!${LETTER}))${LETTER}+`, 'y');
const SIDE = new RegExp(`\\?|${SYMBOL.source}`, 'y');
const STARTS_TERM = new RegExp(`[[({~\\\\$:]|${SIDE.source}`, 'y');
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?!${LETTER})`, 'y');
const ENDS_CONTEXTS = new RegExp(`"|${keyword('where|except').source}`, 'y');

const INFIXES: Readonly<Record<string, Operator>> = {
  '|': 'union',
  '&': 'intersection',
  '-': 'difference',
};
const PREFIXES: Readonly<Record<string, Operator>> = {
  '~': 'complement',
  '\\': 'other',
  '$.': 'containing once',
  $: 'containing',
};
const CLOSING: Readonly<Record<string, string>> = { '[': ']', '{': '}', '(': ')' };
const SPECIAL: ReadonlyMap<string, string> = new Map([
  ['0', NOTHING],
  ['?', ANY],
  ['.#.', EDGE],
  ['#', HASH],
]);

export function readTwol(source: SourceFile): Twol {
  return new TwolReader(new Scanner(source, BLANK)).grammar();
}

function nameOf(written: string): string {
  return SPECIAL.get(written) ?? unescaped(written);
}

class TwolReader {
  constructor(private readonly scanner: Scanner) {}

  grammar(): Twol {
    const { scanner } = this;
    const { source } = scanner;
    const twol: Twol = {
      source,
      alphabet: [],
      diacritics: [],
      sets: new Map(),
      definitions: new Map(),
      rules: [],
    };
    if (scanner.takes(keyword('Alphabet'))) {
      while (scanner.sees(SYMBOL)) twol.alphabet.push(this.pair());
      this.endStatement();
    }
    if (scanner.takes(keyword('Diacritics'))) {
      twol.diacritics.push(...this.symbols());
      this.endStatement();
    }
    if (scanner.takes('Rule-variables')) {
      this.symbols();
      this.endStatement();
    }
    this.section('Sets', (name, offset) => {
      const members = this.symbols().flatMap((member) => twol.sets.get(member)?.members ?? member);
      twol.sets.set(name, { offset, members });
    });
    this.section('Definitions', (name, offset) => {
      twol.definitions.set(name, { offset, body: this.expression() });
    });
    scanner.recover(/[^"]*/y, () => scanner.expect(keyword('Rules'), '"Rules"'));
    while (!scanner.atEnd())
      scanner.recover(/(?:%.|!.*|[^"])*/y, () => twol.rules.push(this.rule()));
    scanner.finish();
    return twol;
  }

  private section(title: string, readValue: (name: string, offset: number) => void): void {
    const { scanner } = this;
    if (!scanner.takes(keyword(title))) return;
    while (scanner.sees(SYMBOL)) {
      scanner.recover(/[^;]*;/y, () => {
        const { offset } = scanner.here();
        const name = nameOf(scanner.expect(SYMBOL));
        scanner.expect('=');
        readValue(name, offset);
        this.endStatement();
      });
    }
  }

  private endStatement(): void {
    this.scanner.expect(';');
    while (this.scanner.takes(';'));
  }

  private symbols(): string[] {
    const names: string[] = [];
    while (this.scanner.sees(SYMBOL)) names.push(nameOf(this.scanner.expect(SYMBOL)));
    return names;
  }

  private rule(): TwolRule {
    const { scanner } = this;
    const { offset } = scanner.here();
    const name = scanner.expect(/"(?:%.|[^"\n])*"/y, 'the name of a rule, in quotes').slice(1, -1);
    const hasRegexCentre = scanner.takes('<[');
    const centre = this.expression();
    if (hasRegexCentre) scanner.expect(']>');
    const arrow = scanner.expect(/\/<==?|<==?>?|==?>/y, 'one of =>, <=, <=> and /<=');
    const operator = arrow.replace('==', '=') as TwolRule['operator'];
    const contexts = this.contexts();
    const exceptions = scanner.takes(keyword('except')) ? this.contexts() : [];
    const groups: VariableGroup[] = [];
    if (scanner.takes(keyword('where'))) {
      do groups.push(this.group());
      while (scanner.takes(keyword('and')));
      this.endStatement();
    }
    return { name, offset, centre, hasRegexCentre, operator, contexts, exceptions, groups };
  }

  private contexts(): Context[] {
    const { scanner } = this;
    const contexts: Context[] = [];
    do {
      const left = this.expression();
      scanner.expect('_');
      contexts.push({ left, right: this.expression() });
      this.endStatement();
    } while (!scanner.atEnd() && !scanner.sees(ENDS_CONTEXTS));
    return contexts;
  }

  private group(): VariableGroup {
    const { scanner } = this;
    const { offset } = scanner.here();
    const variables: VariableGroup['variables'][number][] = [];
    do {
      const name = nameOf(scanner.expect(SYMBOL, 'the name of a variable'));
      scanner.expect(keyword('in'), '"in"');
      const isList = scanner.takes('(');
      const values = isList ? this.symbols() : [nameOf(scanner.expect(SYMBOL, 'a set or "("'))];
      if (isList) scanner.expect(')');
      variables.push({ name, values });
    } while (scanner.sees(SYMBOL));
    const pairing = scanner.take(keyword('matched|mixed|freely')) ?? 'freely';
    return { offset, variables, pairing: pairing as VariableGroup['pairing'] };
  }

  /** These three infix operators bind alike, and more loosely than a sequence. */
  private expression(): Expression {
    let whole = this.sequence();
    for (let sign; (sign = this.scanner.take(/[|&-]/y));) {
      const kind = INFIXES[sign];
      const before = whole.kind === kind && kind === 'union' ? whole.parts : [whole];
      whole = { kind, parts: [...before, this.sequence()] };
    }
    return whole;
  }

  private sequence(): Expression {
    const parts: Expression[] = [];
    while (this.scanner.sees(STARTS_TERM)) parts.push(this.ignoring());
    return parts.length === 1 ? parts[0] : { kind: 'sequence', parts };
  }

  private ignoring(): Expression {
    let term = this.suffixed();
    while (this.scanner.takes(/\/(?!<=)/y))
      term = { kind: 'ignoring', parts: [term, this.suffixed()] };
    return term;
  }

  private suffixed(): Expression {
    let term = this.term();
    for (let sign; (sign = this.scanner.take(/[*+]|\^\s*\d+(?:,\d+)?/y));) {
      const bounds = sign.match(/\d+/g)?.map(Number);
      const least = bounds?.[0] ?? Number(sign === '+');
      term = { kind: 'repeat', parts: [term], least, most: bounds?.at(-1) };
    }
    return term;
  }

  private term(): Expression {
    const { scanner } = this;
    const prefix = scanner.take(/[~\\]|\$\.?/y);
    if (prefix) return { kind: PREFIXES[prefix], parts: [scanner.nested(() => this.term())] };
    const opening = scanner.take(/[[{(]/y);
    if (opening === undefined) return this.pair();
    const inner = scanner.nested(() => this.expression());
    scanner.expect(CLOSING[opening]);
    return opening === '(' ? { kind: 'repeat', parts: [inner], least: 0, most: 1 } : inner;
  }

  private pair(): PairTerm {
    const { scanner } = this;
    const { offset } = scanner.here();
    const first = scanner.takeAdjacent(SIDE);
    const isBare = scanner.takeAdjacent(':') === undefined;
    if (isBare && first === undefined) scanner.fail('a symbol');
    const input = nameOf(first ?? '?');
    const output = isBare ? input : nameOf(scanner.takeAdjacent(SIDE) ?? '?');
    return { kind: 'pair', offset, input, output, isBare };
  }
}
