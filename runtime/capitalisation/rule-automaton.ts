import { BoundedCache } from '../stream/bounded-cache.js';
import type { Table, Tables } from '../tables.js';
import { isUpper } from '../text/characters.js';
import { CHOICES, Label, SEPARATOR } from './labels.js';

/** One character or tag of a word: the labels that accept it. */
type Letter = readonly number[];

export type Spelling = readonly Letter[];

const SYMBOL = /\\.|<[^>]*>|./gs;

/** Where the rules stand between two words. */
export interface Place {
  readonly key: string;
  readonly states: readonly number[];
  /** The rules that end here. */
  readonly rules: readonly number[];
  /** Whether some rule can take a further word. */
  readonly isOpen: boolean;
}

export interface Move {
  /** An index into `CHOICES`. */
  readonly choice: number;
  readonly target: Place;
}

/** Reads whole words with the automaton of all rules. */
export class RuleAutomaton {
  readonly start: Place;
  /** Like `start`, for the first word of a document. */
  readonly beginning: Place;
  private readonly firstArc: Table;
  private readonly labels: Table;
  private readonly targets: Table;
  private readonly tagLabels: ReadonlyMap<string, number>;
  private readonly places = new BoundedCache<string, Place>();

  constructor(tables: Tables, tags: readonly string[]) {
    this.firstArc = tables.numbers('firstArc');
    this.labels = tables.numbers('labels');
    this.targets = tables.numbers('targets');
    this.tagLabels = new Map(tags.map((tag, index) => [tag, Label.FirstTag + index]));
    this.start = this.placeOf([0]);
    this.beginning = this.placeOf([0, ...this.after([0], [Label.Begin])]);
  }

  spell(fields: readonly string[]): Spelling {
    return fields.flatMap((field, index) => [
      ...(index > 0 ? [[SEPARATOR]] : []),
      ...(field.match(SYMBOL) ?? []).map((symbol) => this.labelsOf(symbol)),
    ]);
  }

  movesFrom(place: Place, word: Spelling): Move[] {
    const ends = word.reduce((states, symbol) => this.after(states, symbol), place.states);
    return CHOICES.flatMap((_, choice) => {
      const states = this.after(ends, [Label.FirstChoice + choice]);
      return states.length === 0 ? [] : { choice, target: this.placeOf(states) };
    });
  }

  private labelsOf(symbol: string): Letter {
    if (symbol.length > 1 && symbol.startsWith('<')) {
      return [Label.AnyTag, this.tagLabels.get(symbol) ?? Label.AnyTag];
    }
    const code = symbol.charCodeAt(symbol.length - 1);
    const byCase = isUpper(code) ? Label.AnyUpper : Label.AnyLower;
    return [Label.AnyCharacter, byCase, Label.FirstCharacter + code];
  }

  private after(states: readonly number[], labels: Letter): number[] {
    const reached = new Set<number>();
    for (const state of states) {
      for (let arc = this.firstArc[state]; arc < this.firstArc[state + 1]; arc++) {
        if (labels.includes(this.labels[arc])) reached.add(this.targets[arc]);
      }
    }
    return [...reached];
  }

  private placeOf(states: number[]): Place {
    const key = states.sort((left, right) => left - right).join();
    let place = this.places.get(key);
    if (place === undefined) {
      const labels = states.flatMap((state) => [
        ...this.labels.subarray(this.firstArc[state], this.firstArc[state + 1]),
      ]);
      const ends = new Set(labels.filter((label) => label >= Label.FirstRule));
      const rules = [...ends].map((label) => label - Label.FirstRule).sort((a, b) => a - b);
      const isOpen = labels.some((label) => label < Label.FirstRule && label !== Label.Begin);
      this.places.set(key, (place = { key, states, rules, isOpen }));
    }
    return place;
  }
}
