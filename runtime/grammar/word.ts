import type { Unit } from '../stream/unit.js';
import type { Profile, Profiles } from './profile.js';
import { orderAfter, Reading } from './reading.js';
import { END_TAG, START_TAG, type Lexicon, type Tag } from './tags/lexicon.js';

/** The key of a narrowing holds a bit for each reading, and one for its kind. */
const MOST_READINGS_IN_KEY = 29;

/**
 * A wordform with some readings. It never changes: a rule takes a cohort from one word to another,
 * and the usual steps are remembered, so that a word that recurs costs no work on its tags.
 */
export class Word {
  /** How the stream format printed it. */
  output: Unit | undefined = undefined;
  closed: Word | undefined = undefined;
  /** The words that it has been narrowed to, as a chain through `sibling`. */
  narrowed: Word | undefined = undefined;
  sibling: Word | undefined = undefined;
  key = 0;

  /** @param formTags The tags that stand on the wordform itself, as in `^el<det>/la$`. */
  constructor(
    readonly form: Tag,
    readonly formTags: Reading | undefined,
    readonly readings: readonly Reading[],
    readonly profile: Profile,
  ) {}
}

/** REMOVE fills each gap with the last reading. The order shows in tests such as `NOT 1C`. */
function withGapsFilled(readings: readonly Reading[], doomed: readonly boolean[]): Reading[] {
  const left = readings.slice();
  for (let index = readings.length - 1; index >= 0; index--) {
    if (!doomed[index]) continue;
    left[index] = left[left.length - 1];
    left.pop();
  }
  return left;
}

export class Words {
  /** What stands before each window's first word. */
  readonly start: Word;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly profiles: Profiles,
  ) {
    const tag = lexicon.tag(START_TAG);
    const reading = new Reading([tag], orderAfter(0));
    reading.lemma = START_TAG;
    this.start = this.make(tag, undefined, [reading]);
  }

  make(form: Tag, formTags: Reading | undefined, readings: readonly Reading[]): Word {
    const all = readings.length > 0 ? readings : [this.magicReading(form)];
    return new Word(form, formTags, all, this.profiles.of(all, formTags));
  }

  magicReading(form: Tag): Reading {
    const reading = new Reading([form], orderAfter(0));
    reading.lemma = `"${form.text.slice(2, -2)}"`;
    reading.isMagic = true;
    return reading;
  }

  /** The word with each reading copied and then changed. */
  edit(word: Word, change: (reading: Reading) => void): Word {
    const readings = word.readings.map((reading) => reading.copy());
    readings.forEach(change);
    return this.make(word.form, word.formTags, readings);
  }

  /** The word as the last of a window. */
  close(word: Word): Word {
    return (word.closed ??= this.edit(word, (reading) => reading.add(this.lexicon.tag(END_TAG))));
  }

  narrow(word: Word, doomed: readonly boolean[], keepsOrder: boolean): Word {
    const isKeyed = doomed.length <= MOST_READINGS_IN_KEY;
    let key = keepsOrder ? 1 : 0;
    for (let index = 0; index < doomed.length; index++) if (doomed[index]) key |= 2 << index;
    for (let known = word.narrowed; known !== undefined; known = known.sibling) {
      if (known.key === key) return known;
    }
    const left = keepsOrder
      ? word.readings.filter((_, index) => !doomed[index])
      : withGapsFilled(word.readings, doomed);
    const narrowed = this.make(word.form, word.formTags, left);
    if (isKeyed) {
      narrowed.key = key;
      narrowed.sibling = word.narrowed;
      word.narrowed = narrowed;
    }
    return narrowed;
  }
}
