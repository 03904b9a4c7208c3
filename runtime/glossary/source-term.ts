import { ESCAPE, UNIT_TEXT } from '../stream/blanks.js';
import { unescape } from '../stream/escapes.js';
import { fieldsOf } from '../stream/fields.js';
import type { Term } from './read.js';
import { headAmong, OPEN_CLASSES, parseReading, type Reading } from './reading.js';

const BLANK_AND_UNIT = new RegExp(String.raw`((?:${ESCAPE}|[^\\^])*)\^(${UNIT_TEXT})\$`, 'gsy');

/** What the analyser makes of one word. An unknown one has no readings. */
export interface AnalysedWord {
  readonly surface: string;
  readonly readings: readonly Reading[];
  /** The same readings as stream text. */
  readonly spelt: readonly string[];
}

export function analysedWord(unitText: string): AnalysedWord {
  const [surface, ...readings] = fieldsOf(unitText);
  const known = readings.filter((reading) => !reading.startsWith('*'));
  return { surface: unescape(surface), readings: known.map(parseReading), spelt: known };
}

/** The spellings under which a word of a text may be a word of a term. */
export function keysOf({ surface, readings }: AnalysedWord): string[] {
  const lower = surface.toLowerCase();
  // No dictionary says how an unknown word inflects, but the plural in -s is widespread.
  const stems = readings.length > 0 ? [] : [lower.replace(/s$/, ''), lower.replace(/es$/, '')];
  const lemmas = readings
    .filter(({ tags }) => OPEN_CLASSES.includes(tags[0]))
    .map(({ lemma }) => lemma.toLowerCase());
  return [...new Set([lower, ...lemmas, ...stems])];
}

function isCapitalised(text: string): boolean {
  return /^\p{Lu}[^\p{Lu}]+$/u.test(text);
}

/** A term's source side, as the analyser reads it. */
export class SourceTerm {
  readonly term: Term;
  readonly words: readonly AnalysedWord[];
  /** What stands before each word, and last what follows them all, as in "C++". */
  readonly gaps: readonly string[];
  /** The same word on both sides means "never translate". */
  readonly isKept: boolean;
  readonly hasCapitals: boolean;

  constructor(given: Term, analysed: string) {
    const found = [...analysed.matchAll(BLANK_AND_UNIT)];
    const tail = analysed.slice(found.reduce((length, [whole]) => length + whole.length, 0));
    this.words = found.map(([, , unit]) => analysedWord(unit));
    this.gaps = [...found.map(([, blank]) => blank), tail.trimEnd()];
    this.isKept = given.source === given.target;
    // Spreadsheets and their users capitalise cells, which makes no name of a common word.
    const isCommon = this.words[0]?.readings.some(({ tags }) => tags[0] !== 'np');
    const isLowered =
      isCommon &&
      !this.isKept &&
      given.partOfSpeech !== 'np' &&
      [given.source, given.target].every(isCapitalised);
    this.term = isLowered
      ? { ...given, source: given.source.toLowerCase(), target: given.target.toLowerCase() }
      : given;
    this.hasCapitals = this.term.source !== this.term.source.toLowerCase();
  }

  /** Whether it is a lemma of the pair's dictionary, which the stages can find with no help. */
  get isLemma(): boolean {
    if (this.words.length !== 1 || this.isKept || this.hasCapitals) return false;
    return this.lemmaReadings().some(({ tags }) => (this.term.partOfSpeech ?? tags[0]) === tags[0]);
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

  /** A word that the term gives as its lemma, or as an adjective, may stand in any form. */
  fits(index: number, word: AnalysedWord): boolean {
    const { surface, readings } = this.words[index];
    const lower = surface.toLowerCase();
    if (this.hasCapitals && surface !== lower)
      return word.surface === surface || word.surface === surface.toUpperCase();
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
