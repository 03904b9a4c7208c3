import { Alphabet, EPSILON, EPSILON_PAIR } from '../../../../automata/alphabet.js';
import type { CompiledDictionary } from '../compiled.js';
import type { Direction } from '../model.js';
import { PUNCTUATION, WORD, type AttLabel, type AttTransducer } from './att-kinds.js';
import { splitIntoSections } from './att-sections.js';
import { parseWeight } from './weight.js';

const SPECIAL_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ['@0@', ''],
  ['@_EPSILON_SYMBOL_@', ''],
  ['ε', ''],
  ['@_SPACE_@', ' '],
  ['@_TAB_@', '\t'],
]);

/** Reads what follows the two states on a line of AT&T text, and numbers pairs as they first come. */
export class AttSymbols {
  readonly labels: AttLabel[] = [{ pair: EPSILON_PAIR, weight: 0, kinds: 0 }];
  private readonly alphabet = new Alphabet();
  private readonly letters = new Set<string>();
  /** Few of these texts differ. */
  private readonly chains = new Map<string, number[]>();

  constructor(private readonly direction: Direction) {}

  dictionaryOf(whole: AttTransducer): CompiledDictionary {
    const letters = [...this.letters].sort().join('');
    return { letters, alphabet: this.alphabet, sections: splitIntoSections(whole) };
  }

  /** A symbol of several characters becomes a chain of arcs. Gives what is wrong, if anything is. */
  chainOf(tail: string): number[] | string {
    return this.chains.get(tail) ?? this.readChain(tail);
  }

  private readChain(tail: string): number[] | string {
    const fields = tail.split('\t');
    const weight = parseWeight(fields.at(2) || '0');
    if (fields.length < 2) return 'a transition needs two states, an input and an output';
    if (weight === undefined) return 'a weight must be a number';
    const sides = fields.slice(0, 2);
    if (this.direction === 'rl') sides.reverse();
    const [inputs, outputs] = sides.map((side) => this.symbolsOf(side));
    const length = Math.max(inputs.length, outputs.length, 1);
    const chain = Array.from({ length }, (_, index) => {
      const input = inputs[index] ?? EPSILON;
      const pair = this.alphabet.addPair(input, outputs[index] ?? EPSILON);
      const label = { pair, weight: index === length - 1 ? weight : 0, kinds: kindOf(input) };
      return this.labels.push(label) - 1;
    });
    this.chains.set(tail, chain);
    return chain;
  }

  private symbolsOf(field: string): number[] {
    const text = SPECIAL_SYMBOLS.get(field) ?? field;
    if (text.length > 1 && text.startsWith('<') && text.endsWith('>')) {
      return [this.alphabet.addTag(text)];
    }
    return Array.from(text, (character) => {
      if (isLetter(character)) this.addLetter(character);
      return character.codePointAt(0) ?? EPSILON;
    });
  }

  private addLetter(letter: string): void {
    if (this.letters.has(letter)) return;
    const otherCase = /\p{Ll}/u.test(letter) ? letter.toUpperCase() : letter.toLowerCase();
    this.letters.add(letter);
    if (/[\p{Ll}\p{Lu}]/u.test(letter) && otherCase.length === letter.length) {
      this.letters.add(otherCase);
    }
  }
}

function isLetter(character: string): boolean {
  return !/[\p{P}\p{White_Space}\x1c-\x1f]/u.test(character);
}

function kindOf(symbol: number): number {
  if (symbol <= 0) return 0;
  const character = String.fromCodePoint(symbol);
  if (isLetter(character)) return WORD;
  return /\p{P}/u.test(character) ? PUNCTUATION : 0;
}
