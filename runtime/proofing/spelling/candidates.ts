import { BoundedCache } from '../../stream/bounded-cache.js';
import type { Parts, WordFinder } from '../word-finder.js';
import { align } from './edits.js';
import type { Costs } from './model.js';
import type { Spellings } from './spellings.js';
import type { WordGraph } from './word-graph.js';

export interface Candidate {
  readonly form: string;
  /** For two words, those of the first with the parts of the second. */
  readonly readings: readonly Parts[];
  /** Of the edits alone. */
  readonly editCost: number;
  /** Of the edits, and of how rare the word is. */
  readonly cost: number;
}

const MOST_EDITS = 3;
/** A longer run of letters gets no suggestion. */
const LONGEST_WORD = 50;
/** The search stops widening once it has so many candidates. */
const ENOUGH = 5;
const MOST_KEPT = 20;
const CAPITAL_COST = 4;
const CLITIC_COST = 2;
/** `l` for `l·l` is one slip, and as common as a missing accent. */
const PLAINER_COST = 3;
/** No edit is cheaper by default, so a candidate this near makes a third edit pointless. */
const NEAR_COST = 9;
const CACHED_WORDS = 2048;

/** What an unknown word may have been meant as, whatever its context. */
export class CandidateFinder {
  private readonly known = new BoundedCache<string, readonly Candidate[]>(CACHED_WORDS);

  constructor(
    private readonly graph: WordGraph,
    private readonly dictionary: WordFinder,
    private readonly costs: Costs,
    private readonly spellings: Spellings,
  ) {}

  /** `typed` is in small letters. The cheapest comes first. */
  of(typed: string): readonly Candidate[] {
    if (typed.length > LONGEST_WORD) return [];
    const candidates = this.known.get(typed) ?? this.search(typed);
    this.known.set(typed, candidates);
    return candidates;
  }

  private search(typed: string): Candidate[] {
    const found = new Map<string, Candidate>();
    for (const restored of this.spellings.restored(typed)) {
      for (const form of this.graph.near(restored, 0)) {
        found.set(form, this.edited(typed, form, PLAINER_COST));
      }
    }
    for (let edits = 1; edits <= Math.min(MOST_EDITS, typed.length); edits++) {
      const hasNear = [...found.values()].some(({ editCost }) => editCost <= NEAR_COST);
      if (found.size >= ENOUGH || (edits === MOST_EDITS && hasNear)) break;
      for (const near of this.graph.near(typed, edits)) {
        const form = this.spellings.standard(near);
        if (!found.has(form)) found.set(form, this.edited(typed, form));
      }
    }
    return [...found.values(), ...this.runTogether(typed)]
      .filter(({ readings }) => readings.length > 0)
      .sort((one, other) => one.cost - other.cost)
      .slice(0, MOST_KEPT);
  }

  private edited(typed: string, form: string, knownCost?: number): Candidate {
    const small = form.toLowerCase();
    const readings = this.dictionary.readingsOf(form);
    const editCost = knownCost ?? align(typed, small, this.costs.ofEdit).cost;
    const rarity = this.rarityOf(small, readings) + (small === form ? 0 : CAPITAL_COST);
    return { form, readings, editCost, cost: editCost + rarity };
  }

  private rarityOf(form: string, readings: readonly Parts[]): number {
    const lemmas = readings.map(([{ lemma }]) => lemma);
    return this.costs.ofWord(form, lemmas) + (/[-']./.test(form) ? CLITIC_COST : 0);
  }

  /** Two words with no space, or no apostrophe, between them. */
  private *runTogether(typed: string): Generator<Candidate> {
    for (let cut = 1; cut < typed.length; cut++) {
      const second = typed.slice(cut);
      const seconds = this.dictionary.readingsOf(second);
      for (const joint of seconds.length === 0 ? [] : [' ', "'"]) {
        const first = (typed.slice(0, cut) + joint).trim();
        const firsts = this.dictionary.readingsOf(first);
        if (firsts.length === 0 || (joint === "'" && !/^h?[aeiou]/.test(second.normalize('NFD')))) {
          continue;
        }
        const editCost = this.costs.ofEdit('', joint);
        const rarity = this.rarityOf(first, firsts) + this.rarityOf(second, seconds);
        const readings = firsts.flatMap((one) => seconds.map((other) => [...one, ...other]));
        const form = typed.slice(0, cut) + joint + second;
        yield { form, readings, editCost, cost: editCost + rarity };
      }
    }
  }
}
