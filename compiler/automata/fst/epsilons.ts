import { StateLimitError } from '../determinise.js';
import { DfaWriter } from '../dfa.js';
import { type Graph, MOST_STATES } from '../graph.js';
import { splitAtCycles } from '../minimise.js';
import { EPSILON_LABEL, REJECT } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import { EMPTY, type Fst } from './fst.js';

/**
 * Moves the weight of each arc that neither reads nor writes on to the next arc that does. The
 * states keep their order. After them come their copies for when a weight is owed.
 */
export function withWeightlessEpsilons(fst: Fst): Fst {
  const { graph } = fst;
  if (!hasWeightedEpsilon(fst)) return fst;
  const labels = fst.labels.copy();
  const { inputs, outputs, weights } = labels;
  const isSilent = (label: number): boolean => inputs[label] === EMPTY && outputs[label] === EMPTY;
  const copies = new PairTable();
  const stateOwing = (state: number, owed: number): number =>
    owed === EPSILON_LABEL ? state : graph.values.length + copies.intern(state, owed);
  const output = new DfaWriter(2 * graph.values.length, 2 * graph.labels.length);
  output.append(graph);
  const own = output.finish();
  for (let arc = 0; arc < own.labels.length; arc++) {
    if (!isSilent(own.labels[arc])) continue;
    own.targets[arc] = stateOwing(own.targets[arc], own.labels[arc]);
    own.labels[arc] = EPSILON_LABEL;
  }
  const plus = (label: number, owed: number): number =>
    labels.label(inputs[label], outputs[label], weights[label] + weights[owed]);
  for (let id = 0; id < copies.size; id++) {
    if (id > MOST_STATES) throw new StateLimitError(MOST_STATES);
    const [state, owed] = [copies.firstOf(id), copies.secondOf(id)];
    for (let arc = graph.firstArc[state]; arc < graph.firstArc[state + 1]; arc++) {
      const [label, target] = [plus(graph.labels[arc], owed), graph.targets[arc]];
      if (isSilent(label)) output.addArc(EPSILON_LABEL, stateOwing(target, label));
      else output.addArc(label, target);
    }
    output.closeState(graph.values[state] === REJECT ? REJECT : plus(graph.values[state], owed));
  }
  return { labels, graph: output.finish() };
}

function hasWeightedEpsilon({ labels: { inputs, outputs }, graph }: Fst): boolean {
  return inputs.some(
    (input, label) =>
      label !== EPSILON_LABEL &&
      input === EMPTY &&
      outputs[label] === EMPTY &&
      graph.labels.includes(label),
  );
}

function arcsWithoutInput({ firstArc, labels, targets, values }: Graph, inputs: Int32Array): Graph {
  const output = new DfaWriter(values.length, labels.length);
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      if (inputs[labels[arc]] === EMPTY) output.addArc(labels[arc], targets[arc]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}

/** What a loop that reads nothing writes in one round, if there is such a loop. */
export function loopWithoutInput({ labels, graph }: Fst): string | undefined {
  const silent = arcsWithoutInput(graph, Int32Array.from(labels.inputs));
  const behind = new Set(splitAtCycles(silent).behind);
  // Each state on or behind a cycle has such a state before it, so walking back must come round.
  const before = new Map<number, [state: number, label: number]>();
  for (const state of behind) {
    for (let arc = silent.firstArc[state]; arc < silent.firstArc[state + 1]; arc++) {
      before.set(silent.targets[arc], [state, silent.labels[arc]]);
    }
  }
  const walked = new Map<number, number>();
  const written: string[] = [];
  for (let step = before.values().next().value; step; step = before.get(step[0])) {
    if (walked.has(step[0])) return written.slice(walked.get(step[0])).reverse().join('');
    walked.set(step[0], written.push(labels.symbols[labels.outputs[step[1]]]) - 1);
  }
  return undefined;
}
