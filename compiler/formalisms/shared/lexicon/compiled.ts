import type { Alphabet } from '../../../automata/alphabet.js';
import type { Transducer } from '../../../automata/transducer.js';

/** A dictionary in one direction, as compiled from source or imported from a `.bin` file. */
export interface CompiledDictionary {
  /** The characters of `<alphabet>`: they belong to words, as every letter and digit does. */
  readonly letters: string;
  readonly alphabet: Alphabet;
  /** In any order: look-up takes them by name, as the reference does. */
  readonly sections: readonly CompiledSection[];
}

export interface CompiledSection {
  /** The section's id and type, as in `main@standard`. */
  readonly name: string;
  /** Its labels are pairs of the dictionary's alphabet. */
  readonly transducer: Transducer;
}
