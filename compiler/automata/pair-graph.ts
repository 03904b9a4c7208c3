import { DfaWriter, NO_STATE } from './dfa.js';
import { type Graph, liveStates, statesFrom } from './graph.js';
import { IntList } from './int-list.js';
import { REJECT } from './nfa.js';
import { PairTable } from './pair-table.js';

/**
 * The product of two automata, built as far as it is reached. The states that have a number but no
 * arcs yet are the work that is left, so a product can go on later from another pair of states.
 */
export class PairGraph extends DfaWriter {
  readonly states = new PairTable();
  private readonly liveness = new IntList();

  /** By state: `NO_STATE` for those from which nothing is accepted. */
  live(): Int32Array {
    const { liveness } = this;
    const graph = this.finish();
    const fresh = liveStates(liveness.length === 0 ? graph : this.newPart(graph));
    liveness.append(fresh);
    return liveness.view();
  }

  /** The states that `live` has not seen. Those that lead to an older live state count as final. */
  private newPart(graph: Graph): Graph {
    const { firstArc, targets } = graph;
    const { items: liveness, length: first } = this.liveness;
    const part = statesFrom(graph, first);
    for (let state = first; state < this.stateCount; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const isLive = targets[arc] < first && liveness[targets[arc]] !== NO_STATE;
        if (isLive && part.values[state - first] === REJECT) part.values[state - first] = 0;
      }
    }
    return part;
  }
}
