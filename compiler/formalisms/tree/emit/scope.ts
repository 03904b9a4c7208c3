import { Identifiers, quote } from '../../../core/codegen/quote.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { BUILT_IN_ATTRIBUTES } from '../attributes.js';
import { damagedTreeGrammar } from '../diagnostics.js';
import type { TreeModel } from '../model.js';
import { array, Block, call, List, textOf, type Code } from './layout.js';

/** An attribute lists tags. Repetition in a compiled one could make matching take for ever. */
const REPETITION = /(?<!\\)[*+{]/;
const PIECE_OF_PATTERN = /.{1,70}(?:\||$)|.{1,70}/gsu;

export interface Signature {
  /** What its name starts with, and what the source calls it. */
  readonly verb: string;
  readonly topic: string;
  readonly parameters: readonly string[];
  readonly result: string;
}

export function declaration(
  name: string,
  parameters: readonly string[],
  result: string,
  body: Block,
): Code {
  return [call(`function ${name}`, ...parameters), `: ${result} `, body];
}

/** The constants and shared functions of a generated module. Only what the rules use is declared. */
export class ModuleScope {
  readonly identifiers = new Identifiers();
  readonly constants: Code[] = [];
  readonly functions: Code[] = [];
  private readonly attributes = new Map<string, string>();
  private readonly lists = new Map<string, string>();
  private readonly variables = new Map<string, string>();
  private readonly functionNames = new Map<string, string>();
  private readonly places = new Map<string, number>();
  private hasListFinder = false;

  /** @param hasReferences False if the reference side of every node is empty. */
  constructor(
    private readonly model: TreeModel,
    private readonly path: string,
    readonly hasReferences: boolean,
  ) {}

  /** For what only a damaged compiled file can hold. */
  refuse(what: string): never {
    throw new CompileError(damagedTreeGrammar(this.path, what));
  }

  attribute(name: string): string {
    return this.declare(this.attributes, 'attribute', name, (index) => {
      const pieces = this.patternOf(name).match(PIECE_OF_PATTERN) ?? [''];
      return call('new Attribute', String(index), new List('', pieces.map(quote), ' +', ''));
    });
  }

  list(name: string): string {
    const values = this.model.lists.get(name) ?? [];
    return this.declare(this.lists, 'list', name, () => [
      'new ValueList(',
      array(values.map(quote)),
      ')',
    ]);
  }

  variable(name: string): string {
    return this.declare(this.variables, 'variable', name, String);
  }

  /** By the number of each variable that the rules use. */
  get initialValues(): string[] {
    return [...this.variables.keys()].map((name) => this.model.initialValues?.get(name) ?? '');
  }

  /** The number under which the results of this code are remembered. */
  placeOf(code: Code): number {
    const key = textOf(code);
    const place = this.places.get(key) ?? this.places.size;
    this.places.set(key, place);
    return place;
  }

  /** The function that finds a list whose name a rule computes. */
  listFinder(): string {
    if (!this.hasListFinder) {
      this.hasListFinder = true;
      const rows = [...this.model.lists.keys()].map(
        (name) => `[${quote(name)}, ${this.list(name)}]`,
      );
      this.constants.push(
        ['const lists = new Map<string, ValueList>(', array(rows), ');'],
        'const findList = (name: string): ValueList => lists.get(name) ?? new ValueList([]);',
      );
    }
    return 'findList';
  }

  /** The name of a function. Equal ones of one topic are declared once. */
  shared({ verb, topic, parameters, result }: Signature, statements: readonly Code[]): string {
    const body = new Block(statements);
    const key = [topic, parameters, body.text].join('\n');
    let name = this.functionNames.get(key);
    if (name === undefined) {
      this.functionNames.set(key, (name = this.identifiers.make(verb, topic)));
      this.functions.push(declaration(name, parameters, result, body));
    }
    return name;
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
    valueAt: (index: number) => Code,
  ): string {
    let identifier = known.get(name);
    if (identifier === undefined) {
      identifier = this.identifiers.make(kind, name);
      this.constants.push([`const ${identifier} = `, valueAt(known.size), ';']);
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
