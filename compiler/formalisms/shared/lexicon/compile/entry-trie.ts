import { StateLimitError } from '../../../../automata/determinise.js';
import { NO_STATE, type Dfa } from '../../../../automata/dfa.js';
import { EPSILON_LABEL, Nfa, REJECT, START_STATE } from '../../../../automata/nfa.js';
import type { WeightedLabels } from '../../../../automata/weighted.js';
import type { Aligner } from './aligner.js';
import { ArcIndex } from './arc-index.js';

/**
 * An automaton that entries are added to. Where a state already has an arc for a symbol pair, an
 * entry follows it, whatever its weight and wherever it leads. The reference does the same, and
 * its weights, equivalent characters and repeated paradigms mean what they do because of that.
 */
export class EntryTrie {
  readonly nfa = new Nfa();
  private readonly arcs = new ArcIndex();

  constructor(
    private readonly aligner: Aligner,
    private readonly labels: WeightedLabels,
    private readonly stateLimit: number,
  ) {}

  /** Adds a run of symbol pairs, with the weight on its last, and returns the state after it. */
  addRun(start: number, pairs: readonly number[], weight: number): number {
    if (pairs.length === 0) return this.nfa.extend(start, EPSILON_LABEL);
    let state = start;
    for (let index = 0; index < pairs.length; index++) {
      state = this.addPair(state, pairs[index], index === pairs.length - 1 ? weight : 0);
    }
    return state;
  }

  /** Adds an automaton whose final states end an entry, and returns its start. */
  addEnding(dfa: Dfa): number {
    const base = this.copy(dfa);
    dfa.values.forEach((value, state) => this.nfa.accept(base + state, value));
    return base;
  }

  /** Adds an automaton after a state, and returns a new state that follows its final ones. */
  addClosed(start: number, dfa: Dfa): number {
    const { nfa } = this;
    const base = this.copy(dfa);
    const end = nfa.addState();
    nfa.addEpsilon(start, base);
    dfa.values.forEach((value, state) => value === REJECT || nfa.addEpsilon(base + state, end));
    return end;
  }

  /** As `addClosed`, but an entry goes on from a sole final state, and along its loops. */
  addOpen(start: number, dfa: Dfa): number {
    const { values, firstArc } = dfa;
    const final = values.indexOf(0);
    const loops = final === values.lastIndexOf(0) && firstArc[final] < firstArc[final + 1];
    if (!loops) return this.addClosed(start, dfa);
    const base = this.copy(dfa);
    this.nfa.addEpsilon(start, base);
    this.offerArcs(base, dfa);
    return base + final;
  }

  /** Adds a finished automaton for further entries to branch from, and returns its start. */
  reopen(dfa: Dfa): number {
    const base = this.addEnding(dfa);
    this.nfa.addEpsilon(START_STATE, base);
    this.offerArcs(base, dfa);
    return base;
  }

  private addPair(state: number, pair: number, weight: number): number {
    let target = this.arcs.find(state, pair);
    if (target === NO_STATE) {
      target = this.nfa.extend(state, this.labels.labelOf(pair, weight));
      this.arcs.add(state, pair, target);
    }
    const { repeats, equivalents } = this.aligner.traitsOf(pair);
    if (repeats) this.link(target, pair, target, 0);
    for (let index = 0; index < equivalents.length; index++) {
      this.link(state, equivalents[index], target, weight);
    }
    return target;
  }

  private link(state: number, pair: number, target: number, weight: number): void {
    const known = this.arcs.find(state, pair);
    if (known === target) return;
    if (known === NO_STATE) this.arcs.add(state, pair, target);
    this.nfa.addArc(state, this.labels.labelOf(pair, weight), target);
  }

  private offerArcs(base: number, { firstArc, labels, targets, values }: Dfa): void {
    for (let state = 0; state < values.length; state++) {
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        const pair = this.labels.pairOf(labels[arc]);
        if (this.arcs.find(base + state, pair) !== NO_STATE) continue;
        this.arcs.add(base + state, pair, base + targets[arc]);
      }
    }
  }

  /** Returns the number that the automaton's first state gets. */
  private copy({ firstArc, labels, targets, values }: Dfa): number {
    const { nfa, stateLimit } = this;
    const base = nfa.stateCount;
    if (base + values.length > stateLimit) throw new StateLimitError(stateLimit);
    for (let state = 0; state < values.length; state++) {
      nfa.addState();
      for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
        nfa.addArc(base + state, labels[arc], base + targets[arc]);
      }
    }
    return base;
  }
}
