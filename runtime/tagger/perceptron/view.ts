import type { Tables } from '../../tables.js';
import { Cohort, Reading, type Morpheme } from '../cohort.js';
import { LabelMatcher, NO_LABEL } from '../label-matcher.js';
import { Vocabulary, Weights } from '../weights.js';
import type { Hypothesis } from './beam.js';
import { clamp } from './values.js';

/** A word of the sentence, and a morpheme of its reading. */
export type Address = readonly [word: number, part: number];

/** The labels of the tagger definition that a model was trained with. */
export interface CoarseLabels {
  readonly names: readonly string[];
  readonly undefinedLabel: number;
}

/** What a feature sees: the sentence, the choices so far, and the morpheme being scored. */
export class View {
  sentence: readonly Cohort[] = [];
  /** The choices before `word`. */
  before: Hypothesis | undefined = undefined;
  word = 0;
  part = 0;
  /** The first word whose choice has been looked at. */
  earliestChoice = 0;

  readonly weights: Weights;
  readonly vocabulary: Vocabulary;
  private matcher: LabelMatcher | undefined = undefined;

  // Models hold weights for these spellings.
  private readonly beforeStart = new Cohort('!SURF_UNDERFLOW!/!TOK_UNDERFLOW!<!TUF!>');
  private readonly afterEnd = new Cohort('!SURF_OVERFLOW!/!TOK_OVERFLOW!<!TOF!>');
  private readonly unknown = new Reading('!UNTAGGED!<!UT!>');
  /** The reading of `word` that is being scored. */
  chosen = this.unknown;

  constructor(
    private readonly tables: Tables,
    private readonly labels: CoarseLabels,
  ) {
    this.weights = new Weights(tables);
    this.vocabulary = new Vocabulary(tables);
  }

  cohort(word: number): Cohort {
    if (word < 0) return this.beforeStart;
    return word < this.sentence.length ? this.sentence[word] : this.afterEnd;
  }

  /** The reading that the hypothesis gives a word. Later words have none yet. */
  reading(word: number): Reading {
    if (word === this.word) return this.chosen;
    const { readings } = word > this.word ? this.afterEnd : this.cohort(word);
    if (readings.length < 2) return readings.length === 0 ? this.unknown : readings[0];
    if (word < this.earliestChoice) this.earliestChoice = word;
    let choice = this.before;
    while (choice !== undefined && choice.index > word) choice = choice.before;
    return choice?.reading ?? this.unknown;
  }

  morpheme(word: number, part: number): Morpheme {
    const { morphemes } = this.reading(word);
    if (!this.isTagged(word)) return morphemes[0];
    if (part >= 0 && part < morphemes.length) return morphemes[part];
    return (part < 0 ? this.beforeStart : this.afterEnd).readings[0].morphemes[0];
  }

  label({ lemma, tagText }: Morpheme): string {
    const label = (this.matcher ??= new LabelMatcher(this.tables)).labelOfMorpheme(lemma, tagText);
    return this.labels.names[label === NO_LABEL ? this.labels.undefinedLabel : label];
  }

  ambiguity({ readings }: Cohort): string[] {
    return readings.map(({ morphemes }) => morphemes.map((each) => this.label(each)).join('+'));
  }

  isWord(word: number): boolean {
    return word >= 0 && word < this.sentence.length;
  }

  isTagged(word: number): boolean {
    return word >= 0 && word <= this.word;
  }

  isPart(word: number, part: number): boolean {
    return this.isTagged(word) && part >= 0 && part < this.partCount(word);
  }

  partCount(word: number): number {
    return this.reading(word).morphemes.length;
  }

  /** Carries a part beyond its word's reading over into the neighbouring words. */
  carried(word: number, part: number): Address {
    if (!this.isTagged(word)) return [word, part];
    while (part < 0 && word > 0) part += this.partCount(--word);
    while (word < this.word && part >= this.partCount(word)) part -= this.partCount(word++);
    return [word, part];
  }

  clamped(word: number, part: number): Address {
    const nearest = clamp(word, this.word + 1);
    return [nearest, clamp(part, this.partCount(nearest))];
  }
}
