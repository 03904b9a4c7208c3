import type { Table } from '../../../runtime/tables.js';
import type { PatternAutomaton } from '../automaton.js';

function narrowest(values: readonly number[]): Table {
  return values.every((value) => value <= 0xffff)
    ? Uint16Array.from(values)
    : Uint32Array.from(values);
}

/** The tables that the runtime's `Matcher` walks. */
export function emitMatcherTables({ nodes }: PatternAutomaton): Record<string, Table> {
  const arcs = nodes.flatMap((node) => node.arcs);
  const firstArcs = [0];
  for (const node of nodes) firstArcs.push(firstArcs[firstArcs.length - 1] + node.arcs.length);
  return {
    firstArcs: narrowest(firstArcs),
    arcSymbols: narrowest(arcs.map(({ symbol }) => symbol)),
    arcTargets: narrowest(arcs.map(({ target }) => target)),
    endings: narrowest(nodes.map(({ ending = -1 }) => ending + 1)),
  };
}
