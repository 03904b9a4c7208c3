import type { Table } from '../../../../runtime/tables.js';
import { narrowTable } from '../../../core/codegen/narrow-table.js';
import type { PatternAutomaton } from '../automaton.js';

/** The tables that the runtime's `Matcher` walks. */
export function emitMatcherTables({ nodes }: PatternAutomaton): Record<string, Table> {
  const arcs = nodes.flatMap((node) => node.arcs);
  const firstArcs = [0];
  for (const node of nodes) firstArcs.push(firstArcs[firstArcs.length - 1] + node.arcs.length);
  return {
    firstArcs: narrowTable(firstArcs),
    arcSymbols: narrowTable(arcs.map(({ symbol }) => symbol)),
    arcTargets: narrowTable(arcs.map(({ target }) => target)),
    endings: narrowTable(nodes.map(({ ending = -1 }) => ending + 1)),
  };
}
