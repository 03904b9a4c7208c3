import { Alphabet } from '../../../../automata/alphabet.js';
import { sortTransitions, type Transducer } from '../../../../automata/transducer.js';
import type { Assembler } from './assembler.js';
import type { Path } from './plan.js';

const UNSEEN = -1;

/** After edits, the numbers that the symbol pairs would have had in a compilation from scratch. */
export class PairOrder {
  readonly alphabet: Alphabet;
  private readonly numbers: Int32Array;

  /** The first `settled` pairs come from the paradigms, and keep their numbers. */
  constructor(
    private readonly assembler: Assembler,
    settled: number,
  ) {
    const { tags, inputs, outputs, pairCount } = assembler.aligner.alphabet;
    this.alphabet = new Alphabet([...tags], inputs.slice(0, settled), outputs.slice(0, settled));
    this.numbers = new Int32Array(pairCount).map((_zero, pair) => (pair < settled ? pair : UNSEEN));
  }

  /** Takes the entries of the sections in the order of the file. */
  visit({ steps }: Path): void {
    const { aligner, labels } = this.assembler;
    for (const step of steps) {
      if (Array.isArray(step)) {
        for (let index = 0; index < step.length; index++) {
          this.number(step[index]);
          const { equivalents } = aligner.traitsOf(step[index]);
          if (equivalents.length > 0) equivalents.forEach((pair) => this.number(pair));
        }
      } else if (step.kind === 'pattern') {
        for (const label of step.nfa.labels) this.number(labels.pairOf(label));
      }
    }
  }

  apply(transducer: Transducer): Transducer {
    const { numbers } = this;
    if (numbers.every((number, pair) => number === pair || number === UNSEEN)) return transducer;
    return sortTransitions({
      ...transducer,
      labels: transducer.labels.map((pair) => numbers[pair]),
    });
  }

  private number(pair: number): void {
    if (this.numbers[pair] !== UNSEEN) return;
    const { inputs, outputs } = this.assembler.aligner.alphabet;
    this.numbers[pair] = this.alphabet.addPair(inputs[pair], outputs[pair]);
  }
}
