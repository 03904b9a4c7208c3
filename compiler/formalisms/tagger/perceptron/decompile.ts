import { quote } from '../../../core/codegen/quote.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { invalidFeature } from '../diagnostics.js';
import type { Expression, Feature, ValueType } from './expression.js';
import { INSTRUCTIONS } from './instructions.js';
import { OPCODES, type Bytecode, type PerceptronModel } from './model.js';

/** The operand that stands for a full stop instead of one of the model's strings. */
const FULL_STOP = 255;
const LONGEST_EXPRESSION = 20_000;

/** What all the programs of one model share. */
export interface Scope {
  readonly model: PerceptronModel;
  readonly file: string;
  readonly globals: readonly Expression[];
}

/** Runs a program on a stack of expressions instead of values. */
export class Decompiler {
  readonly conditions: Expression[] = [];
  readonly parts: Expression[] = [];
  readonly variables = new Map<number, Expression>();
  readonly loops: { readonly items: Expression; readonly slot: number; readonly depth: number }[] =
    [];
  readonly stack: Expression[] = [];
  private position = 0;

  constructor(
    readonly scope: Scope,
    private readonly name: string,
    private readonly code: Bytecode,
  ) {}

  run(): void {
    while (this.position < this.code.length) {
      const byte = this.unsigned();
      const opcode = OPCODES.at(byte) ?? String(byte);
      (INSTRUCTIONS[opcode] ?? this.fail(`the instruction ${opcode} is not supported`))(this);
    }
    if (this.loops.length > 0) this.fail('a loop is not closed');
  }

  fail(cause: string): never {
    throw new CompileError(invalidFeature(this.scope.file, this.name, cause));
  }

  push(...values: Expression[]): void {
    if (values.some(({ code }) => code.length > LONGEST_EXPRESSION)) this.fail('it is too large');
    this.stack.push(...values);
  }

  /** Takes the top value, which must have one of the types if any are given. */
  pop(...types: ValueType[]): Expression {
    const value = this.stack.pop() ?? this.fail('an instruction lacks its value');
    if (types.length > 0 && !types.includes(value.type)) {
      this.fail(`an instruction takes ${types.join(' or ')}, but gets ${value.type}`);
    }
    return value;
  }

  unsigned(): number {
    return this.code.at(this.position++) ?? this.fail('it ends inside an instruction');
  }

  signed(): number {
    return (this.unsigned() << 24) >> 24;
  }

  stringOperand(): string {
    const index = this.unsigned();
    const text = index === FULL_STOP ? '.' : this.scope.model.strings.at(index);
    return quote(text ?? this.fail(`string ${index} is not defined`));
  }

  setOperand(): string {
    const index = this.unsigned();
    return index < this.scope.model.sets.length
      ? setName(index)
      : this.fail(`set ${index} is not defined`);
  }
}

export function setName(index: number): string {
  return `SET_${index}`;
}

export function decompileFeature(scope: Scope, name: string, code: Bytecode): Feature {
  const decompiler = new Decompiler(scope, name, code);
  decompiler.run();
  return { conditions: decompiler.conditions, parts: decompiler.parts };
}

export function decompileValue(
  scope: Scope,
  name: string,
  code: Bytecode,
  ...types: ValueType[]
): Expression {
  const decompiler = new Decompiler(scope, name, code);
  decompiler.run();
  return decompiler.pop(...types);
}
