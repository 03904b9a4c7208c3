/** Intersection and difference. Paths are compared pair by pair, and keep the weights of the first. */
import type { Rooted } from '../graph.js';
import { GrowingMinimal } from '../growing-minimal.js';
import { REJECT, START_STATE } from '../nfa.js';
import { reduce, select } from '../regular.js';
import type { Fst } from './fst.js';
import { adopt, symbolsOf } from './harmonise.js';
import { sortedByOutput } from './label-order.js';
import { familyOf, sortedFamilyOf } from './lineage.js';
import { type Memory, resume } from './memory.js';
import { unweighted } from './operations.js';
import { Pairing } from './pairing.js';

export function intersect(fst: Fst, other: Fst, memory?: Memory): Fst {
  return filter(fst, other, true, memory);
}

export function subtract(fst: Fst, other: Fst, memory?: Memory): Fst {
  return filter(fst, other, false, memory);
}

/** Whether both have the same paths, whatever their weights. */
export function haveSamePaths(one: Fst, other: Fst): boolean {
  const isWithin = (part: Fst, whole: Fst): boolean =>
    subtract(part, whole).graph.values.every((value) => value === REJECT);
  return isWithin(one, other) && isWithin(other, one);
}

class FilterPairing extends Pairing {
  readonly minimal = new GrowingMinimal();
}

function filter(fst: Fst, other: Fst, wanted: boolean, memory: Memory | undefined): Fst {
  const symbols = symbolsOf([fst, other]);
  const conditions = [...sortedFamilyOf(fst), ...familyOf(other), ...symbols];
  const begin = (): FilterPairing => new FilterPairing(symbols, fst.graph, memory);
  return resume(memory, 'filter', conditions, begin, (pairing) => {
    const { labels, output } = pairing;
    const paths = pairing.take(0, fst, (fresh) => sortedByOutput(adopt(fresh, labels), labels));
    const judge = pairing.take(1, other, (fresh) => adopt(unweighted(fresh), labels));
    const dfa: Rooted = memory
      ? pairing.minimal.add(judge)
      : { graph: reduce(judge.graph), start: START_STATE };
    const seenAs = Int32Array.from([...labels.inputs], (input, label) =>
      labels.label(input, labels.outputs[label]),
    );
    const start = output.states.intern(paths.start, dfa.start);
    select(paths.graph, dfa.graph, wanted, output, seenAs);
    return pairing.resultFrom(start, 'connected');
  });
}
