import { EPSILON } from '../../automata/alphabet.js';
import { determinise } from '../../automata/determinise.js';
import { minimise } from '../../automata/minimise.js';
import { Nfa, REJECT, START_STATE } from '../../automata/nfa.js';
import { TransducerBuilder, type Transducer } from '../../automata/transducer.js';

export const QUEUE_SIGN = '#'.charCodeAt(0);

/**
 * An acceptor of the analyses that a bilingual dictionary translates; its labels are bare symbols.
 * Any `extraTags` may follow an entry. A multiword's queue moves from before the tags to after
 * them, where analysers write it: `take# out<vblex>` accepts `take<vblex><inf># out`.
 */
export function buildLemmaFilter(
  bilingual: Transducer,
  inputs: readonly number[],
  extraTags: readonly number[],
): Transducer {
  return new FilterBuilder(bilingual, inputs, extraTags).build();
}

class FilterBuilder {
  private readonly output: TransducerBuilder;

  constructor(
    private readonly bilingual: Transducer,
    private readonly inputs: readonly number[],
    private readonly extraTags: readonly number[],
  ) {
    this.output = new TransducerBuilder(bilingual.stateCount);
  }

  build(): Transducer {
    const { bilingual, output } = this;
    const reached = new Set([bilingual.initial]);
    for (const state of reached) {
      if (bilingual.finals[state]) output.setFinal(state);
      this.forEachMove(state, (symbol, target) => {
        if (symbol === QUEUE_SIGN) {
          output.addTransition(state, EPSILON, this.addMultiwords(target));
        } else {
          output.addTransition(state, symbol, target);
          reached.add(target);
        }
      });
    }
    return output.build(bilingual.initial);
  }

  private forEachMove(state: number, visit: (symbol: number, target: number) => void): void {
    const { firstTransition, labels, targets, finals } = this.bilingual;
    for (let arc = firstTransition[state]; arc < firstTransition[state + 1]; arc++) {
      visit(this.inputs[labels[arc]], targets[arc]);
    }
    if (finals[state]) for (const tag of this.extraTags) visit(tag, state);
  }

  /**
   * Adds all that follows one `#`, tags first, and returns its start. As in the reference, queues
   * whose tags end in the same state accept each other's tags.
   */
  private addMultiwords(queueStart: number): number {
    const { output } = this;
    const { queues, queueStates } = this.collectQueues(queueStart);
    const start = output.addState();
    const tagStates = new Map<number, number>();
    const queueEndsByFinal = new Map<number, number[]>();
    for (const [queueEnd, queueState] of queueStates) {
      for (const state of this.addTags(start, queueEnd, tagStates)) {
        if (!this.bilingual.finals[state]) continue;
        queueEndsByFinal.set(state, [...(queueEndsByFinal.get(state) ?? []), queueState]);
      }
    }
    for (const [final, state] of tagStates) {
      const ends = queueEndsByFinal.get(final);
      if (ends !== undefined) output.addTransition(state, QUEUE_SIGN, this.addQueues(queues, ends));
    }
    return start;
  }

  /** The text between a `#` and the first tag, and its state for each of the dictionary's. */
  private collectQueues(start: number): { queues: Nfa; queueStates: Map<number, number> } {
    const queues = new Nfa();
    const queueStates = new Map([[start, START_STATE]]);
    for (const [state, source] of queueStates) {
      this.forEachMove(state, (symbol, target) => {
        if (symbol < 0) return;
        const next = queueStates.get(target) ?? queues.addState();
        queueStates.set(target, next);
        queues.addArc(source, symbol, next);
      });
    }
    return { queues, queueStates };
  }

  /** Copies what follows a queue from its first tag on, and returns the states that it covers. */
  private addTags(start: number, queueEnd: number, copies: Map<number, number>): Set<number> {
    const reached = new Set<number>();
    const uncopied = new Set<number>();
    const link = (source: number, symbol: number, target: number): void => {
      if (!copies.has(target)) uncopied.add(target);
      const copy = copies.get(target) ?? this.output.addState();
      copies.set(target, copy);
      this.output.addTransition(source, symbol, copy);
    };
    this.forEachMove(queueEnd, (symbol, target) => {
      if (symbol >= 0) return;
      link(start, symbol, target);
      reached.add(target);
    });
    for (const state of reached) {
      const source = uncopied.has(state) ? copies.get(state) : undefined;
      this.forEachMove(state, (symbol, target) => {
        if (source !== undefined) link(source, symbol, target);
        reached.add(target);
      });
    }
    return reached;
  }

  private addQueues(queues: Nfa, ends: readonly number[]): number {
    queues.values.fill(REJECT);
    for (const end of ends) queues.accept(end);
    const { firstArc, labels, targets, values } = minimise(determinise(queues));
    const states = Array.from(values, () => this.output.addState());
    states.forEach((copy, state) => {
      if (values[state] !== REJECT) this.output.setFinal(copy);
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        this.output.addTransition(copy, labels[arc], states[targets[arc]]);
      }
    });
    return states[START_STATE];
  }
}
