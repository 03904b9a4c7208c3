import { comment, Identifiers } from '../../../core/codegen/quote.js';
import { importRuntime, type CodeBlockWriter } from '../../../core/codegen/writer.js';

/** A line of generated code, or a block such as a loop. */
export type Statement = string | { readonly head: string; readonly body: readonly Statement[] };

/** What a kind of generated function is called, takes and gives. */
export interface FunctionKind {
  readonly prefix: string;
  readonly parameters: readonly string[];
  readonly result: string;
}

const TYPE_MODULES = {
  Cohort: 'cohort',
  Run: 'run',
  Reading: 'reading',
  Signature: 'sets',
  Test: 'tests/line',
  Partner: 'actions/partners',
};

/** Conditions that are joined by `&&`. One that holds an `||` must come in parentheses. */
export function allOf(...conditions: (string | false | undefined)[]): string {
  return conditions.filter((each) => each && each !== 'true').join(' && ') || 'true';
}

export function anyOf(...conditions: string[]): string {
  return conditions.length > 1 ? `(${conditions.join(' || ')})` : (conditions[0] ?? 'false');
}

export function guarded(condition: string, ...body: Statement[]): Statement[] {
  if (condition === 'true') return body;
  const [only] = body;
  const isShort = body.length === 1 && typeof only === 'string';
  return [isShort ? `if (${condition}) ${only}` : { head: `if (${condition})`, body }];
}

function writeStatement(writer: CodeBlockWriter, statement: Statement): void {
  if (typeof statement === 'string') writer.writeLine(statement);
  else
    writer
      .write(statement.head)
      .block(() => statement.body.forEach((each) => writeStatement(writer, each)));
}

/** Gathers what a generated module imports and declares. */
export class ModuleParts {
  readonly identifiers = new Identifiers();
  /** The rule that is being compiled, after which its helpers are named. */
  origin = { hint: '', description: '' };
  private readonly declarations: Statement[][] = [];
  private readonly known = new Map<string, string>();
  private readonly imports = new Map<string, Set<string>>();

  /** Imports a name, which may start with `type `, from a module of `runtime/grammar`. */
  use(module: string, name: string): string {
    this.imports.set(module, (this.imports.get(module) ?? new Set<string>()).add(name));
    return name.replace(/^type /, '');
  }

  type(name: keyof typeof TYPE_MODULES): string {
    return this.use(TYPE_MODULES[name], `type ${name}`);
  }

  /** Arguments that are absent at the end are left out. */
  call(module: string, name: string, ...values: (string | number | boolean | undefined)[]): string {
    const given = values.slice(0, values.findLastIndex((value) => value !== undefined) + 1);
    return `${this.use(module, name)}(${given.map(String).join(', ')})`;
  }

  define(name: string, kind: FunctionKind, body: readonly Statement[], description?: string): void {
    const head = `function ${name}(${kind.parameters.join(', ')}): ${kind.result}`;
    this.declarations.push([...(description ? [comment(description)] : []), { head, body }]);
  }

  /** Declares a function, unless there already is one like it. */
  helper(kind: FunctionKind, body: readonly Statement[], hint?: string): string {
    return this.once(JSON.stringify([kind, body]), kind.prefix, hint, (name) =>
      this.define(name, kind, body, hint === undefined ? this.origin.description : undefined),
    );
  }

  constant(prefix: string, value: string, type?: string): string {
    return this.once(value, prefix, undefined, (name) =>
      this.declarations.push([`const ${name}${type ? `: ${type}` : ''} = ${value};`]),
    );
  }

  writeImports(writer: CodeBlockWriter): void {
    for (const [module, names] of [...this.imports].sort(([first], [second]) =>
      first < second ? -1 : 1,
    )) {
      writer.writeLine(importRuntime(`grammar/${module}`, [...names].sort()));
    }
  }

  writeDeclarations(writer: CodeBlockWriter): void {
    for (const statements of this.declarations) {
      writer.blankLine();
      for (const statement of statements) writeStatement(writer, statement);
    }
  }

  private once(
    key: string,
    prefix: string,
    hint: string | undefined,
    declare: (name: string) => void,
  ): string {
    let name = this.known.get(key);
    if (name === undefined) {
      this.known.set(key, (name = this.identifiers.make(prefix, hint ?? this.origin.hint)));
      declare(name);
    }
    return name;
  }
}
