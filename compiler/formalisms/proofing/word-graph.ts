/** Makes the tables of the speller's `WordGraph`. */
import type { Table } from '../../../runtime/tables.js';
import { EPSILON } from '../../automata/alphabet.js';
import { determinise } from '../../automata/determinise.js';
import { minimise } from '../../automata/minimise.js';
import { Nfa, REJECT, START_STATE } from '../../automata/nfa.js';
import { transitionsOf } from '../../automata/transducer.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';

const IN_WORDS = /^[\p{L}·'-]$/u;

function smallLetter(letter: number): number {
  return String.fromCharCode(letter).toLowerCase().charCodeAt(0);
}

/** What the dictionary reads, less multiwords, numbers and punctuation. */
function readingSide({ alphabet, sections }: CompiledDictionary): Nfa {
  const nfa = new Nfa();
  const isKept = Array.from({ length: alphabet.pairCount }, (_, pair) => {
    const input = alphabet.inputs[pair];
    return (
      input === EPSILON ||
      (input > 0 && input <= 0xffff && IN_WORDS.test(String.fromCharCode(input)))
    );
  });
  for (const { transducer } of sections) {
    const states = Array.from({ length: transducer.stateCount }, () => nfa.addState());
    nfa.addEpsilon(START_STATE, states[transducer.initial]);
    states.forEach((source, state) => {
      if (transducer.finals[state]) nfa.accept(source);
      for (const transition of transitionsOf(transducer, state)) {
        const [pair, target] = [transducer.labels[transition], transducer.targets[transition]];
        if (isKept[pair]) nfa.addArc(source, alphabet.inputs[pair], states[target]);
      }
    });
  }
  return nfa;
}

export function emitWordGraph(dictionary: CompiledDictionary): Record<string, Table> {
  const { firstArc, labels, targets, values } = minimise(determinise(readingSide(dictionary)));
  return {
    graphFirstArc: Int32Array.from(firstArc),
    graphLetters: Uint16Array.from(labels),
    graphSmallLetters: Uint16Array.from(labels, smallLetter),
    graphTargets: Int32Array.from(targets),
    graphFinals: Uint8Array.from(values, (value) => (value === REJECT ? 0 : 1)),
  };
}
