import { bondsIn } from '../stream/blanks.js';
import type { StageContext } from '../stream/stage.js';
import { Unit, UnitPool } from '../stream/unit.js';
import { describeChoice } from './readings.js';
import { fieldsOf } from '../stream/fields.js';
import { isMarking, type OutputStyle } from './style.js';

const MORPHEME = /((?:[^\\<+]|\\.)+)((?:<(?:[^\\>]|\\.)+>)+)(#(?:[^\\<+]|\\.)*)?(?:\+(?!$)|$)/sy;
const TAG = /<((?:[^\\>]|\\.)+)>/gs;

/** The expression above backtracks on a stack, which a much longer reading would overflow. */
const LONGEST_PARSED_READING = 100_000;

/** What a generated feature has worked out about one object, by slot. */
export type Facts = (number | undefined)[];

/** With room for the usual few, since an empty array would grow to hold seventeen. */
function noFacts(): Facts {
  return [undefined, undefined];
}

/** One of the parts that `+` joins in a reading. */
export class Morpheme {
  readonly facts = noFacts();

  /** @param lemma With its queue, as in `take# out`. */
  constructor(
    readonly lemma: string,
    readonly tagText: string,
  ) {}

  get tags(): string[] {
    return Array.from(this.tagText.matchAll(TAG), ([, name]) => name);
  }
}

/** The reference stops at a reading of any other form. Here it is one lemma without tags. */
function parseMorphemes(text: string): Morpheme[] {
  const morphemes: Morpheme[] = [];
  MORPHEME.lastIndex = 0;
  do {
    const match = text.length > LONGEST_PARSED_READING ? null : MORPHEME.exec(text);
    if (match === null) return [new Morpheme(text, '')];
    const [, lemma, tags, queue = ''] = match;
    morphemes.push(new Morpheme(lemma + queue, tags));
  } while (MORPHEME.lastIndex < text.length);
  return morphemes;
}

export function spell(morphemes: readonly Morpheme[]): string {
  return morphemes.map(({ lemma, tagText }) => lemma + tagText).join('+');
}

export class Reading {
  readonly facts = noFacts();
  /** The unit that was last written for this choice. */
  written: Unit | undefined = undefined;
  private parsed: Morpheme[] | undefined = undefined;

  constructor(readonly source: string) {}

  get morphemes(): readonly Morpheme[] {
    return (this.parsed ??= parseMorphemes(this.source));
  }

  /** As it is written out: a queue moves in front of its tags. */
  get text(): string {
    return this.source.includes('#') ? spell(this.morphemes) : this.source;
  }
}

/** A unit as the perceptron and the unigram taggers see it. */
export class Cohort {
  readonly facts = noFacts();
  readonly surface: string;
  /** None for an unknown word. */
  readonly readings: readonly Reading[];
  readonly endsSentence: boolean;
  /** The unit that was last written for an unknown word. */
  written: Unit | undefined = undefined;

  constructor(readonly text: string) {
    const fields = fieldsOf(text);
    this.surface = fields[0];
    const isUnknown = fields.length === 1 || fields[1].startsWith('*');
    this.readings = isUnknown ? [] : fields.slice(1).map((source) => new Reading(source));
    this.endsSentence = this.readings.length === 1 && isSentenceEnd(this.readings[0]);
  }
}

function isSentenceEnd(reading: Reading): boolean {
  if (!reading.source.includes('<sent>')) return false;
  return reading.morphemes.length === 1 && reading.morphemes[0].tagText === '<sent>';
}

/** What is generated for any tagger that chooses among whole readings. */
export interface CohortTagger extends OutputStyle {
  readonly file: string;
}

export class CohortWriter {
  private readonly markedUnits = new UnitPool();

  constructor(
    private readonly context: StageContext,
    private readonly tagger: CohortTagger,
    private readonly rule: string,
  ) {}

  /** `chosen` is absent for an unknown word. */
  write(blank: string, cohort: Cohort, chosen: Reading | undefined): void {
    const { out, options, trace } = this.context;
    const isAmbiguous = chosen !== undefined && cohort.readings.length > 1;
    if (isAmbiguous && isMarking(this.tagger, options)) {
      out.unit(blank, this.markedUnits.intern(`=${this.textOf(cohort, chosen)}`));
    } else {
      out.unit(blank, ((chosen ?? cohort).written ??= new Unit(this.textOf(cohort, chosen))));
    }
    if (isAmbiguous && trace) {
      const event = describeChoice(this.rule, this.tagger.file, cohort.text, chosen.source);
      if (event) trace({ ...event, bonds: bondsIn([blank]) });
    }
  }

  private textOf({ text, surface, readings }: Cohort, chosen: Reading | undefined): string {
    if (surface === text) return text;
    const prefix = this.tagger.showSurface ? `${surface}/` : '';
    if (chosen === undefined) return `${prefix}*${surface}`;
    if (!this.tagger.showAll) return prefix + chosen.text;
    const others = readings.map((reading) => reading.text).filter((other) => other !== chosen.text);
    return prefix + [chosen.text, ...others].join('/');
  }
}
