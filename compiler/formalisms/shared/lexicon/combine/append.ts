import type { Alphabet } from '../../../../automata/alphabet.js';
import { sortTransitions, type Transducer } from '../../../../automata/transducer.js';
import type { CompiledDictionary } from '../compiled.js';
import { byName } from './sections.js';

/** As `lt-append`: the sections of both. Where names clash, the second one's section stays. */
export function appendDictionary(
  first: CompiledDictionary,
  second: CompiledDictionary,
  onReplace: (name: string) => void,
): CompiledDictionary {
  const alphabet = first.alphabet.clone();
  const sections = new Map(first.sections.map((section) => [section.name, section]));
  for (const { name, transducer } of byName(second.sections)) {
    if (sections.has(name)) onReplace(name);
    sections.set(name, { name, transducer: moveInto(alphabet, transducer, second.alphabet) });
  }
  const letters = [...new Set(first.letters + second.letters)].sort().join('');
  return { letters, alphabet, sections: [...sections.values()] };
}

function moveInto(target: Alphabet, transducer: Transducer, source: Alphabet): Transducer {
  const pairs = [...new Set(transducer.labels.toSorted())];
  const symbols = Int32Array.from(
    pairs.flatMap((pair) => [source.inputs[pair], source.outputs[pair]]),
  );
  const move = (symbol: number): number =>
    symbol < 0 ? target.addTag(source.text(symbol)) : symbol;
  // The reference numbers the new tags first, from the last defined to the first.
  symbols.sort().forEach(move);
  const moved = new Int32Array(source.pairCount);
  for (const pair of pairs) {
    moved[pair] = target.addPair(move(source.inputs[pair]), move(source.outputs[pair]));
  }
  return sortTransitions({ ...transducer, labels: transducer.labels.map((pair) => moved[pair]) });
}
