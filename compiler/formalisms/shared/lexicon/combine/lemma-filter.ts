import { EPSILON } from '../../../../automata/alphabet.js';
import { determinise } from '../../../../automata/determinise.js';
import { minimise } from '../../../../automata/minimise.js';
import { Nfa, REJECT, START_STATE } from '../../../../automata/nfa.js';
import { TransducerBuilder, type Transducer } from '../../../../automata/transducer.js';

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
    // The reference takes a final state that only multiwords reach for the initial one.
    if (bilingual.finals.some((final, state) => final && !reached.has(state))) {
      output.setFinal(bilingual.initial);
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
    const copies = new Map<number, number>();
    const copyOf = (state: number): number => {
      const copy = copies.get(state) ?? output.addState();
      copies.set(state, copy);
      return copy;
    };
    const tagStates = new Set<number>();
    const queueEndsByFinal = new Map<number, number[]>();
    for (const [queueEnd, queueState] of queueStates) {
      this.forEachMove(queueEnd, (symbol, target) => {
        if (symbol < 0) output.addTransition(start, symbol, copyOf(target));
      });
      for (const state of this.statesAfterQueue(queueEnd)) {
        // In the reference, a multiword with no tags of its own takes only one extra tag.
        if (state !== queueEnd) tagStates.add(state);
        if (!this.bilingual.finals[state]) continue;
        queueEndsByFinal.set(state, [...(queueEndsByFinal.get(state) ?? []), queueState]);
      }
    }
    for (const state of tagStates) {
      this.forEachMove(state, (symbol, target) => {
        output.addTransition(copyOf(state), symbol, copyOf(target));
      });
    }
    for (const [final, ends] of queueEndsByFinal) {
      output.addTransition(copyOf(final), QUEUE_SIGN, this.addQueues(queues, ends));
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

  /** The states from a queue's first tag on. */
  private statesAfterQueue(queueEnd: number): Set<number> {
    const reached = new Set<number>();
    this.forEachMove(queueEnd, (symbol, target) => {
      if (symbol < 0) reached.add(target);
    });
    for (const state of reached) {
      if (state !== queueEnd) this.forEachMove(state, (_symbol, target) => reached.add(target));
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
