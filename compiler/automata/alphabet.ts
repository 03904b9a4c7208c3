/**
 * Symbols are numbered as in lttoolbox: a character is its code point, the empty symbol is 0,
 * and tags count down from -1.
 */
export const EPSILON = 0;

/** The label of the pair that reads nothing and writes nothing. */
export const EPSILON_PAIR = 0;

/** Room for every code point and for a million tags, so that a pair fits one exact number. */
const SYMBOL_RANGE = 2 ** 22;

/**
 * A transducer's tags and its (input, output) pairs. Pairs are numbered as first seen, and that
 * order decides the order of analyses.
 */
export class Alphabet {
  private readonly tagSymbols = new Map<string, number>();
  private readonly pairLabels = new Map<number, number>();

  constructor(
    /** With their angle brackets; `tags[0]` is symbol -1. */
    readonly tags: string[] = [],
    /** By label. */
    readonly inputs: number[] = [EPSILON],
    readonly outputs: number[] = [EPSILON],
  ) {
    tags.forEach((tag, index) => this.tagSymbols.set(tag, -index - 1));
    inputs.forEach((input, label) => this.pairLabels.set(pairKey(input, outputs[label]), label));
  }

  get pairCount(): number {
    return this.inputs.length;
  }

  /** The symbol of a tag such as `<n>`, added if new. */
  addTag(tag: string): number {
    let symbol = this.tagSymbols.get(tag);
    if (symbol === undefined) {
      symbol = -this.tags.push(tag);
      this.tagSymbols.set(tag, symbol);
    }
    return symbol;
  }

  findTag(tag: string): number | undefined {
    return this.tagSymbols.get(tag);
  }

  /** The label of a pair of symbols, added if new. */
  addPair(input: number, output: number): number {
    const key = pairKey(input, output);
    let label = this.pairLabels.get(key);
    if (label === undefined) {
      label = this.inputs.push(input) - 1;
      this.outputs.push(output);
      this.pairLabels.set(key, label);
    }
    return label;
  }

  findPair(input: number, output: number): number | undefined {
    return this.pairLabels.get(pairKey(input, output));
  }

  /** A symbol as text, with no escapes. */
  text(symbol: number): string {
    if (symbol === EPSILON) return '';
    return symbol < 0 ? this.tags[-symbol - 1] : String.fromCodePoint(symbol);
  }

  clone(): Alphabet {
    return new Alphabet([...this.tags], [...this.inputs], [...this.outputs]);
  }
}

function pairKey(input: number, output: number): number {
  return input * SYMBOL_RANGE + output;
}
