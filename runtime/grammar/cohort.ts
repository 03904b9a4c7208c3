import type { Profile } from './profile.js';
import { NOTHING, type Reading } from './reading.js';
import type { Window } from './window.js';
import type { Word } from './word.js';

/** Where a cohort keeps the readings that it has lost. */
export type Discard = 'deleted' | 'delayed' | 'ignored';

/** What only a few cohorts have. */
export class Extras {
  deleted: readonly Reading[] = NOTHING;
  delayed: readonly Reading[] = NOTHING;
  ignored: readonly Reading[] = NOTHING;
  /** The cohorts that followed it until they were removed. */
  removed: readonly Cohort[] = NOTHING;
  isRemoved = false;
  /** The cohort that it stood after when it was removed. */
  followed: Cohort | undefined = undefined;
  parent: Cohort | undefined = undefined;
  /** In the order of their numbers. */
  children: readonly Cohort[] = NOTHING;
  /** The numbers of the related cohorts, by relation. Defined once any relation involves it. */
  relations: Map<string, readonly number[]> | undefined = undefined;
  /** Rules whose target it once failed, and which CG-3 therefore does not try on it again. */
  retired: readonly number[] = NOTHING;
  /** Sets that a test with `T` or `t` missed, and that CG-3 1.3 then takes the cohort to lack. */
  missed: readonly number[] = NOTHING;
}

export const NO_EXTRAS: Readonly<Extras> = new Extras();

/** A word at its place in the text. */
export class Cohort {
  /** That of its word, a load nearer. */
  profile: Profile;
  /**
   * The sets that tests can still find in its sub-readings. Once a test has missed a set on the
   * main readings, CG-3 takes it that the cohort lacks the set, and does not look again.
   */
  partSets: readonly number[];
  position = 0;
  /** What follows it in the stream, up to the next cohort. */
  text = '';
  wordBlank = '';
  extras: Readonly<Extras> = NO_EXTRAS;

  /** @param number Counts the cohorts of a document. */
  constructor(
    public word: Word,
    public sentence: Window,
    readonly number: number,
  ) {
    this.profile = word.profile;
    this.partSets = word.profile.partSets;
  }

  forget(set: number): void {
    if (this.partSets.includes(set)) this.partSets = this.partSets.filter((each) => each !== set);
  }

  /** Itself, or once it has been removed, the living cohort that it follows. */
  standIn(): Cohort {
    return this.extras.followed?.standIn() ?? this;
  }

  miss(set: number): void {
    this.own().missed = [...this.extras.missed, set];
  }

  setWord(word: Word): void {
    this.word = word;
    this.profile = word.profile;
  }

  /** Its extras, to be changed. */
  own(): Extras {
    if (this.extras === NO_EXTRAS) this.extras = new Extras();
    return this.extras;
  }
}

/** Hands the removed cohorts that follow one cohort to another. */
export function passOnRemoved(from: Cohort, to: Cohort): void {
  if (from.extras.removed.length === 0) return;
  to.own().removed = [...to.extras.removed, ...from.extras.removed];
  from.own().removed = NOTHING;
}
