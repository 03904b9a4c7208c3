import type { Table } from '../../../runtime/tables.js';
import type { TreeGrammar } from '../../../runtime/tree/grammar.js';
import { comment, quote } from '../../core/codegen/quote.js';
import { importRuntime, writeModule, type CodeBlockWriter } from '../../core/codegen/writer.js';
import { emitBody } from './emit-actions.js';
import { ModuleScope } from './emit-scope.js';
import type { PatternAutomaton, Procedure, TreeModel } from './model.js';

export type TreeSettings = Pick<
  TreeGrammar,
  'readsReferences' | 'filtersEagerly' | 'treeLayout' | 'writesText'
>;

interface RuleFunction {
  readonly identifier: string;
  readonly origin: string;
  readonly result: 'boolean' | 'void';
  readonly body: readonly string[];
}

const IMPORTS = [
  importRuntime('stream/stage', ['type StageFactory']),
  importRuntime('text/case', ['caseOf', 'copyCase']),
  importRuntime('tree/builder', ['type TreeBuilder']),
  importRuntime('tree/form', ['Attribute']),
  importRuntime('tree/grammar', ['type TreeGrammar']),
  importRuntime('tree/node', ['type TreeNode']),
  importRuntime('tree/stage', ['TreeTransfer']),
  importRuntime('tree/text', ['untag', 'ValueList']),
];

/** The module of a grammar that was read from `path`. */
export function emitTreeModule(model: TreeModel, settings: TreeSettings, path: string): string {
  const scope = new ModuleScope(model, path);
  const functionOf = (rule: Procedure, result: RuleFunction['result']): RuleFunction => {
    const reduces = result === 'boolean';
    const body = emitBody(rule.actions, scope, reduces ? 'return false;' : 'return;');
    return {
      identifier: scope.identifiers.make(reduces ? 'reduce' : 'expand', rule.name),
      origin: comment(`${model.file}:${rule.line} ${rule.name}`),
      result,
      body: reduces ? [...body, 'return true;'] : body,
    };
  };
  const reductions = model.reductions.map((rule) => functionOf(rule, 'boolean'));
  const expansions = model.expansions.map((rule) => functionOf(rule, 'void'));
  return writeModule((writer) => {
    for (const line of IMPORTS) writer.writeLine(line);
    scope.write(writer.blankLine());
    for (const each of [...reductions, ...expansions]) writeFunction(writer, each);
    writer.blankLine().write('const grammar: TreeGrammar = ');
    writer.inlineBlock(() => {
      writer.writeLine(`file: ${quote(model.file)},`);
      writer.writeLine(`tags: [${model.patterns.tags.map(quote).join(', ')}],`);
      writeRows(writer, 'reductions', model.reductions, ({ wordCount }, index) => {
        return `length: ${2 * wordCount - 1}, apply: ${reductions[index].identifier}`;
      });
      writeRows(writer, 'expansions', model.expansions, ({ name, line }, index) => {
        return `name: ${quote(name)}, line: ${line}, apply: ${expansions[index].identifier}`;
      });
      for (const [name, value] of Object.entries(settings)) {
        writer.writeLine(`${name}: ${JSON.stringify(value)},`);
      }
    });
    writer.write(';').blankLine();
    writer.write('export const createStage: StageFactory = ');
    writer.write('(context) => new TreeTransfer(grammar, context);');
  });
}

function writeFunction(writer: CodeBlockWriter, rule: RuleFunction): void {
  writer.blankLine().writeLine(rule.origin);
  writer.write(`function ${rule.identifier}(tree: TreeBuilder): ${rule.result}`);
  writer.block(() => rule.body.forEach((line) => writer.writeLine(line)));
}

function writeRows<Row>(
  writer: CodeBlockWriter,
  name: string,
  rows: readonly Row[],
  fieldsOf: (row: Row, index: number) => string,
): void {
  writer.writeLine(`${name}: [`);
  writer.indent(() =>
    rows.forEach((row, index) => writer.writeLine(`{ ${fieldsOf(row, index)} },`)),
  );
  writer.writeLine('],');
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
  return {
    firstArc: offsetsOf(arcs),
    labels: Int32Array.from(arcs.flat(), ({ label }) => label),
    targets: Int32Array.from(arcs.flat(), ({ target }) => target),
    firstCandidate: offsetsOf(candidates),
    rules: Int32Array.from(candidates.flat(), ({ rule }) => rule),
    weights: Float64Array.from(candidates.flat(), ({ weight }) => weight),
  };
}
