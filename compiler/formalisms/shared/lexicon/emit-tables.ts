/** Lays a dictionary out in the tables that runtime/dictionary/layout.ts describes. */
import * as layout from '../../../../runtime/dictionary/layout.js';
import type { Table } from '../../../../runtime/tables.js';
import { narrowTable } from '../../../core/codegen/narrow-table.js';
import { EPSILON, EPSILON_PAIR, type Alphabet } from '../../../automata/alphabet.js';
import { sortArcsOf } from '../../../automata/graph.js';
import type { Transducer } from '../../../automata/transducer.js';
import type { CompiledDictionary, CompiledSection } from './compiled.js';

const ENDINGS: Readonly<Record<string, layout.Ending>> = {
  '@standard': layout.STANDARD,
  '@preblank': layout.PREBLANK,
  '@postblank': layout.POSTBLANK,
  '@inconditional': layout.INCONDITIONAL,
};

/** Undefined for a section of a type that the analyser does not know. */
export function endingOfSection({ name }: CompiledSection): layout.Ending | undefined {
  return Object.entries(ENDINGS).find(([type]) => name.endsWith(type))?.[1];
}

/** The label that reads nothing, writes nothing and weighs nothing. */
const SILENT = 0;
const UNPLACED = -1;

/** Numbers each pair of symbols in use, once for each weight that it has. */
class Labels {
  readonly inputs = [layout.NO_INPUT];
  readonly outputs = [EPSILON];
  readonly weights = [0];
  readonly inputOfPair: Int32Array;
  private readonly unweighted: Int32Array;
  /** By weight, then by pair. */
  private readonly weighted = new Map<number, Map<number, number>>();

  constructor(private readonly alphabet: Alphabet) {
    this.unweighted = new Int32Array(alphabet.pairCount);
    this.inputOfPair = Int32Array.from(alphabet.inputs, (input) =>
      input === EPSILON ? layout.NO_INPUT : input,
    );
  }

  ofArc(pair: number, weight: number): number {
    if (weight !== 0) return this.ofWeighted(pair, weight);
    return (this.unweighted[pair] ||= this.add(pair, 0));
  }

  ofFinal(weight: number): number {
    return weight === 0 ? SILENT : this.ofWeighted(EPSILON_PAIR, weight);
  }

  private ofWeighted(pair: number, weight: number): number {
    let labels = this.weighted.get(weight);
    if (labels === undefined) this.weighted.set(weight, (labels = new Map()));
    let label = labels.get(pair);
    if (label === undefined) labels.set(pair, (label = this.add(pair, weight)));
    return label;
  }

  private add(pair: number, weight: number): number {
    this.inputs.push(this.inputOfPair[pair]);
    this.outputs.push(this.alphabet.outputs[pair]);
    return this.weights.push(weight) - 1;
  }
}

class Slots {
  readonly shapes: Uint32Array;
  readonly labels: Uint32Array;
  readonly targets: Int32Array;
  count = 0;

  constructor(
    capacity: number,
    private readonly numbering: Labels,
  ) {
    this.shapes = new Uint32Array(capacity);
    this.labels = new Uint32Array(capacity);
    this.targets = new Int32Array(capacity);
  }

  addState(arcCount: number, ending: layout.Ending): number {
    const state = this.count;
    this.shapes[state] = (arcCount << layout.ENDING_BITS) | ending;
    this.count += arcCount + (ending !== layout.NOT_FINAL || arcCount === 0 ? 1 : 0);
    return state;
  }

  /** Lays states out depth first, so that most lie right behind the arc that leads to them. */
  addSection(transducer: Transducer, ending: layout.Ending, entryArc: number): void {
    const { firstTransition, finals, finalWeights, weights } = transducer;
    const { numbering, labels, targets } = this;
    const byInput = transitionsByInput(transducer, numbering.inputOfPair);
    const places = new Int32Array(transducer.stateCount).fill(UNPLACED);
    // Until a pending arc gets its place, its slot holds the state that it leads to.
    const pending = new Int32Array(byInput.length + 1);
    pending[0] = entryArc;
    targets[entryArc] = transducer.initial;
    for (let depth = 1; depth > 0;) {
      const arc = pending[--depth];
      const state = targets[arc];
      if (places[state] !== UNPLACED) {
        targets[arc] = ~places[state];
        continue;
      }
      const first = firstTransition[state];
      const end = firstTransition[state + 1];
      let slot = this.addState(end - first, finals[state] ? ending : layout.NOT_FINAL);
      places[state] = slot;
      targets[arc] = slot - arc;
      for (let index = first; index < end; index++) {
        const transition = byInput[index];
        const weight = weights === undefined ? 0 : weights[transition];
        labels[slot] = numbering.ofArc(transducer.labels[transition], weight);
        targets[slot] = transducer.targets[transition];
        pending[depth++] = slot++;
      }
      if (finals[state]) labels[slot] = numbering.ofFinal(finalWeights?.[state] ?? 0);
    }
  }
}

/** Those with the same input keep their order, which is the order of their results. */
function transitionsByInput(transducer: Transducer, inputOfPair: Int32Array): Int32Array {
  const { firstTransition, labels, stateCount } = transducer;
  const numbers = new Int32Array(labels.length);
  for (let transition = 0; transition < numbers.length; transition++)
    numbers[transition] = transition;
  const firstArc = new Int32Array(firstTransition);
  const graph = {
    firstArc,
    labels: labels.slice(),
    targets: numbers,
    values: firstArc.subarray(1),
  };
  for (let state = 0; state < stateCount; state++) sortArcsOf(graph, state, inputOfPair);
  return numbers;
}

/** The tables from which the runtime makes a `Lexicon`. */
export function emitTables(dictionary: CompiledDictionary): Record<string, Table> {
  const { letters, alphabet } = dictionary;
  const sections = [...dictionary.sections].sort((left, right) =>
    left.name < right.name ? -1 : 1,
  );
  const capacity = sections.reduce(
    (sum, { transducer }) => sum + 1 + transducer.stateCount + transducer.labels.length,
    1,
  );
  const labels = new Labels(alphabet);
  const slots = new Slots(capacity, labels);
  const start = slots.addState(sections.length, layout.NOT_FINAL);
  sections.forEach((section, index) => {
    slots.addSection(
      section.transducer,
      endingOfSection(section) ?? layout.STANDARD,
      start + index,
    );
  });
  return {
    shapes: narrowTable(slots.shapes.subarray(0, slots.count)),
    labels: narrowTable(slots.labels.subarray(0, slots.count)),
    targets: slots.targets.slice(0, slots.count),
    inputs: Int32Array.from(labels.inputs),
    outputs: Int32Array.from(labels.outputs),
    ...(labels.weights.some((weight) => weight !== 0) && {
      weights: Float64Array.from(labels.weights),
    }),
    names: new TextEncoder().encode(JSON.stringify([letters, ...alphabet.tags])),
  };
}
