import type { Table, Tables } from '../tables.js';
import { lowerBound } from './pattern-trie.js';

/** The number of a word that the model does not know. */
export const UNKNOWN_WORD = -1;

/** For each word, weights for some other words, sorted by their numbers. */
class WeightLists {
  private readonly starts: Table;
  private readonly words: Table;
  private readonly weights: Table;

  constructor(tables: Tables, name: string) {
    this.starts = tables.numbers(`${name}Starts`);
    this.words = tables.numbers(`${name}Words`);
    this.weights = tables.numbers(`${name}Weights`);
  }

  get(owner: number, word: number): number | undefined {
    if (owner === UNKNOWN_WORD) return undefined;
    const end = this.starts[owner + 1];
    const index = lowerBound(this.words, this.starts[owner], end, word);
    return index < end && this.words[index] === word ? this.weights[index] : undefined;
  }
}

/** A trained selector's tables. Words of both languages share one numbering, stop words first. */
export class SelectorModel {
  /** By source word: the translation that the dictionary marks as the default. */
  readonly defaults: WeightLists;
  /** By source word: how likely each translation is in any context. */
  readonly priors: WeightLists;
  /** By translation: how much each source word nearby speaks for or against it. */
  readonly cues: WeightLists;
  private numbers: Map<string, number> | undefined = undefined;

  constructor(private readonly tables: Tables) {
    this.defaults = new WeightLists(tables, 'default');
    this.priors = new WeightLists(tables, 'prior');
    this.cues = new WeightLists(tables, 'cue');
  }

  numberOf(key: string): number {
    this.numbers ??= new Map(
      this.tables
        .text('words')
        .split('\0')
        .map((word, number) => [word, number]),
    );
    return this.numbers.get(key) ?? UNKNOWN_WORD;
  }
}
