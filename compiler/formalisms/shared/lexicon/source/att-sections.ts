import { gather, type Graph, sortArcsOf } from '../../../../automata/graph.js';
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

function extract(whole: AttTransducer, kinds: Uint8Array, kind: number): Transducer {
  const { labels } = whole;
  const pairs = Int32Array.from(labels, ({ pair }) => pair);
  const section = sectionOf(whole, pairs, kinds, kind);
  const isWeighted = Uint8Array.from(labels, ({ weight }) => Number(weight !== 0));
  const weightsOf = (indices: Int32Array): Float64Array | undefined => {
    if (!isWeighted.includes(1)) return undefined;
    let weights: Float64Array | undefined;
    for (let index = 0; index < indices.length; index++) {
      if (indices[index] === REJECT || !isWeighted[indices[index]]) continue;
      (weights ??= new Float64Array(indices.length))[index] = labels[indices[index]].weight;
    }
    return weights;
  };
  return {
    initial: 0,
    stateCount: section.values.length,
    firstTransition: new Uint32Array(section.firstArc),
    labels: gather(pairs, section.labels),
    targets: new Uint32Array(section.targets),
    weights: weightsOf(section.labels),
    finals: finalsOf(section.values),
    finalWeights: weightsOf(section.values),
  };
}

function finalsOf(values: Int32Array): Uint8Array {
  const finals = new Uint8Array(values.length);
  for (let state = 0; state < values.length; state++)
    finals[state] = values[state] === REJECT ? 0 : 1;
  return finals;
}

/** Of arcs with the same pair and target only the first is kept, and the rest are sorted by pair. */
function sectionOf(
  { graph, start }: AttTransducer,
  pairs: Int32Array,
  kinds: Uint8Array,
  kind: number,
): Graph {
  const stateCount = graph.values.length;
  const firstArc = new Int32Array(stateCount + 1);
  const labels = new Int32Array(graph.labels.length);
  const targets = new Int32Array(graph.labels.length);
  const values = new Int32Array(stateCount);
  const section = { firstArc, labels, targets, values };
  // These two hold a state's number plus one.
  const numbers = new Int32Array(stateCount);
  const lastReachedFrom = new Int32Array(stateCount);
  const reached = new Int32Array(stateCount);
  let count = (numbers[start] = 1);
  let arcCount = 0;
  reached[0] = start;
  for (let state = 0; state < count; state++) {
    const origin = reached[state];
    for (let arc = graph.firstArc[origin], end = graph.firstArc[origin + 1]; arc < end; arc++) {
      if ((kinds[arc] & kind) === 0) continue;
      const target = graph.targets[arc];
      if (numbers[target] === 0) {
        reached[count] = target;
        numbers[target] = ++count;
      }
      labels[arcCount] = graph.labels[arc];
      targets[arcCount] = numbers[target] - 1;
      const mayRepeat = lastReachedFrom[target] === state + 1;
      lastReachedFrom[target] = state + 1;
      if (!mayRepeat || !repeats(section, firstArc[state], arcCount, pairs)) arcCount++;
    }
    firstArc[state + 1] = arcCount;
    values[state] = graph.values[origin];
    sortArcsOf(section, state, pairs);
  }
  return {
    firstArc: firstArc.subarray(0, count + 1),
    labels: labels.subarray(0, arcCount),
    targets: targets.subarray(0, arcCount),
    values: values.subarray(0, count),
  };
}

function repeats(
  { labels, targets }: Graph,
  first: number,
  arc: number,
  pairs: Int32Array,
): boolean {
  for (let other = first; other < arc; other++) {
    if (targets[other] === targets[arc] && pairs[labels[other]] === pairs[labels[arc]]) return true;
  }
  return false;
}
