import type { Unit } from '../stream/unit.js';
import type { Profile, Profiles } from './profile.js';
import { orderAfter, Reading } from './reading.js';
import { END_TAG, START_TAG, type Lexicon, type Tag } from './tags/lexicon.js';

/** A word with more has too many ways to be narrowed. */
const MOST_READINGS_TO_REMEMBER = 64;

/** A wordform and its readings. */
export interface Analysis {
  readonly form: Tag;
  /** The tags that stand on the wordform itself, as in `^el<det>/la$`. */
  readonly formTags: Reading | undefined;
  readonly readings: readonly Reading[];
}

export interface AnalysisReader {
  analyse(text: string): Analysis;
}

/**
 * An analysis as the rules see it. It never changes: a rule takes a cohort from one word to another,
 * and the usual steps are remembered, so that a word that recurs costs no work on its tags.
 */
export class Word implements Analysis {
  /** How the stream format printed it. */
  output: Unit | undefined = undefined;
  closed: Word | undefined = undefined;
  /** The words that it has been narrowed to, as a chain through `sibling`. */
  narrowed: Word | undefined = undefined;
  sibling: Word | undefined = undefined;
  /** The SELECT or REMOVE that last led here, by its set: `set` or `~set`. */
  step: number | undefined = undefined;
  private reader: AnalysisReader | undefined = undefined;
  private text = '';

  constructor(
    readonly profile: Profile,
    private analysis: Analysis | undefined,
  ) {}

  get form(): Tag {
    return this.analysed().form;
  }

  get formTags(): Reading | undefined {
    return this.analysed().formTags;
  }

  get readings(): readonly Reading[] {
    return this.analysed().readings;
  }

  /** Lets go of its tags, which few rules need. They are read again from `text` if one does. */
  shed(reader: AnalysisReader, text: string): void {
    this.reader = reader;
    this.text = text;
    this.analysis = undefined;
  }

  private analysed(): Analysis {
    return (this.analysis ??= (this.reader as AnalysisReader).analyse(this.text));
  }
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
    return this.of({
      form,
      formTags,
      readings: readings.length > 0 ? readings : [this.magicReading(form)],
    });
  }

  of(analysis: Analysis): Word {
    return new Word(this.profiles.of(analysis.readings, analysis.formTags), analysis);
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

  /** Takes the doomed readings from a word. */
  narrow(word: Word, doomed: readonly boolean[], keepsOrder: boolean): Word {
    const left = keepsOrder
      ? word.readings.filter((_, index) => !doomed[index])
      : withGapsFilled(word.readings, doomed);
    const isSame = ({ readings }: Word): boolean =>
      readings.length === left.length && readings.every((each, index) => each === left[index]);
    for (let known = word.narrowed; known !== undefined; known = known.sibling) {
      if (isSame(known)) return known;
    }
    const narrowed = this.make(word.form, word.formTags, left);
    if (word.readings.length <= MOST_READINGS_TO_REMEMBER) {
      narrowed.sibling = word.narrowed;
      word.narrowed = narrowed;
    }
    return narrowed;
  }
}
