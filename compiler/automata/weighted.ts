/**
 * Lets transducers through `determinise` and `minimise`. As in lttoolbox, a symbol pair with a
 * weight is a label of its own, and the weights of empty arcs and of final states are lost.
 */
import { EPSILON_PAIR } from './alphabet.js';
import type { Dfa } from './dfa.js';
import { REJECT, START_STATE, type Nfa } from './nfa.js';
import { sortTransitions, type Transducer } from './transducer.js';

/** The label of a pair with no weight. Such labels are even, and keep the order of their pairs. */
export function pairLabel(pair: number): number {
  return pair << 1;
}

export class WeightedLabels {
  private readonly labels = new Map<string, number>();
  private readonly pairs: number[] = [];
  private readonly weights: number[] = [];

  labelOf(pair: number, weight: number): number {
    if (weight === 0 || pair === EPSILON_PAIR) return pairLabel(pair);
    const key = `${pair} ${weight}`;
    let label = this.labels.get(key);
    if (label === undefined) {
      label = (this.pairs.length << 1) | 1;
      this.pairs.push(pair);
      this.weights.push(weight);
      this.labels.set(key, label);
    }
    return label;
  }

  pairOf(label: number): number {
    return label & 1 ? this.pairs[label >> 1] : label >> 1;
  }

  weightOf(label: number): number {
    return label & 1 ? this.weights[label >> 1] : 0;
  }

  /** Adds a copy of a transducer to what an automaton accepts. */
  unite(nfa: Nfa, transducer: Transducer): void {
    const { stateCount, firstTransition, labels, targets, weights, finals } = transducer;
    const base = nfa.stateCount;
    for (let state = 0; state < stateCount; state++) {
      nfa.accept(nfa.addState(), finals[state] ? 0 : REJECT);
      for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) {
        nfa.addArc(
          base + state,
          this.labelOf(labels[arc], weights?.[arc] ?? 0),
          base + targets[arc],
        );
      }
    }
    nfa.addEpsilon(START_STATE, base + transducer.initial);
  }

  toTransducer({ firstArc, labels, targets, values }: Dfa): Transducer {
    const transducer: Transducer = {
      initial: START_STATE,
      stateCount: values.length,
      firstTransition: new Uint32Array(firstArc),
      labels: labels.map((label) => this.pairOf(label)),
      targets: new Uint32Array(targets),
      finals: new Uint8Array(values.map((value) => Number(value !== REJECT))),
    };
    if (!labels.some((label) => label & 1)) return transducer;
    const weights = Float64Array.from(labels, (label) => this.weightOf(label));
    return sortTransitions(
      { ...transducer, weights },
      (one, other) => weights[one] - weights[other],
    );
  }
}
