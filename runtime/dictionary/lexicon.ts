import type { Table, Tables } from '../tables.js';
import { BASIC_PLANE, codePointAt, isAlphanumeric } from '../text/characters.js';
import { ENDING_BITS, ENDING_MASK, type Ending } from './layout.js';

export const enum Role {
  /** For a character not met yet. */
  Unknown,
  InWords,
  BetweenWords,
}

/** A dictionary's tables, as `layout.ts` describes them. */
export class Lexicon {
  readonly shapes: Table;
  readonly labels: Table;
  readonly targets: Int32Array;
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
  /** Absent when all are 0. */
  readonly weights: Float64Array | undefined;
  /** With their angle brackets; `tags[0]` is symbol -1. */
  readonly tags: readonly string[];
  /** The characters of the dictionary's `<alphabet>`. */
  readonly letters: ReadonlySet<number>;
  /** What `isWordCharacter` has found so far. */
  readonly characterRoles = new Uint8Array(BASIC_PLANE);
  private readonly tagSymbols: ReadonlyMap<string, number>;

  constructor(tables: Tables) {
    this.shapes = tables.numbers('shapes');
    this.labels = tables.numbers('labels');
    this.targets = tables.get('targets', Int32Array);
    this.inputs = tables.get('inputs', Int32Array);
    this.outputs = tables.get('outputs', Int32Array);
    this.weights = tables.has('weights') ? tables.get('weights', Float64Array) : undefined;
    const [letters, ...tags] = JSON.parse(tables.text('names')) as string[];
    this.tags = tags;
    this.letters = new Set(Array.from(letters, (letter) => codePointAt(letter, 0)));
    this.tagSymbols = new Map(tags.map((tag, index) => [tag, ~index]));
  }

  endingOf(state: number): Ending {
    return this.shapes[state] & ENDING_MASK;
  }

  /** The slot after a state's last arc. */
  arcsEnd(state: number): number {
    return state + (this.shapes[state] >> ENDING_BITS);
  }

  /** The symbol of a tag such as `<n>`, or 0 if the dictionary lacks it. */
  tagSymbol(tag: string): number {
    return this.tagSymbols.get(tag) ?? 0;
  }

  /** A symbol as text, with no escapes. */
  textOf(symbol: number): string {
    if (symbol <= 0) return symbol === 0 ? '' : this.tags[~symbol];
    return symbol < BASIC_PLANE ? String.fromCharCode(symbol) : String.fromCodePoint(symbol);
  }

  isWordCharacter(symbol: number): boolean {
    if (symbol < 0 || symbol >= BASIC_PLANE) return this.roleOf(symbol) === Role.InWords;
    return (this.characterRoles[symbol] ||= this.roleOf(symbol)) === Role.InWords;
  }

  private roleOf(symbol: number): Role {
    return this.letters.has(symbol) || isAlphanumeric(symbol) ? Role.InWords : Role.BetweenWords;
  }
}
