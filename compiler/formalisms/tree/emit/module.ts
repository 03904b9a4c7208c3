import type { Table } from '../../../../runtime/tables.js';
import type { TreeGrammar } from '../../../../runtime/tree/grammar.js';
import { comment, quote } from '../../../core/codegen/quote.js';
import { writeValue } from '../../../core/codegen/stage-module.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../../core/codegen/writer.js';
import { writesReferences } from '../dependencies.js';
import type { PatternAutomaton, Procedure, TreeModel } from '../model.js';
import { Frame } from './frame.js';
import { array, Block, List, writeStatement, type Code } from './layout.js';
import { declaration, ModuleScope } from './scope.js';
import { Statements } from './statements.js';

export type TreeSettings = Omit<
  TreeGrammar,
  'file' | 'tags' | 'initialValues' | 'reductions' | 'expansions'
>;

interface RuleFunction {
  readonly identifier: string;
  readonly origin: string;
  readonly code: Code;
}

const IMPORTS = [
  importRuntime('stream/stage', ['type StageFactory']),
  importRuntime('text/case', ['caseOf', 'copyCase']),
  importRuntime('tree/builder', ['type TreeBuilder']),
  importRuntime('tree/grammar', ['type TreeGrammar']),
  importRuntime('tree/node', ['type TreeNode']),
  importRuntime('tree/stage', ['TreeTransfer']),
  importRuntime('tree/tags', ['Attribute']),
  importRuntime('tree/text', ['untag', 'ValueList']),
];

function functionOf(
  rule: Procedure,
  verb: 'reduce' | 'expand',
  file: string,
  scope: ModuleScope,
): RuleFunction {
  const reduces = verb === 'reduce';
  const frame = new Frame(scope, rule.inputNames ?? []);
  const statements = new Statements(frame, reduces ? 'return false;' : 'return;').of(rule.actions);
  const inputs = [...frame.inputs]
    .sort(([left], [right]) => left - right)
    .map(([position, name]) => `const ${name} = tree.input(${position});`);
  const body = new Block([...inputs, ...statements, ...(reduces ? ['return true;'] : [])]);
  const identifier = scope.identifiers.make(verb, rule.name);
  return {
    identifier,
    origin: comment(`${file}:${rule.line} ${rule.name}`),
    code: declaration(identifier, ['tree: TreeBuilder'], reduces ? 'boolean' : 'void', body),
  };
}

/** The module of a grammar that was read from `path`. */
export function emitTreeModule(model: TreeModel, settings: TreeSettings, path: string): string {
  const scope = new ModuleScope(model, path, settings.readsReferences || writesReferences(model));
  const reductions = model.reductions.map((rule) => functionOf(rule, 'reduce', model.file, scope));
  const expansions = model.expansions.map((rule) => functionOf(rule, 'expand', model.file, scope));
  const lines = [...model.reductions, ...model.expansions].map(({ line }) => line);
  const inFileOrder = [...[...reductions, ...expansions].entries()].sort(
    ([a], [b]) => lines[a] - lines[b],
  );
  return writeModule((writer) => {
    for (const line of IMPORTS) writer.writeLine(line);
    writer.blankLine();
    for (const constant of scope.constants) writeStatement(writer, constant);
    for (const [, { origin, code }] of inFileOrder)
      writeStatement(writer.blankLine().writeLine(origin), code);
    writer.blankLine().writeLine('// The tag orders, macros and values that the rules share.');
    for (const code of scope.functions) writeStatement(writer.blankLine(), code);
    writer.blankLine().write('const grammar: TreeGrammar = ');
    writer.inlineBlock(() => {
      writer.writeLine(`file: ${quote(model.file)},`);
      writeStatement(writer, ['tags: ', array(model.patterns.tags.map(quote)), ',']);
      writeStatement(writer, ['initialValues: ', array(scope.initialValues.map(quote)), ',']);
      writeRows(
        writer,
        'reductions',
        model.reductions.map(({ wordCount }, index) => [
          `length: ${2 * wordCount - 1}`,
          `apply: ${reductions[index].identifier}`,
        ]),
      );
      writeRows(
        writer,
        'expansions',
        model.expansions.map(({ name, line }, index) => [
          `name: ${quote(name)}`,
          `line: ${line}`,
          `apply: ${expansions[index].identifier}`,
        ]),
      );
      for (const [name, value] of Object.entries(settings)) {
        writeValue(writer.write(`${name}: `), value);
        writer.write(',').newLine();
      }
    });
    writer.write(';').blankLine();
    writer.write('export const createStage: StageFactory = ');
    writer.write('(context) => new TreeTransfer(grammar, context);');
  });
}

function writeRows(writer: CodeBlockWriter, name: string, rows: readonly string[][]): void {
  const objects = rows.map((fields) => new List('{ ', fields, ',', ' }'));
  writeStatement(writer, [`${name}: `, new List('[', objects, ',', ']'), ',']);
}

function offsetsOf(groups: readonly (readonly unknown[])[]): Int32Array {
  const offsets = new Int32Array(groups.length + 1);
  groups.forEach((group, index) => (offsets[index + 1] = offsets[index] + group.length));
  return offsets;
}

/** The tables that the runtime's `PatternTable` reads. */
export function emitTreeTables({ states }: PatternAutomaton): Record<string, Table> {
  const arcs = states.map((state) => state.arcs);
  const candidates = states.map((state) => state.candidates);
  const weights = candidates.flat().map(({ weight }) => weight);
  return {
    firstArc: offsetsOf(arcs),
    labels: Int32Array.from(arcs.flat(), ({ label }) => label),
    targets: Int32Array.from(arcs.flat(), ({ target }) => target),
    firstCandidate: offsetsOf(candidates),
    rules: Int32Array.from(candidates.flat(), ({ rule }) => rule),
    // V8 adds whole numbers without boxing them.
    weights: weights.every((weight) => weight === (weight | 0))
      ? new Int32Array(weights)
      : new Float64Array(weights),
  };
}
