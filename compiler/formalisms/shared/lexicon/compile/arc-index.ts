import { NO_STATE } from '../../../../automata/dfa.js';
import { IntList } from '../../../../automata/int-list.js';

/** The target of each state's arc for a symbol pair. Most states of a trie have only one arc. */
export class ArcIndex {
  private readonly firstPairs = new IntList();
  private readonly firstTargets = new IntList();
  /** By pair, then by state. */
  private readonly laterTargets = new Map<number, Map<number, number>>();

  /** `NO_STATE` if there is no such arc. */
  find(state: number, pair: number): number {
    if (state >= this.firstPairs.length) return NO_STATE;
    if (this.firstPairs.items[state] === pair) return this.firstTargets.items[state];
    return this.laterTargets.get(pair)?.get(state) ?? NO_STATE;
  }

  /** For an arc that `find` does not know. */
  add(state: number, pair: number, target: number): void {
    const { firstPairs, firstTargets, laterTargets } = this;
    while (firstPairs.length <= state) {
      firstPairs.push(0);
      firstTargets.push(NO_STATE);
    }
    if (firstTargets.items[state] === NO_STATE) {
      firstPairs.items[state] = pair;
      firstTargets.items[state] = target;
    } else {
      laterTargets.set(
        pair,
        (laterTargets.get(pair) ?? new Map<number, number>()).set(state, target),
      );
    }
  }
}
