import type { Condition, Statement } from '../model.js';
import { contains } from '../walk.js';
import { misplacedBlank } from './diagnostics.js';
import type { Scanner } from './scanner.js';
import { sending } from './sending.js';
import type { ValueReader } from './values.js';

/** Reads the statements of one rule. */
export class ActionReader {
  constructor(
    private readonly scanner: Scanner,
    private readonly values: ValueReader,
  ) {}

  /** Up to a `}`, the next rule or the end of the file. */
  statements(): Statement[] {
    const statements: Statement[] = [];
    while (!this.isAtEnd()) statements.push(...this.statement());
    return statements;
  }

  private isAtEnd(): boolean {
    return this.scanner.isAtSection || this.scanner.token === '}';
  }

  private statement(): Statement[] {
    const { scanner } = this;
    if (scanner.accept(';')) return [];
    if (scanner.accept('si')) return [scanner.nested(() => this.choice())];
    if (scanner.accept('{')) {
      const block = scanner.nested(() => this.statements());
      scanner.expect('}');
      scanner.accept(';');
      return block;
    }
    const statement = scanner.accept('envia') ? sending(this.values.sequence()) : this.assignment();
    if (!this.isAtEnd() && scanner.token !== 'altrament') scanner.expect(';');
    return [statement];
  }

  private assignment(): Statement {
    const { scanner, values } = this;
    if (!scanner.isAtName && scanner.token !== '$') scanner.fail('a statement');
    const target = values.container();
    scanner.expect(':=');
    const { place } = scanner;
    const value = values.joined();
    if (contains([value], ({ kind }) => kind === 'numbered-blank')) {
      scanner.report(misplacedBlank(place));
    }
    return { kind: 'let', target, value };
  }

  private choice(): Statement {
    const { scanner } = this;
    const branches = [];
    do {
      branches.push({ test: this.parenthesised(), body: this.statement() });
      if (!scanner.accept('altrament')) return { kind: 'choose', branches, otherwise: [] };
    } while (scanner.accept('si'));
    return { kind: 'choose', branches, otherwise: this.statement() };
  }

  private parenthesised(): Condition {
    this.scanner.expect('(');
    const condition = this.series('or', 'o', () => this.series('and', 'i', () => this.test()));
    this.scanner.expect(')');
    return condition;
  }

  private series(kind: 'and' | 'or', operator: string, readOperand: () => Condition): Condition {
    const operands = [readOperand()];
    while (this.scanner.accept(operator)) operands.push(readOperand());
    return operands.length === 1 ? operands[0] : { kind, operands };
  }

  private test(): Condition {
    const { scanner, values } = this;
    if (scanner.accept('no')) return { kind: 'not', operand: scanner.nested(() => this.test()) };
    if (scanner.token === '(') return scanner.nested(() => this.parenthesised());
    const left = values.joined();
    const isNegated = scanner.accept('!=');
    if (!isNegated && !scanner.accept('==')) scanner.fail('"==" or "!="');
    const right = values.joined();
    const equality = {
      kind: 'compare',
      comparison: 'equal',
      caseless: false,
      left,
      right,
    } as const;
    return isNegated ? { kind: 'not', operand: equality } : equality;
  }
}
