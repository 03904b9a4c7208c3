/** Lays a dictionary out in the tables that runtime/dictionary/layout.ts describes. */
import * as layout from '../../../../runtime/dictionary/layout.js';
import type { Table } from '../../../../runtime/tables.js';
import { narrowTable } from '../../../core/codegen/narrow-table.js';
import { EPSILON, type Alphabet } from '../../../automata/alphabet.js';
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
  private readonly unweighted: Int32Array;
  private readonly weighted = new Map<string, number>();

  constructor(private readonly alphabet: Alphabet) {
    this.unweighted = new Int32Array(alphabet.pairCount);
  }

  inputOf(pair: number): number {
    return this.alphabet.inputs[pair] === EPSILON ? layout.NO_INPUT : this.alphabet.inputs[pair];
  }

  ofArc(pair: number, weight: number): number {
    const input = this.inputOf(pair);
    const output = this.alphabet.outputs[pair];
    if (weight !== 0) return this.ofWeighted(input, output, weight);
    return (this.unweighted[pair] ||= this.add(input, output, 0));
  }

  ofFinal(weight: number): number {
    return weight === 0 ? SILENT : this.ofWeighted(layout.NO_INPUT, EPSILON, weight);
  }

  private ofWeighted(input: number, output: number, weight: number): number {
    const key = `${input} ${output} ${weight}`;
    const label = this.weighted.get(key) ?? this.add(input, output, weight);
    this.weighted.set(key, label);
    return label;
  }

  private add(input: number, output: number, weight: number): number {
    this.inputs.push(input);
    this.outputs.push(output);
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
    const places = new Int32Array(transducer.stateCount).fill(UNPLACED);
    const pendingArcs = [entryArc];
    const pendingStates = [transducer.initial];
    for (let arc = pendingArcs.pop(); arc !== undefined; arc = pendingArcs.pop()) {
      const state = pendingStates.pop() ?? 0;
      if (places[state] !== UNPLACED) {
        this.targets[arc] = ~places[state];
        continue;
      }
      const arcCount = firstTransition[state + 1] - firstTransition[state];
      let slot = (places[state] = this.addState(
        arcCount,
        finals[state] ? ending : layout.NOT_FINAL,
      ));
      this.targets[arc] = slot - arc;
      for (const transition of this.transitionsByInput(transducer, state)) {
        const weight = weights?.[transition] ?? 0;
        this.labels[slot] = this.numbering.ofArc(transducer.labels[transition], weight);
        pendingArcs.push(slot++);
        pendingStates.push(transducer.targets[transition]);
      }
      if (finals[state]) this.labels[slot] = this.numbering.ofFinal(finalWeights?.[state] ?? 0);
    }
  }

  /** Those with the same input keep their order, which is the order of their results. */
  private transitionsByInput({ firstTransition, labels }: Transducer, state: number): number[] {
    const transitions: number[] = [];
    for (let each = firstTransition[state]; each < firstTransition[state + 1]; each++) {
      transitions.push(each);
    }
    if (transitions.length < 2) return transitions;
    const { numbering } = this;
    return transitions.sort(
      (left, right) => numbering.inputOf(labels[left]) - numbering.inputOf(labels[right]),
    );
  }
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
