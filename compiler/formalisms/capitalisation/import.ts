import { CHOICES, Label } from '../../../runtime/capitalisation/labels.js';
import { EPSILON, type Alphabet } from '../../automata/alphabet.js';
import { EPSILON_LABEL, Nfa, START_STATE } from '../../automata/nfa.js';
import { transitionsOf } from '../../automata/transducer.js';
import type { ByteReader } from '../../core/binary/byte-reader.js';
import { readAlphabet, readTransducer } from '../shared/lexicon/lttoolbox-file.js';
import type { CaseAutomaton } from './model.js';

const READ_LABELS: ReadonlyMap<string, number> = new Map([
  ['<ANY_CHAR>', Label.AnyCharacter],
  ['<ANY_UPPER>', Label.AnyUpper],
  ['<ANY_LOWER>', Label.AnyLower],
  ['<ANY_TAG>', Label.AnyTag],
  ['<$$>', Label.Begin],
  // It ends a word or a rule, and what is written next tells which.
  ['<$>', EPSILON_LABEL],
]);

/** Reads what `apertium-compile-caps` writes: a transducer that writes choices and rule numbers. */
export function importCaseRules(reader: ByteReader): CaseAutomaton {
  reader.string(); // the letters of an lttoolbox alphabet, which are not used
  const alphabet = readAlphabet(reader);
  const transducer = readTransducer(reader, { limit: alphabet.pairCount });
  const rules = Array.from({ length: reader.count('weights') }, () => ({
    weight: reader.double(),
  }));
  reader.expectEnd();

  const nfa = new Nfa();
  const states = Array.from({ length: transducer.stateCount }, () => nfa.addState());
  nfa.addEpsilon(START_STATE, states[transducer.initial]);
  states.forEach((state, original) => {
    if (transducer.finals[original] === 1) nfa.accept(state);
    for (const arc of transitionsOf(transducer, original)) {
      const label =
        labelOf(alphabet, transducer.labels[arc], rules.length) ??
        reader.fail('a rule writes what is neither a case nor the number of a rule');
      nfa.addArc(state, label, states[transducer.targets[arc]]);
    }
  });
  return { nfa, tags: alphabet.tags, rules };
}

function labelOf(alphabet: Alphabet, pair: number, ruleCount: number): number | undefined {
  const [input, output] = [alphabet.inputs[pair], alphabet.outputs[pair]];
  if (input > 0) return input <= 0xffff ? Label.FirstCharacter + input : undefined;
  if (input < 0) return READ_LABELS.get(alphabet.text(input)) ?? Label.FirstTag - input - 1;
  if (output === EPSILON) return EPSILON_LABEL;
  const written = alphabet.text(output).slice(1, -1);
  if (/^\d+$/.test(written) && Number(written) < ruleCount)
    return Label.FirstRule + Number(written);
  const choice = CHOICES.findIndex((each) => each === written);
  return choice < 0 ? undefined : Label.FirstChoice + choice;
}
