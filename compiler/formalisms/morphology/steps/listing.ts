/**
 * `lt-comp` numbers symbol pairs as they first come in AT&T text, and those numbers decide the order
 * of a word's analyses. So arcs and states are listed as HFST lists them.
 */
import { DfaWriter, NO_STATE } from '../../../automata/dfa.js';
import { type Fst, Labels, minimal } from '../../../automata/fst/fst.js';
import { type Graph, sortArcs } from '../../../automata/graph.js';
import { START_STATE } from '../../../automata/nfa.js';

/** As after the optimised look-up format, which sorts arcs by the name of their input. */
export function inLookUpOrder({ labels, graph }: Fst): Fst {
  const names = labels.symbols.toSorted();
  const ranks = labels.inputs.map((input) => names.indexOf(labels.symbols[input]));
  return { labels, graph: numberedFromStack(sortArcs(graph, ranks)) };
}

/** As after a way through AT&T text: only the symbols in use are named, as they first come. */
export function asReadBack(fst: Fst): Fst {
  return renumbered(fst, new Labels());
}

/** HFST's minimisation leaves each state's arcs in the order in which their pairs first came. */
export function minimalInOrder(fst: Fst): Fst {
  return minimal(renumbered({ ...fst, isMinimal: false }, new Labels(fst.labels.symbols)));
}

function renumbered({ labels, graph, isMinimal }: Fst, fresh: Labels): Fst {
  const { symbols, inputs, outputs, weights } = labels;
  const numbers = new Int32Array(inputs.length);
  const renumber = (label: number): number =>
    (numbers[label] ||= fresh.named(
      symbols[inputs[label]],
      symbols[outputs[label]],
      weights[label],
    ));
  const values = graph.values.map((value) => (value > 0 ? renumber(value) : value));
  return {
    labels: fresh,
    graph: { ...graph, labels: graph.labels.map(renumber), values },
    isMinimal,
  };
}

/** A state gets its number when it is first seen, and the state seen last is looked at first. */
function numberedFromStack({ firstArc, labels, targets, values }: Graph): Graph {
  const numbers = new Int32Array(values.length).fill(NO_STATE);
  const seen = new Int32Array(values.length);
  const pending = [START_STATE];
  let count = 1;
  numbers[START_STATE] = START_STATE;
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (numbers[targets[arc]] !== NO_STATE) continue;
      seen[count] = targets[arc];
      numbers[targets[arc]] = count++;
      pending.push(targets[arc]);
    }
  }
  const output = new DfaWriter(count, labels.length);
  for (const state of seen.subarray(0, count)) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(labels[arc], numbers[targets[arc]]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}
