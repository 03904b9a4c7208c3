import type { Graph, Rooted } from '../graph.js';
import { START_STATE } from '../nfa.js';
import { PairGraph } from '../pair-graph.js';
import { type Fst, Labels } from './fst.js';
import { Mirror } from './lineage.js';
import type { Memory } from './memory.js';
import { reachable } from './reachable.js';

/** What an operation that pairs the states of two transducers keeps from edit to edit. */
export class Pairing {
  readonly labels: Labels;
  readonly output: PairGraph;
  private readonly mirrors: readonly Mirror[];
  private readonly family = [Symbol('product')];

  /** Without a `memory` there will be no edit, and so states need no names. */
  constructor(symbols: readonly string[], { values, labels }: Graph, memory: Memory | undefined) {
    this.labels = new Labels(symbols);
    this.output = new PairGraph(2 * values.length, 2 * labels.length);
    this.mirrors = memory ? [new Mirror(), new Mirror()] : [];
  }

  get size(): number {
    return this.output.stateCount;
  }

  take(side: 0 | 1, fst: Fst, prepare: (fresh: Fst) => Graph): Rooted {
    return (
      this.mirrors.at(side)?.absorb(fst, prepare) ?? { graph: prepare(fst), start: START_STATE }
    );
  }

  resultFrom(start: number, deadEnds: 'with dead ends' | 'connected'): Fst {
    const { output, labels: own, family } = this;
    const labels = new Labels(own.symbols);
    const { graph, origins: names } = reachable(
      { graph: output.finish(), start },
      own.inputs.length,
      (label) => labels.label(own.inputs[label], own.outputs[label], own.weights[label]),
      { live: deadEnds === 'connected' ? output.live() : undefined },
    );
    return {
      labels,
      graph,
      lineage: this.mirrors.length > 0 ? { names, family, order: [] } : undefined,
    };
  }
}
