import { sortTransitions, transitionsOf } from '../../compiler/automata/transducer.js';
import type { CompiledDictionary } from '../../compiler/formalisms/shared/lexicon/compiled.js';

/** A dictionary as lines that are equal when its pairs, their order and its automata are. */
export function listing({ letters, alphabet, sections }: CompiledDictionary) {
  const pairs = alphabet.inputs.map(
    (input, pair) => `${alphabet.text(input)}:${alphabet.text(alphabet.outputs[pair])}`,
  );
  const lines = [`letters ${[...new Set(letters)].sort().join('')}`];
  for (const text of pairs) lines.push(`pair ${text}`);
  for (const section of sections.toSorted((one, other) => (one.name < other.name ? -1 : 1))) {
    const transducer = sortTransitions(section.transducer);
    const { stateCount, labels, targets, weights, finals, finalWeights } = transducer;
    lines.push(`section ${section.name} of ${stateCount} states`);
    for (let state = 0; state < stateCount; state++) {
      if (finals[state]) lines.push(`${state} final ${finalWeights?.[state] ?? 0}`);
      for (const arc of transitionsOf(transducer, state)) {
        lines.push(`${state} ${targets[arc]} ${pairs[labels[arc]]} ${weights?.[arc] ?? 0}`);
      }
    }
  }
  return lines;
}
