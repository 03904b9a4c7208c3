import type { Category } from '../categories.js';
import { usualCost } from './edits.js';

/** What `pairsmith train speller` learns. Costs are minus the natural logarithm of a chance. */
export interface SpellerModel {
  /** By `TYPED>MEANT`. */
  readonly edits: Readonly<Record<string, number>>;
  /** How often the corpus has each form, in small letters, and each lemma. */
  readonly words: Readonly<Record<string, number>>;
  readonly lemmas: Readonly<Record<string, number>>;
  /** By `FIRST SECOND`: the cost of two categories in a row, below 0 where they attract. */
  readonly neighbours: Readonly<Record<string, number>>;
}

export const UNTRAINED: SpellerModel = { edits: {}, words: {}, lemmas: {}, neighbours: {} };

/** A form that the corpus lacks counts as seen this often, plus a share of its lemma's count. */
const UNSEEN = 0.1;
const LEMMA_SHARE = 0.02;

export class Costs {
  private readonly edits: ReadonlyMap<string, number>;
  private readonly words: ReadonlyMap<string, number>;
  private readonly lemmas: ReadonlyMap<string, number>;
  private readonly total: number;

  constructor(private readonly model: SpellerModel) {
    this.edits = new Map(Object.entries(model.edits));
    this.words = new Map(Object.entries(model.words));
    this.lemmas = new Map(Object.entries(model.lemmas));
    this.total = [...this.words.values()].reduce((sum, count) => sum + count, 1000);
  }

  readonly ofEdit = (typed: string, meant: string): number =>
    this.edits.get(`${typed}>${meant}`) ?? usualCost(typed, meant);

  ofWord(form: string, lemmas: readonly string[]): number {
    const ofLemma = Math.max(0, ...lemmas.map((lemma) => this.lemmas.get(lemma) ?? 0));
    const count = (this.words.get(form) ?? 0) + UNSEEN + LEMMA_SHARE * ofLemma;
    return Math.log(this.total / count);
  }

  /** Each word may be of any of its categories. */
  ofNeighbours(firsts: readonly Category[], seconds: readonly Category[]): number {
    const costs = firsts.flatMap((first) =>
      seconds.map((second) => this.model.neighbours[`${first} ${second}`] ?? 0),
    );
    return costs.length === 0 ? 0 : Math.min(...costs);
  }
}
