import type { LookUpOptions } from '../../../../runtime/morphology/results.js';
import type { Table } from '../../../../runtime/tables.js';
import { flagOperations } from '../../../automata/fst/flags.js';
import { EMPTY, FIRST_NAMED, type Fst } from '../../../automata/fst/fst.js';
import { connect, gather, sortArcs } from '../../../automata/graph.js';
import { narrowTable } from '../../../core/codegen/narrow-table.js';
import { writeStageModule } from '../../../core/codegen/stage-module.js';
import type { Flags } from '../../../core/flags.js';
import type { StageCompiler } from '../../../core/program.js';
import { filesOf } from '../../../core/resource.js';
import { UsageError } from '../../../core/source/diagnostic.js';
import { readHfst } from '../files/binary.js';
import { generates } from './program.js';

export const compileProc: StageCompiler = ({ flags, inputs }, context) => {
  if (inputs.length > 1) throw new UsageError('hfst-proc takes one transducer');
  const { path } = filesOf(inputs[0])[0];
  const tables = emitTables(readHfst(context.readBytes(path), path)[0]);
  const [role, className] = generates(flags)
    ? ['generator', 'Generator']
    : ['analyser', 'Analyser'];
  const code = writeStageModule({
    imports: { [`morphology/${role}`]: [className] },
    className,
    arguments: [optionsOf(flags)],
  });
  return { role, code, tables };
};

function optionsOf(flags: Flags): LookUpOptions {
  const count = (name: string): number | undefined => {
    const value = flags.value(name);
    if (value === undefined) return undefined;
    if (/^[1-9]\d*$/.test(value)) return Number(value);
    throw new UsageError(`hfst-proc --${name} needs a number from 1 on, not "${value}"`);
  };
  const marks = flags.has('debugged-gen') ? 'all' : flags.has('non-marked-gen') ? 'none' : 'some';
  return {
    caseSensitive: flags.has('case-sensitive'),
    dictionaryCase: flags.has('dictionary-case'),
    showWeights: flags.has('show-weights'),
    prefersFewParts: flags.has('do-compounds') && !flags.has('keep-compounds'),
    xerox: flags.has('xerox'),
    mostResults: count('analyses'),
    mostWeightClasses: count('weight-classes'),
    marks: flags.has('$1') ? undefined : marks,
  };
}

/** The tables that runtime/morphology/transducer.ts describes. */
function emitTables({ labels, graph: whole }: Fst): Record<string, Table> {
  const operations = flagOperations(labels.symbols);
  const live = connect(whole);
  const read = new Set(gather(labels.inputs, live.labels));
  // Results of equal weight come in the order of their symbols' numbers, as in HFST's own tables.
  const kindOf = (symbol: number): number => (symbol < FIRST_NAMED ? 0 : read.has(symbol) ? 1 : 2);
  const order = [...labels.symbols.keys()].sort(
    (one, other) =>
      kindOf(one) - kindOf(other) || (labels.symbols[one] < labels.symbols[other] ? -1 : 1),
  );
  const numbers = new Int32Array(order.length);
  order.forEach((symbol, number) => (numbers[symbol] = operations[symbol] ? EMPTY : number));
  const inputs = labels.inputs.map((input) => numbers[input]);
  const graph = sortArcs(live, inputs);
  const flags = labels.inputs.map((input) => operations[input] ?? null);
  const names = order.map((symbol) => (operations[symbol] ? '' : labels.symbols[symbol]));
  return {
    firstArc: narrowTable(graph.firstArc),
    labels: narrowTable(graph.labels),
    targets: narrowTable(graph.targets),
    finals: narrowTable(graph.values.map((value) => value + 1)),
    inputs: narrowTable(inputs),
    outputs: narrowTable(labels.outputs.map((output) => numbers[output])),
    weights: Float32Array.from(labels.weights),
    names: new TextEncoder().encode(JSON.stringify({ names, flags })),
  };
}
