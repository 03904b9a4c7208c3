import { ESCAPE, UNIT_TEXT } from '../stream/blanks.js';
import { unescape } from '../stream/escapes.js';
import { fieldsOf } from '../stream/fields.js';
import type { Term } from './read.js';
import { headAmong, OPEN_CLASSES, parseReading, type Reading } from './reading.js';
import type { TargetTerm } from './target-term.js';

const BLANK_AND_UNIT = new RegExp(String.raw`((?:${ESCAPE}|[^\\^])*)\^(${UNIT_TEXT})\$`, 'gsy');

/** What the analyser makes of one word. An unknown one has no readings. */
export interface AnalysedWord {
  readonly surface: string;
  readonly lower: string;
  readonly readings: readonly Reading[];
  /** The same readings as stream text. */
  readonly spelt: readonly string[];
}

export function analysedWord(unitText: string): AnalysedWord {
  const fields = fieldsOf(unitText);
  const surface = unescape(fields[0]);
  const spelt = fields.filter((field, index) => index > 0 && field[0] !== '*');
  return { surface, lower: surface.toLowerCase(), readings: spelt.map(parseReading), spelt };
}

/** The spellings under which a word of a text may be a word of a term. */
export function keysOf({ lower, readings }: AnalysedWord): string[] {
  const keys = [lower];
  for (const { lemma, tags } of readings) {
    const key = lemma.toLowerCase();
    if (!keys.includes(key) && OPEN_CLASSES.includes(tags[0])) keys.push(key);
  }
  // No dictionary says how an unknown word inflects, but the plural in -s is widespread.
  if (readings.length === 0 && lower.endsWith('s')) keys.push(lower.slice(0, -1));
  if (readings.length === 0 && lower.endsWith('es')) keys.push(lower.slice(0, -2));
  return keys;
}

function isCapitalised(text: string): boolean {
  return /^\p{Lu}[^\p{Lu}]+$/u.test(text);
}

/** A term's source side, as the analyser reads it. */
export class SourceTerm {
  readonly term: Term;
  /** The same word on both sides means "never translate". */
  readonly isKept: boolean;
  readonly hasCapitals: boolean;
  /** Whether it is a lemma of the pair's dictionary, which the stages can find with no help. */
  readonly isLemma: boolean;
  /** What it becomes, once a text has needed it. */
  targets: readonly TargetTerm[] | undefined = undefined;

  static from(given: Term, analysed: string): SourceTerm {
    const words: AnalysedWord[] = [];
    const gaps: string[] = [];
    let end = 0;
    for (let found; (found = BLANK_AND_UNIT.exec(analysed)); end = BLANK_AND_UNIT.lastIndex) {
      gaps.push(found[1]);
      words.push(analysedWord(found[2]));
    }
    gaps.push(analysed.slice(end).trimEnd());
    return new SourceTerm(given, words, gaps);
  }

  /** @param gaps What stands before each word, and last what follows them all, as in "C++". */
  constructor(
    given: Term,
    readonly words: readonly AnalysedWord[],
    readonly gaps: readonly string[],
  ) {
    this.isKept = given.source === given.target;
    // Spreadsheets and their users capitalise cells, which makes no name of a common word.
    const isLowered =
      isCapitalised(given.source) &&
      isCapitalised(given.target) &&
      !this.isKept &&
      given.partOfSpeech !== 'np' &&
      words[0]?.readings.some(({ tags }) => tags[0] !== 'np');
    this.term = isLowered
      ? { ...given, source: given.source.toLowerCase(), target: given.target.toLowerCase() }
      : given;
    this.hasCapitals = this.term.source !== this.term.source.toLowerCase();
    this.isLemma =
      words.length === 1 &&
      !this.isKept &&
      !this.hasCapitals &&
      this.lemmaReadings().some(({ tags }) => (given.partOfSpeech ?? tags[0]) === tags[0]);
  }

  /** What it may be, the likeliest first. */
  get partsOfSpeech(): string[] {
    const { partOfSpeech } = this.term;
    if (this.isKept || partOfSpeech === 'np') return ['n'];
    if (partOfSpeech !== undefined) return [partOfSpeech];
    if (!this.isLemma) return this.hasCapitals ? ['n'] : ['n', 'adj', 'vblex', 'adv'];
    const own = this.lemmaReadings().map(({ tags }) => tags[0]);
    return [...new Set([...OPEN_CLASSES.filter((tag) => own.includes(tag)), ...own])];
  }

  /** Which of its words inflects when it is this part of speech, or -1. */
  headAs(partOfSpeech: string): number {
    const having = (tag: string): Reading[][] =>
      this.words.map(({ readings }) => readings.filter(({ tags }) => tags[0] === tag));
    const [candidates, adjectives] = [having(partOfSpeech), having('adj')];
    if (partOfSpeech === 'vblex') return candidates[0].length > 0 ? 0 : -1;
    const head = headAmong(candidates, (index) => adjectives[index]?.length > 0);
    const hasGenders = candidates[head]?.[0].tags.length > 2;
    // As in "payment webhook".
    const endsInUnknown =
      head === this.words.length - 2 && this.words[head + 1]?.readings.length === 0;
    return endsInUnknown && !hasGenders && partOfSpeech === 'n' ? head + 1 : head;
  }

  /** False if a unit's text shows at a glance that it does not fit. */
  mayFit(index: number, unitText: string): boolean {
    const { lower, readings } = this.words[index];
    if (/[\\#]/.test(unitText) || readings.some(({ tags }) => tags[0] === 'adj')) return true;
    return unitText.toLowerCase().includes(lower);
  }

  /** A word that the term gives as its lemma, or as an adjective, may stand in any form. */
  fits(index: number, word: AnalysedWord): boolean {
    const { surface, lower, readings } = this.words[index];
    if (this.hasCapitals && surface !== lower)
      return word.surface === surface || word.surface === surface.toUpperCase();
    if (word.lower === lower) return true;
    const keys = keysOf(word);
    const agrees = ({ lemma, tags }: Reading): boolean =>
      index > 0 && tags[0] === 'adj' && keys.includes(lemma.toLowerCase());
    return keys.includes(lower) || readings.some(agrees);
  }

  private lemmaReadings(): Reading[] {
    const isLemma = ({ lemma, joined }: Reading): boolean =>
      joined === '' && lemma.toLowerCase() === this.term.source;
    return this.words[0].readings.filter(isLemma);
  }
}
