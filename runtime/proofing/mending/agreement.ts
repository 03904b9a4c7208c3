/** Mends a phrase whose words disagree. */
import type { Catalogue } from '../catalogue.js';
import { ownTags, type Analysis, type Word } from '../word.js';
import type { Changes, Generator } from './wording.js';

/** A grammar's marks: a word that must agree with the one before it, and a word to look past. */
export const JOINS = '&joins';
export const SKIPPED = '&skipped';

type Features = Catalogue['features'];

/** Each changed word costs 2, and these more: a writer is surest of the noun, and then of the verb. */
const NOUN_COST = 1;
const VERB_COST = 0.5;

export interface Mend {
  readonly changes: Changes;
  readonly cost: number;
}

function costOf(changes: Changes): number {
  const changed = [...changes.keys()].map(({ analyses }) => analyses[0].tags);
  const hasNoun = changed.some((tags) => tags[0] === 'n');
  const hasVerb = changed.some((tags) => tags.includes('p3'));
  return 2 * changes.size + (hasNoun ? NOUN_COST : hasVerb ? VERB_COST : 0);
}

function has(word: Word | undefined, mark: string): boolean {
  return word?.analyses.some(({ tags }) => tags.includes(mark)) ?? false;
}

/** The indices of the words that the marks tie to the word at `index`, its own included. */
export function phraseAround(words: readonly Word[], index: number): number[] {
  const neighbour = (from: number, step: number): number => {
    let place = from + step;
    while (has(words[place], SKIPPED)) place += step;
    return place;
  };
  const phrase = [index];
  while (has(words[phrase[0]], JOINS) && neighbour(phrase[0], -1) >= 0) {
    phrase.unshift(neighbour(phrase[0], -1));
  }
  for (let next = neighbour(index, 1); has(words[next], JOINS); next = neighbour(next, 1)) {
    phrase.push(next);
  }
  return phrase;
}

function product(choices: readonly (readonly string[])[]): string[][] {
  return choices.reduce<string[][]>(
    (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
}

export class Agreement {
  constructor(
    private readonly features: Features,
    private readonly generator: Generator,
  ) {}

  /** The ways to make `words` agree, the cheapest first. */
  mends(words: readonly Word[]): Mend[] {
    const targets = product(this.features.map((values) => values.slice(0, -1)));
    return targets
      .flatMap((target) => this.changesTo(target, words) ?? [])
      .filter((changes) => changes.size > 0)
      .map((changes) => ({ changes, cost: costOf(changes) }))
      .sort((one, other) => one.cost - other.cost);
  }

  /** `target` has a value for each feature. */
  private changesTo(target: readonly string[], words: readonly Word[]): Changes | undefined {
    const changes = new Map<Word, string>();
    for (const word of words) {
      if (word.analyses.some((analysis) => this.fits(analysis, target))) continue;
      const [form] = word.analyses.flatMap((analysis) => this.inflect(analysis, target) ?? []);
      if (form === undefined) return undefined;
      changes.set(word, form);
    }
    return changes;
  }

  private fits({ tags }: Analysis, target: readonly string[]): boolean {
    return this.features.every((values, index) =>
      values.slice(0, -1).every((value) => value === target[index] || !tags.includes(value)),
    );
  }

  /** A dictionary may have the wanted form under the value itself, or under the tag for any. */
  private inflect(analysis: Analysis, target: readonly string[]): string | undefined {
    const choices = ownTags(analysis).map((tag) => {
      const index = this.features.findIndex((values) => values.includes(tag));
      return index < 0 ? [tag] : [target[index], ...this.features[index].slice(-1)];
    });
    return product(choices)
      .map((tags) => this.generator.generate(analysis.lemma, tags))
      .find((form) => form !== undefined);
  }
}
