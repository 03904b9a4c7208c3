/**
 * A finite automaton in flat arrays. A label is a symbol pair of an `Alphabet`, or a bare symbol
 * in an acceptor. The order of a state's transitions is the order in which look-up follows those
 * that read the same input; lttoolbox keeps them by ascending label.
 */
export interface Transducer {
  readonly initial: number;
  readonly stateCount: number;
  /** The transitions of a state run from `firstTransition[state]` up to `firstTransition[state + 1]`. */
  readonly firstTransition: Uint32Array;
  /** By transition. */
  readonly labels: Int32Array;
  readonly targets: Uint32Array;
  /** By transition; absent when all are 0. */
  readonly weights?: Float64Array;
  /** By state: 1 if final, else 0. */
  readonly finals: Uint8Array;
  /** By state; absent when all are 0. */
  readonly finalWeights?: Float64Array;
}

const UNREACHED = -1;
const INITIAL_CAPACITY = 64;
/** A pending transition is its source, its label and its target. */
const FIELDS = 3;

/** Collects states and transitions in any order. Each state's transitions stay in the order given. */
export class TransducerBuilder {
  private transitions = new Int32Array(INITIAL_CAPACITY * FIELDS);
  private transitionCount = 0;
  private readonly weights = new Map<number, number>();
  private readonly finals = new Map<number, number>();

  constructor(private stateCount = 0) {}

  addState(): number {
    return this.stateCount++;
  }

  setFinal(state: number, weight = 0): void {
    this.finals.set(state, weight);
  }

  addTransition(source: number, label: number, target: number, weight = 0): void {
    const offset = this.transitionCount * FIELDS;
    if (offset === this.transitions.length) {
      const grown = new Int32Array(offset * 2);
      grown.set(this.transitions);
      this.transitions = grown;
    }
    this.transitions[offset] = source;
    this.transitions[offset + 1] = label;
    this.transitions[offset + 2] = target;
    if (weight !== 0) this.weights.set(this.transitionCount, weight);
    this.transitionCount++;
  }

  build(initial: number): Transducer {
    const { transitions, transitionCount, stateCount } = this;
    const firstTransition = this.countTransitions();
    const nextPlace = firstTransition.slice();
    const labels = new Int32Array(transitionCount);
    const targets = new Uint32Array(transitionCount);
    const weights = this.weights.size > 0 ? new Float64Array(transitionCount) : undefined;
    for (let index = 0; index < transitionCount; index++) {
      const place = nextPlace[transitions[index * FIELDS]]++;
      labels[place] = transitions[index * FIELDS + 1];
      targets[place] = transitions[index * FIELDS + 2];
      if (weights) weights[place] = this.weights.get(index) ?? 0;
    }
    return {
      initial,
      stateCount,
      firstTransition,
      labels,
      targets,
      weights,
      ...this.buildFinals(),
    };
  }

  private countTransitions(): Uint32Array {
    const firstTransition = new Uint32Array(this.stateCount + 1);
    for (let index = 0; index < this.transitionCount; index++) {
      firstTransition[this.transitions[index * FIELDS] + 1]++;
    }
    for (let state = 0; state < this.stateCount; state++) {
      firstTransition[state + 1] += firstTransition[state];
    }
    return firstTransition;
  }

  private buildFinals(): Pick<Transducer, 'finals' | 'finalWeights'> {
    const finals = new Uint8Array(this.stateCount);
    let finalWeights: Float64Array | undefined;
    for (const [state, weight] of this.finals) {
      finals[state] = 1;
      if (weight !== 0) (finalWeights ??= new Float64Array(this.stateCount))[state] = weight;
    }
    return { finals, finalWeights };
  }
}

/**
 * Puts each state's transitions in lttoolbox's order, by label, and numbers the states that can be
 * reached breadth first. `breakTie` compares two transitions with one label, by their numbers.
 */
export function sortTransitions(
  transducer: Transducer,
  breakTie: (one: number, other: number) => number = () => 0,
): Transducer {
  const { initial, stateCount, labels, targets, weights, finals, finalWeights } = transducer;
  const compare = (one: number, other: number): number =>
    labels[one] - labels[other] || breakTie(one, other);
  const builder = new TransducerBuilder();
  const numbers = new Int32Array(stateCount).fill(UNREACHED);
  const reached = [initial];
  numbers[initial] = builder.addState();
  for (const state of reached) {
    if (finals[state]) builder.setFinal(numbers[state], finalWeights?.[state]);
    const arcs = transitionsOf(transducer, state);
    for (const arc of arcs.length > 1 ? arcs.sort(compare) : arcs) {
      const target = targets[arc];
      if (numbers[target] === UNREACHED) {
        numbers[target] = builder.addState();
        reached.push(target);
      }
      builder.addTransition(numbers[state], labels[arc], numbers[target], weights?.[arc]);
    }
  }
  return builder.build(numbers[initial]);
}

/** The numbers of the transitions that leave a state. */
export function transitionsOf({ firstTransition }: Transducer, state: number): number[] {
  const arcs: number[] = [];
  for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) arcs.push(arc);
  return arcs;
}
