import { Alphabet } from '../../automata/alphabet.js';
import { TransducerBuilder } from '../../automata/transducer.js';
import { ANY_CHARACTER, ANY_TAG, type LabelPatterns } from './model.js';

/** Where a multiword's invariable part, such as `# out`, may follow. */
export const QUEUE = '<QUEUE>';
const QUEUE_STARTS = ['_', ' ', '#'].map((character) => character.charCodeAt(0));

/** Code units, tags in their brackets, wildcards and queues. */
export type Pattern = readonly string[];

/** `*` in a lemma is one character or more, and as a tag it is one tag or more. */
export function itemPattern(lemma: string, tags: string): Pattern {
  return [
    ...(lemma || '*').split('').map((letter) => (letter === '*' ? ANY_CHARACTER : letter)),
    ...(tags || '*').split('.').map((tag) => (tag === '*' ? ANY_TAG : `<${tag}>`)),
  ];
}

/**
 * Patterns share their beginnings, loops and queues included, as in the reference. So one pattern
 * can widen another, and tagger definitions were tuned with that.
 */
class PatternTrie {
  private readonly alphabet = new Alphabet([ANY_TAG, ANY_CHARACTER, QUEUE]);
  /** By state and symbol, the targets in the order in which they were added. */
  private readonly states = [new Map<number, number[]>()];
  private readonly finalLabels = new Map<number, number>();

  add(pattern: Pattern, label: number): void {
    // There are two after a queue, which may be left out.
    let ends = [0];
    for (const item of pattern) {
      if (item !== QUEUE) ends = [this.addItem(ends, item)];
      else if (ends.length === 1) ends = [this.addQueue(ends[0]), ends[0]];
    }
    for (const state of ends) if (!this.finalLabels.has(state)) this.finalLabels.set(state, label);
  }

  build(): LabelPatterns {
    const builder = new TransducerBuilder(this.states.length);
    this.states.forEach((arcs, state) => {
      for (const [symbol, targets] of [...arcs].sort(([first], [second]) => first - second)) {
        for (const target of targets) builder.addTransition(state, symbol, target);
      }
    });
    for (const state of this.finalLabels.keys()) builder.setFinal(state);
    return { tags: this.alphabet.tags, acceptor: builder.build(0), finalLabels: this.finalLabels };
  }

  private addItem(ends: readonly number[], item: string): number {
    const symbol = item.length === 1 ? item.charCodeAt(0) : this.alphabet.addTag(item);
    const target = this.advance(ends[0], symbol);
    for (const end of ends) this.link(end, symbol, target);
    if (item === ANY_TAG || item === ANY_CHARACTER) this.link(target, symbol, target);
    return target;
  }

  private addQueue(state: number): number {
    const queue = this.advance(state, QUEUE_STARTS[0]);
    for (const symbol of QUEUE_STARTS) this.link(state, symbol, queue);
    this.link(queue, this.alphabet.addTag(ANY_CHARACTER), queue);
    return queue;
  }

  /** The state that a symbol leads to, which is a new one if there is none. */
  private advance(state: number, symbol: number): number {
    const targets = this.states[state].get(symbol);
    if (targets === undefined) return this.states.push(new Map()) - 1;
    return targets.find((target) => target !== state) ?? state;
  }

  private link(state: number, symbol: number, target: number): void {
    const targets = this.states[state].get(symbol) ?? [];
    if (!targets.includes(target)) this.states[state].set(symbol, [...targets, target]);
  }
}

export function compilePatterns(byLabel: readonly (readonly Pattern[])[]): LabelPatterns {
  const trie = new PatternTrie();
  byLabel.forEach((patterns, label) => patterns.forEach((pattern) => trie.add(pattern, label)));
  return trie.build();
}
