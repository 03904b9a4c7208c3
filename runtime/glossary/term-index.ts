// Finds terms by their source. Most are never needed, so one is analysed only when a text has the
// word with which it starts.

import { escapeText, unescape } from '../stream/escapes.js';
import { fieldEnd } from '../stream/fields.js';
import type { Term } from './read.js';
import { Sieve } from './sieve.js';
import { analysedWord, keysOf, SourceTerm, type AnalysedWord } from './source-term.js';

/** Latin, Greek or Cyrillic letters, among which an analyser ends no word. */
const STARTS_PLAINLY = /^[a-z\xdf-\xf6\xf8-\u02af\u0386-\u0481\u048a-\u052f]+(?:[ -]|$)/;
const FIRST_WORD_END = /[ #-]/;
export const NO_TERMS: readonly SourceTerm[] = [];

/** The terms that have one first word. */
interface Entry {
  readonly unread: Term[];
  /** Those that are lemmas of the pair. */
  readonly lemmas: SourceTerm[];
  readonly phrases: SourceTerm[];
}

/** A word of a text, with the terms that may start at it. */
export interface Opening {
  readonly word: AnalysedWord;
  readonly terms: readonly SourceTerm[];
}

function firstWordOf(key: string): string {
  const end = key.search(FIRST_WORD_END);
  return end < 0 ? key : key.slice(0, end);
}

function longestFirst(one: SourceTerm, other: SourceTerm): number {
  return other.words.length - one.words.length;
}

export class TermIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly sieve = new Sieve();

  /** @param analyse The pair's analyser, as a filter of stream text. */
  constructor(
    terms: readonly Term[],
    private readonly analyse: (stream: string) => string,
  ) {
    for (const term of terms) {
      const lower = term.source.toLowerCase();
      if (STARTS_PLAINLY.test(lower)) this.entryFor(lower).unread.push(term);
      else this.file(this.read(term));
    }
  }

  /** The terms that are this lemma of the pair. */
  withLemma(lemma: string): readonly SourceTerm[] {
    return this.find(lemma)?.lemmas.filter(({ term }) => term.source === lemma) ?? NO_TERMS;
  }

  /** The other terms, whose first word has one of these spellings. The longest come first. */
  phrasesFrom(keys: readonly string[]): SourceTerm[] {
    const found: SourceTerm[] = [];
    for (const key of keys) {
      for (const phrase of this.find(key)?.phrases ?? NO_TERMS)
        if (phrase.words[0].lower === key) found.push(phrase);
    }
    return found.length > 1 ? found.sort(longestFirst) : found;
  }

  /** The same for a unit of the analyser. Most are no term's start, which shows without parsing. */
  openingAt(unitText: string): Opening | undefined {
    const surfaceEnd = fieldEnd(unitText, 0);
    if (!this.mayStartAt(unitText, surfaceEnd)) return undefined;
    const surface = unescape(unitText.slice(0, surfaceEnd));
    const lower = surface.toLowerCase();
    let word: AnalysedWord | undefined;
    const entry = this.entries.get(firstWordOf(lower));
    // A term that is this very word needs no analysis of its own.
    for (const term of entry?.unread.splice(0) ?? []) {
      const isSame = term.source === surface;
      this.file(
        isSame
          ? new SourceTerm(term, [(word ??= analysedWord(unitText))], ['', ''])
          : this.read(term),
      );
    }
    word ??= analysedWord(unitText);
    const terms = this.phrasesFrom(keysOf(word));
    return terms.length > 0 ? { word, terms } : undefined;
  }

  /** False if a unit's lemma, at the start of its text, is surely no term. */
  mayHaveLemma(unitText: string): boolean {
    return this.sieve.passes(unitText, 0);
  }

  /** Whether a term may start with a unit's surface, one of its lemmas, or its stem if unknown. */
  private mayStartAt(unitText: string, surfaceEnd: number): boolean {
    const { sieve } = this;
    if (sieve.passes(unitText, 0)) return true;
    if (unitText[surfaceEnd + 1] === '*')
      return sieve.passes(unitText, 0, surfaceEnd - 1) || sieve.passes(unitText, 0, surfaceEnd - 2);
    for (let slash = surfaceEnd; slash >= 0; slash = unitText.indexOf('/', slash + 1))
      if (sieve.passes(unitText, slash + 1)) return true;
    return false;
  }

  private find(key: string): Entry | undefined {
    const entry = this.entries.get(firstWordOf(key));
    if (entry?.unread.length) for (const term of entry.unread.splice(0)) this.file(this.read(term));
    return entry;
  }

  private entryFor(key: string): Entry {
    const word = firstWordOf(key);
    let entry = this.entries.get(word);
    if (entry !== undefined) return entry;
    this.entries.set(word, (entry = { unread: [], lemmas: [], phrases: [] }));
    this.sieve.add(word);
    return entry;
  }

  private read(term: Term): SourceTerm {
    return SourceTerm.from(term, this.analyse(`${escapeText(term.source)} `));
  }

  private file(source: SourceTerm): void {
    if (source.isLemma) this.entryFor(source.term.source).lemmas.push(source);
    else if (source.words.length > 0) this.entryFor(source.words[0].lower).phrases.push(source);
  }
}
