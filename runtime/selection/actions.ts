import { sortByWeight } from '../dictionary/weight-order.js';
import { rowStarts } from '../rows.js';
import type { Table, Tables } from '../tables.js';
import { PatternTrie } from './pattern-trie.js';

export enum Action {
  Skip,
  Select,
  Remove,
}

/** The summed weight of the rules that ask for one action on one unit. */
export interface Vote {
  readonly action: number;
  weight: number;
}

/** A vote that bears on the translation at an index. */
export interface Verdict {
  readonly selects: boolean;
  readonly translation: number;
  /** The vote's, negated, so that the heaviest sorts first. */
  readonly weight: number;
}

/** What the rules' actions do to a unit's translations. */
export class Actions {
  readonly kinds: Table;
  private readonly firstPattern: Table;
  private readonly patterns: Table;
  private readonly trie: PatternTrie<readonly number[]>;

  constructor(tables: Tables, tags: readonly string[]) {
    this.kinds = tables.numbers('actionKinds');
    this.firstPattern = rowStarts(tables, 'actionPatterns');
    this.patterns = tables.numbers('actionPatterns');
    this.trie = new PatternTrie(tables, 'translation', tags, (patterns) => patterns);
  }

  patternsOf(translations: readonly string[]): (readonly number[])[] {
    return translations.map((translation) => this.trie.match(translation));
  }

  /** Heaviest first. `patterns` is what `patternsOf` gave. */
  verdicts(votes: readonly Vote[], patterns: readonly (readonly number[])[]): Verdict[] {
    const verdicts: Verdict[] = [];
    for (let translation = 0; translation < patterns.length; translation++) {
      for (const { action, weight } of votes) {
        if (!this.isAbout(action, patterns[translation])) continue;
        verdicts.push({
          selects: this.kinds[action] === Action.Select,
          translation,
          weight: -weight,
        });
      }
    }
    if (verdicts.length > 1) sortByWeight(verdicts);
    return verdicts;
  }

  private isAbout(action: number, patterns: readonly number[]): boolean {
    for (let index = this.firstPattern[action]; index < this.firstPattern[action + 1]; index++) {
      if (patterns.includes(this.patterns[index])) return true;
    }
    return false;
  }
}

/** Keeps `votes` in the order of their actions, which breaks ties. */
export function addVote(votes: Vote[], action: number, weight: number): void {
  let index = 0;
  while (index < votes.length && votes[index].action < action) index++;
  if (index === votes.length) votes.push({ action, weight });
  else if (votes[index].action === action) votes[index].weight += weight;
  else votes.splice(index, 0, { action, weight });
}

/** The translations that are left. The last one is never removed, and a removed one never selected. */
export function survivors(
  count: number,
  verdicts: readonly Verdict[],
  onVerdict?: (verdict: Verdict, left: number) => void,
): number[] {
  const kept: number[] = [];
  while (kept.length < count) kept.push(kept.length);
  for (const verdict of verdicts) {
    onVerdict?.(verdict, kept.length);
    const place = kept.indexOf(verdict.translation);
    if (place < 0) continue;
    if (verdict.selects) return [verdict.translation];
    if (kept.length > 1) kept.splice(place, 1);
  }
  return kept;
}
