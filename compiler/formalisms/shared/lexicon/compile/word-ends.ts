import type { Alphabet } from '../../../../automata/alphabet.js';
import type { Transducer } from '../../../../automata/transducer.js';
import {
  sortTransitions,
  TransducerBuilder,
  transitionsOf,
} from '../../../../automata/transducer.js';
import { WORD_END } from '../model.js';

export function addWordEndPair(alphabet: Alphabet): number {
  const symbol = alphabet.addTag(WORD_END);
  return alphabet.addPair(symbol, symbol);
}

/** Lets a word's end follow each separable rule, in case its author left out the last `<d/>`. */
export function appendWordEnds(transducer: Transducer, wordEnd: number): Transducer {
  const { stateCount, labels, targets, weights, finals } = transducer;
  const builder = new TransducerBuilder(stateCount);
  for (let state = 0; state < stateCount; state++) {
    const arcs = transitionsOf(transducer, state);
    for (const arc of arcs) builder.addTransition(state, labels[arc], targets[arc], weights?.[arc]);
    if (!finals[state]) continue;
    const existing = arcs.find((arc) => labels[arc] === wordEnd);
    const end = existing === undefined ? builder.addState() : targets[existing];
    if (existing === undefined) builder.addTransition(state, wordEnd, end);
    builder.setFinal(state);
    builder.setFinal(end);
  }
  return sortTransitions(builder.build(transducer.initial));
}
