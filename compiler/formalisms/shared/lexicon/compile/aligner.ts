import { EPSILON, EPSILON_PAIR, type Alphabet } from '../../../../automata/alphabet.js';
import { ANY_CHARACTER, ANY_TAG } from '../model.js';
import type { Equivalents } from '../source/acx.js';

/** What comes with a symbol pair wherever an entry spells it. */
export interface PairTraits {
  /** The pairs that read an equivalent character instead. */
  readonly equivalents: readonly number[];
  /** A wildcard of a separable rule matches once or more. */
  readonly repeats: boolean;
  /** It writes a wildcard that it has not read. */
  readonly invents: boolean;
}

const PLAIN: PairTraits = { equivalents: [], repeats: false, invents: false };
const INVENTING_WILDCARDS = 2;

/** Pairs the symbols of two sides from the left, and numbers the pairs as the reference does. */
export class Aligner {
  private readonly traits: (PairTraits | undefined)[] = [];
  private readonly wildcards: readonly (readonly [number, number])[];

  constructor(
    readonly alphabet: Alphabet,
    private readonly equivalents: Equivalents,
    separable: boolean,
  ) {
    const symbols = separable ? [ANY_TAG, ANY_CHARACTER].map((tag) => alphabet.addTag(tag)) : [];
    this.wildcards = [
      ...symbols.map((symbol) => [EPSILON, symbol] as const),
      ...symbols.map((symbol) => [symbol, symbol] as const),
      ...symbols.map((symbol) => [symbol, EPSILON] as const),
    ];
  }

  align(inputs: readonly number[], outputs: readonly number[]): number[] {
    const pairs = new Array<number>(Math.max(inputs.length, outputs.length));
    for (let index = 0; index < pairs.length; index++) {
      const input = index < inputs.length ? inputs[index] : EPSILON;
      const output = index < outputs.length ? outputs[index] : EPSILON;
      const pair = this.alphabet.addPair(input, output);
      while (this.traits.length <= pair) this.traits.push(undefined);
      this.traits[pair] ??= this.findTraits(pair, input, output);
      pairs[index] = pair;
    }
    return pairs;
  }

  traitsOf(pair: number): PairTraits {
    return this.traits[pair] ?? PLAIN;
  }

  /** Whether entries that begin with this pair can share no arc with those that begin otherwise. */
  isIsolated(pair: number): boolean {
    const input = this.alphabet.inputs[pair];
    return pair !== EPSILON_PAIR && ![...this.equivalents].flat(2).includes(input);
  }

  private findTraits(pair: number, input: number, output: number): PairTraits {
    const { alphabet } = this;
    // In the reference, asking whether a pair is a wildcard numbers the wildcards that it is not.
    const wildcard = this.wildcards.findIndex((each) => alphabet.addPair(...each) === pair);
    const others = this.equivalents.get(input) ?? [];
    if (wildcard < 0 && others.length === 0) return PLAIN;
    return {
      equivalents: others.map((other) => alphabet.addPair(other, output)),
      repeats: wildcard >= INVENTING_WILDCARDS,
      invents: wildcard >= 0 && wildcard < INVENTING_WILDCARDS,
    };
  }
}
