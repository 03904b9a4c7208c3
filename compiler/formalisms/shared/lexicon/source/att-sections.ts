import { gather, type Graph, type Rooted, sortArcsOf } from '../../../../automata/graph.js';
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
  const { graph: section, start } = sectionOf(whole, pairs, kinds, kind);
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
    initial: start,
    stateCount: section.values.length,
    firstTransition: unsigned(section.firstArc),
    labels: gather(pairs, section.labels),
    targets: unsigned(section.targets),
    weights: weightsOf(section.labels),
    finals: finalsOf(section.values),
    finalWeights: weightsOf(section.values),
  };
}

function unsigned({ buffer, byteOffset, length }: Int32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}

function finalsOf(values: Int32Array): Uint8Array {
  const finals = new Uint8Array(values.length);
  for (let state = 0; state < values.length; state++)
    finals[state] = values[state] === REJECT ? 0 : 1;
  return finals;
}

interface Extent {
  /** By state: its number in the section plus one, or 0. */
  readonly numbers: Int32Array;
  readonly stateCount: number;
  readonly mostArcs: number;
}

/** What the arcs of one kind lead to from the start. */
function extentOf({ graph, start }: AttTransducer, kinds: Uint8Array, kind: number): Extent {
  const { firstArc, targets, values } = graph;
  const numbers = new Int32Array(values.length);
  const pending = [start];
  let [stateCount, mostArcs] = [0, 0];
  numbers[start] = 1;
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    mostArcs += firstArc[state + 1] - firstArc[state];
    for (let arc = firstArc[state], end = firstArc[state + 1]; arc < end; arc++) {
      if ((kinds[arc] & kind) === 0 || numbers[targets[arc]] !== 0) continue;
      numbers[targets[arc]] = 1;
      pending.push(targets[arc]);
    }
  }
  // They keep their order, in which states that lead to each other lie close together.
  for (let state = 0; state < numbers.length; state++) {
    if (numbers[state] !== 0) numbers[state] = ++stateCount;
  }
  return { numbers, stateCount, mostArcs };
}

/** Of arcs with the same pair and target only the first is kept, and the rest are sorted by pair. */
function sectionOf(
  whole: AttTransducer,
  pairs: Int32Array,
  kinds: Uint8Array,
  kind: number,
): Rooted {
  const { graph } = whole;
  const { numbers, stateCount, mostArcs } = extentOf(whole, kinds, kind);
  const firstArc = new Int32Array(stateCount + 1);
  const labels = new Int32Array(mostArcs);
  const targets = new Int32Array(mostArcs);
  const values = new Int32Array(stateCount);
  const section = { firstArc, labels, targets, values };
  let count = 0;
  let arcCount = 0;
  for (let origin = 0; origin < numbers.length; origin++) {
    if (numbers[origin] === 0) continue;
    for (let arc = graph.firstArc[origin], end = graph.firstArc[origin + 1]; arc < end; arc++) {
      if ((kinds[arc] & kind) === 0) continue;
      labels[arcCount] = graph.labels[arc];
      targets[arcCount++] = numbers[graph.targets[arc]] - 1;
    }
    firstArc[count + 1] = arcCount;
    if (arcCount - firstArc[count] > 1) {
      sortArcsOf(section, count, pairs);
      firstArc[count + 1] = arcCount = dropRepeats(section, count, pairs);
    }
    values[count++] = graph.values[origin];
  }
  const used = {
    ...section,
    labels: labels.subarray(0, arcCount),
    targets: targets.subarray(0, arcCount),
  };
  return { graph: used, start: numbers[whole.start] - 1 };
}

/** Gives the new end of the state's sorted arcs. */
function dropRepeats(
  { firstArc, labels, targets }: Graph,
  state: number,
  pairs: Int32Array,
): number {
  const first = firstArc[state];
  let end = first + 1;
  for (let arc = end; arc < firstArc[state + 1]; arc++) {
    const pair = pairs[labels[arc]];
    let other = end - 1;
    while (other >= first && pairs[labels[other]] === pair && targets[other] !== targets[arc])
      other--;
    if (other >= first && pairs[labels[other]] === pair) continue;
    labels[end] = labels[arc];
    targets[end++] = targets[arc];
  }
  return end;
}
