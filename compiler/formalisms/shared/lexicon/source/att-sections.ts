import { DfaWriter, NO_STATE } from '../../../../automata/dfa.js';
import { gather, sortArcs } from '../../../../automata/graph.js';
import { REJECT } from '../../../../automata/nfa.js';
import type { Transducer } from '../../../../automata/transducer.js';
import type { CompiledSection } from '../compiled.js';
import { type AttTransducer, classifyArcs, PUNCTUATION, WORD } from './att-kinds.js';

export function splitIntoSections(whole: AttTransducer): CompiledSection[] {
  const kinds = classifyArcs(whole);
  const words = { name: 'main@standard', transducer: extract(whole, kinds, WORD) };
  const marks = { name: 'final@inconditional', transducer: extract(whole, kinds, PUNCTUATION) };
  return marks.transducer.labels.length > 0 ? [words, marks] : [words];
}

/** Of arcs with the same pair and target only the first is kept, and the rest are sorted by pair. */
function extract(
  { graph, labels, start }: AttTransducer,
  kinds: Uint8Array,
  kind: number,
): Transducer {
  const pairs = labels.map(({ pair }) => pair);
  const output = new DfaWriter(graph.values.length, graph.labels.length);
  const numbers = new Int32Array(graph.values.length).fill(NO_STATE);
  const lastReachedFrom = new Int32Array(graph.values.length).fill(NO_STATE);
  const reached = [start];
  numbers[start] = 0;
  const repeats = (first: number, arc: number): boolean =>
    graph.targets
      .subarray(first, arc)
      .some(
        (target, index) =>
          target === graph.targets[arc] &&
          (kinds[first + index] & kind) !== 0 &&
          pairs[graph.labels[first + index]] === pairs[graph.labels[arc]],
      );
  for (const state of reached) {
    const first = graph.firstArc[state];
    for (let arc = first; arc < graph.firstArc[state + 1]; arc++) {
      const target = graph.targets[arc];
      if ((kinds[arc] & kind) === 0) continue;
      if (lastReachedFrom[target] === state && repeats(first, arc)) continue;
      lastReachedFrom[target] = state;
      if (numbers[target] === NO_STATE) numbers[target] = reached.push(target) - 1;
      output.addArc(graph.labels[arc], numbers[target]);
    }
    output.closeState(graph.values[state]);
  }
  const section = sortArcs(output.finish(), pairs);
  const weightsOf = (indices: Int32Array): Float64Array | undefined =>
    indices.some((label) => label !== REJECT && labels[label].weight !== 0)
      ? Float64Array.from(indices, (label) => (label === REJECT ? 0 : labels[label].weight))
      : undefined;
  return {
    initial: 0,
    stateCount: section.values.length,
    firstTransition: new Uint32Array(section.firstArc),
    labels: gather(pairs, section.labels),
    targets: new Uint32Array(section.targets),
    weights: weightsOf(section.labels),
    finals: new Uint8Array(section.values.map((value) => Number(value !== REJECT))),
    finalWeights: weightsOf(section.values),
  };
}
