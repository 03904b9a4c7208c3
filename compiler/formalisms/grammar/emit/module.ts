import { Identifiers } from '../../../core/codegen/quote.js';
import { importRuntime } from '../../../core/codegen/writer.js';

/** A generated function or constant. */
export interface Declaration {
  readonly comment?: string;
  /** All of a constant; a function up to its body. */
  readonly head: string;
  readonly body?: string;
}

/** Gathers what a generated module imports and declares. */
export class ModuleParts {
  readonly identifiers = new Identifiers();
  readonly declarations: Declaration[] = [];
  private readonly predicates = new Map<string, string>();
  private readonly imports = new Map<string, Set<string>>();

  /** Imports a name, which may start with `type `, from a module of `runtime/grammar`. */
  use(module: string, name: string): string {
    this.imports.set(module, (this.imports.get(module) ?? new Set<string>()).add(name));
    return name.replace(/^type /, '');
  }

  call(module: string, name: string, ...values: (string | number)[]): string {
    return `${this.use(module, name)}(${values.join(', ')})`;
  }

  /** Declares a predicate, unless there already is one with this expression. */
  predicate(parameters: string, expression: string): string {
    let name = this.predicates.get(expression);
    if (name === undefined) {
      name = `holds_${this.predicates.size + 1}`;
      this.predicates.set(expression, name);
      const head = `function ${name}(${parameters}): boolean`;
      this.declarations.push({ head, body: `return ${expression};` });
    }
    return name;
  }

  importLines(): string[] {
    return [...this.imports.keys()]
      .sort()
      .map((module) =>
        importRuntime(`grammar/${module}`, [...(this.imports.get(module) ?? [])].sort()),
      );
  }
}
