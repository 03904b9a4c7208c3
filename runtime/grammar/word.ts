import type { Unit } from '../stream/unit.js';
import type { Profile, Profiles } from './profile.js';
import { orderAfter, Reading } from './reading.js';
import type { Sets, Signature } from './sets.js';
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
 * and the usual steps are remembered, so that a word that recurs costs no work on its tags. Most
 * rules need only its profile, so its readings are not made until one asks for them.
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
  private analysis: Analysis | undefined = undefined;

  /**
   * @param source Where its analysis is to come from: a word that has more readings, or a reader.
   * @param text The unit that it was read from. Unless `output` is set, that is a plain one.
   * @param places Which of its source's readings it has, in their present order.
   */
  private constructor(
    readonly profile: Profile,
    private readonly source: Word | AnalysisReader | undefined,
    readonly text: string | undefined,
    readonly places: readonly number[] | undefined,
  ) {}

  static analysed(profile: Profile, analysis: Analysis): Word {
    const word = new Word(profile, undefined, undefined, undefined);
    word.analysis = analysis;
    return word;
  }

  static unread(profile: Profile, text: string, reader: AnalysisReader): Word {
    return new Word(profile, reader, text, undefined);
  }

  get form(): Tag {
    return (this.analysis ?? this.analyse()).form;
  }

  get formTags(): Reading | undefined {
    return (this.analysis ?? this.analyse()).formTags;
  }

  get readings(): readonly Reading[] {
    return (this.analysis ?? this.analyse()).readings;
  }

  /** The word with only some readings, which are counted as in `places`. */
  keeping(places: readonly number[], profile: Profile): Word {
    return new Word(profile, this.places === undefined ? this : this.source, this.text, places);
  }

  private analyse(): Analysis {
    const { source, places = [], text = '' } = this;
    if (source instanceof Word) {
      const { form, formTags, readings } = source;
      return (this.analysis = { form, formTags, readings: places.map((at) => readings[at]) });
    }
    const analysis = (source as AnalysisReader).analyse(text);
    analysis.readings.forEach((reading, at) => (reading.signature = this.profile.signatures[at]));
    return (this.analysis = analysis);
  }
}

/** REMOVE fills each gap with the last reading. The order shows in tests such as `NOT 1C`. */
function survivors(doomed: readonly boolean[], keepsOrder: boolean): number[] {
  const left: number[] = [];
  for (let index = 0; index < doomed.length; index++) {
    if (!keepsOrder || !doomed[index]) left.push(index);
  }
  for (let index = doomed.length - 1; index >= 0 && !keepsOrder; index--) {
    if (!doomed[index]) continue;
    left[index] = left[left.length - 1];
    left.pop();
  }
  return left;
}

function areEqual(first: readonly number[], second: readonly number[] = []): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) {
    if (first[index] !== second[index]) return false;
  }
  return true;
}

export class Words {
  /** What stands before each window's first word. */
  readonly start: Word;

  constructor(
    private readonly lexicon: Lexicon,
    private readonly sets: Sets,
    readonly profiles: Profiles,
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
    const { sets } = this;
    const { readings, formTags } = analysis;
    const signatures: Signature[] = [];
    for (const reading of readings) signatures.push(sets.signatureOf(reading));
    return Word.analysed(
      this.profiles.of(signatures, formTags && sets.signatureOf(formTags)),
      analysis,
    );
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
    const left = survivors(doomed, keepsOrder);
    if (left.length === 0) return this.make(word.form, word.formTags, []);
    const { profile } = word;
    const places: number[] = [];
    const signatures: Signature[] = [];
    for (let index = 0; index < left.length; index++) {
      places.push(word.places?.[left[index]] ?? left[index]);
      signatures.push(profile.signatures[left[index]]);
    }
    for (let known = word.narrowed; known !== undefined; known = known.sibling) {
      if (areEqual(places, known.places)) return known;
    }
    const narrowed = word.keeping(
      places.slice(),
      this.profiles.of(signatures, profile.formSignature),
    );
    if (doomed.length <= MOST_READINGS_TO_REMEMBER) {
      narrowed.sibling = word.narrowed;
      word.narrowed = narrowed;
    }
    return narrowed;
  }
}
