import { DfaWriter, type Dfa } from './dfa.js';
import { START_STATE } from './nfa.js';

/**
 * Accepts what `scion` does of the words whose first label `isReplaced`, and what `stock` does of
 * all others. The result is not minimal.
 */
export function graft(stock: Dfa, scion: Dfa, isReplaced: (label: number) => boolean): Dfa {
  const stockBase = START_STATE + 1;
  const scionBase = stockBase + stock.values.length;
  const firstArcs = [
    ...startArcs(stock, stockBase).filter(({ label }) => !isReplaced(label)),
    ...startArcs(scion, scionBase).filter(({ label }) => isReplaced(label)),
  ];
  const output = new DfaWriter(
    scionBase + scion.values.length,
    firstArcs.length + stock.labels.length + scion.labels.length,
  );
  for (const { label, target } of firstArcs.sort((one, other) => one.label - other.label)) {
    output.addArc(label, target);
  }
  output.closeState(stock.values[START_STATE]);
  copyStates(stock, stockBase, output);
  copyStates(scion, scionBase, output);
  return output.finish();
}

function startArcs(dfa: Dfa, base: number): { label: number; target: number }[] {
  const labels = dfa.labels.subarray(0, dfa.firstArc[START_STATE + 1]);
  return Array.from(labels, (label, arc) => ({ label, target: base + dfa.targets[arc] }));
}

function copyStates({ firstArc, labels, targets, values }: Dfa, base: number, to: DfaWriter): void {
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      to.addArc(labels[arc], base + targets[arc]);
    }
    to.closeState(values[state]);
  }
}
