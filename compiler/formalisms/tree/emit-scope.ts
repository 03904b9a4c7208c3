import { Identifiers, quote } from '../../core/codegen/quote.js';
import type { CodeBlockWriter } from '../../core/codegen/writer.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { BUILT_IN_ATTRIBUTES } from './attributes.js';
import { damagedTreeGrammar } from './diagnostics.js';
import type { TreeModel } from './model.js';

/** An attribute lists tags. Repetition in a compiled one could make matching take for ever. */
const REPETITION = /(?<!\\)[*+{]/;

interface Helper {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly body: readonly string[];
}

/** The constants and helpers of a generated module. Only what the rules use is declared. */
export class ModuleScope {
  readonly identifiers = new Identifiers();
  private readonly constants: string[] = [];
  private readonly attributes = new Map<string, string>();
  private readonly lists = new Map<string, string>();
  private readonly variables = new Map<string, string>();
  private readonly helpers = new Map<string, Helper>();
  private hasListFinder = false;
  private placeCount = 0;

  constructor(
    private readonly model: TreeModel,
    private readonly path: string,
  ) {}

  /** For what only a damaged compiled file can hold. */
  refuse(what: string): never {
    throw new CompileError(damagedTreeGrammar(this.path, what));
  }

  attribute(name: string): string {
    return this.declare(this.attributes, 'attribute', name, (index) => {
      return `new Attribute(${index}, ${quote(this.patternOf(name))})`;
    });
  }

  list(name: string): string {
    return this.declare(this.lists, 'list', name, () => {
      return `new ValueList([${(this.model.lists.get(name) ?? []).map(quote).join(', ')}])`;
    });
  }

  variable(name: string): string {
    return this.declare(this.variables, 'variable', name, String);
  }

  /** A number for one more place whose results are remembered. */
  nextPlace(): number {
    return this.placeCount++;
  }

  /** The function that finds a list whose name a rule computes. */
  listFinder(): string {
    if (!this.hasListFinder) {
      this.hasListFinder = true;
      const rows = [...this.model.lists.keys()].map(
        (name) => `[${quote(name)}, ${this.list(name)}]`,
      );
      this.constants.push(
        `const lists = new Map<string, ValueList>([${rows.join(', ')}]);`,
        'const findList = (name: string): ValueList => lists.get(name) ?? new ValueList([]);',
      );
    }
    return 'findList';
  }

  /** The name of a function with this body; equal ones are declared once. */
  helper(topic: string, parameters: readonly string[], body: readonly string[]): string {
    const key = body.join('\n');
    let helper = this.helpers.get(key);
    if (helper === undefined) {
      helper = { name: this.identifiers.make('amend', topic), parameters, body };
      this.helpers.set(key, helper);
    }
    return helper.name;
  }

  write(writer: CodeBlockWriter): void {
    for (const constant of this.constants) writer.writeLine(constant);
    for (const { name, parameters, body } of this.helpers.values()) {
      writer.blankLine().write(`function ${name}(${parameters.join(', ')}): string`);
      writer.block(() => body.forEach((line) => writer.writeLine(line)));
    }
  }

  private patternOf(name: string): string {
    const pattern = this.model.attributes.get(name) ?? '';
    if (BUILT_IN_ATTRIBUTES.has(name)) return pattern;
    if (REPETITION.test(pattern) || !isRegularExpression(pattern)) {
      this.refuse(`the attribute "${name}" is not a list of tags`);
    }
    return pattern;
  }

  private declare(
    known: Map<string, string>,
    kind: string,
    name: string,
    valueAt: (index: number) => string,
  ): string {
    let identifier = known.get(name);
    if (identifier === undefined) {
      identifier = this.identifiers.make(kind, name);
      this.constants.push(`const ${identifier} = ${valueAt(known.size)};`);
      known.set(name, identifier);
    }
    return identifier;
  }
}

function isRegularExpression(pattern: string): boolean {
  try {
    return new RegExp(pattern, 'is').source !== '';
  } catch {
    return false;
  }
}
