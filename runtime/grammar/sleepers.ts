// CG-3 leaves a rule out of a window for as long as the window has held none of the tags that the
// rule's target names. Such a rule is asleep. That shows only when a rule inside a WITH wakes one:
// unless the WITH then changes something on its last cohort, CG-3 drops the rest of the pass.

import { rowStarts } from '../rows.js';
import type { Tables } from '../tables.js';
import { partsOf } from './reading.js';
import type { Word } from './word.js';

/** Stands in the table for a rule with no wordform before it. */
export const ANY_FORM = -1;

interface Sleeper {
  readonly stage: number;
  readonly form: number;
  readonly tags: Int32Array;
}

function tagsOf({ readings }: Word): number[] {
  return readings.flatMap(partsOf).flatMap(({ tags }) => tags.flatMap(({ features }) => features));
}

function suits({ form }: Sleeper, word: Word): boolean {
  return form === ANY_FORM || word.form.features.includes(form);
}

export class Sleepers {
  private readonly byTag = new Map<number, Sleeper[]>();
  private held: Word[] = [];
  private hasWoken = false;
  private lastChanged = false;

  /** A row of the table is a rule's stage, its wordform, and the tags that its target names. */
  constructor(tables: Tables) {
    const rows = tables.get('sleepers', Int32Array);
    const starts = rowStarts(tables, 'sleepers');
    for (let index = 1; index < starts.length; index++) {
      const row = rows.subarray(starts[index - 1], starts[index]);
      const sleeper = { stage: row[0], form: row[1], tags: row.subarray(2) };
      for (const tag of sleeper.tags) {
        if (this.byTag.get(tag)?.push(sleeper) === undefined) this.byTag.set(tag, [sleeper]);
      }
    }
  }

  startWindow(): void {
    this.held = [];
    this.hasWoken = false;
  }

  hold(word: Word): void {
    this.held.push(word);
  }

  /** Notes whether a word that an inner rule has made wakes a rule of the stages that are running. */
  noteEdit(before: Word, word: Word, lowStage: number, highStage: number): void {
    if (this.hasWoken) return;
    const had = tagsOf(before);
    const stirred = tagsOf(word)
      .flatMap((tag) => (had.includes(tag) ? [] : (this.byTag.get(tag) ?? [])))
      .filter((each) => each.stage >= lowStage && each.stage <= highStage && suits(each, word));
    if (stirred.length === 0) return;
    const everywhere = new Set(this.held.flatMap(tagsOf));
    this.hasWoken = stirred.some((sleeper) => {
      const seen =
        sleeper.form === ANY_FORM
          ? everywhere
          : new Set(this.held.filter((other) => suits(sleeper, other)).flatMap(tagsOf));
      return !sleeper.tags.some((tag) => seen.has(tag));
    });
  }

  noteTurn(changed: boolean): void {
    this.lastChanged = changed;
  }

  /** Asked once a rule has been through the window. */
  endsPass(): boolean {
    const ends = this.hasWoken && !this.lastChanged;
    this.hasWoken = false;
    return ends;
  }
}
