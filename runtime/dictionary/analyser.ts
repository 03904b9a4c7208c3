import type { TextStage, UnitWriter } from '../stream/stage.js';
import type { Tables } from '../tables.js';
import { Unit, UnitPool } from '../stream/unit.js';
import { isSpace } from '../text/characters.js';
import { Backlog } from './backlog.js';
import type { Compounds } from './compounds.js';
import { escapeText, SPACE } from '../stream/escapes.js';
import { Lexicon } from './lexicon.js';
import { LongestMatch } from './longest-match.js';
import { matchExactly, matchFolding, type Matching } from './matching.js';
import { LONGEST_MATCH, PrefixTree, ROOT, SHARED_STEPS } from './prefix-tree.js';
import { AS_WRITTEN, casingOfSurface, Results, type ResultOptions } from './results.js';
import { SmallLetters } from './small-letters.js';
import { SurfaceText } from './surface-text.js';
import { followerBit, LONGEST_CACHED_WORD, WordCache } from './word-cache.js';

export interface AnalyserOptions extends ResultOptions {
  readonly matching?: Matching;
  /** `-w` */
  readonly dictionaryCase?: boolean;
  /** The characters that are left out of the input. */
  readonly ignored?: readonly number[];
  /** An unknown word is also tried in small letters. */
  readonly triesSmallLetters?: boolean;
  /** `-M`, for `compounds`. */
  readonly mostJoins?: number;
  /** `-e` */
  readonly compounds?: (lexicon: Lexicon, matching: Matching) => Compounds;
}

/** In place of a position: more text must come before this can be settled. */
const UNSETTLED = -1;

/**
 * A search this long has run away, as a pattern for addresses does in `a.a.a.…`. Searches that
 * start in the same stretch are kept short, or the time would grow with its square.
 */
const RUNAWAY_SEARCH = 1024;
const SHORT_SEARCH = LONGEST_CACHED_WORD + 2;

/** `lt-proc -a`: cuts text into the longest entries of the dictionary, and unknown words. */
export class Analyser implements TextStage {
  readonly reads = 'text';
  private readonly out: UnitWriter;
  private readonly lexicon: Lexicon;
  private readonly tree: PrefixTree;
  private readonly match: LongestMatch;
  private readonly results: Results;
  private readonly compounds: Compounds | undefined;
  private readonly smallLetters: SmallLetters | undefined;
  private readonly dictionaryCase: boolean;
  /** False where an `.rcx` file may let one sign stand for another. */
  private readonly readsSignsAsWritten: boolean;
  private readonly text: SurfaceText;
  private readonly backlog = new Backlog();
  private readonly words: WordCache;
  /** With compounding, one form may be both an entry and an unknown word, by what follows it. */
  private readonly notCompounds = new UnitPool();
  private isLast = false;
  private blank = '';
  private runawayEnd = 0;

  constructor({ tables, out }: { tables: Tables; out: UnitWriter }, options: AnalyserOptions) {
    const { matching = matchFolding, ignored = [] } = options;
    this.out = out;
    this.lexicon = new Lexicon(tables);
    this.words = new WordCache(this.lexicon);
    this.compounds = options.compounds?.(this.lexicon, matching);
    this.tree = new PrefixTree(this.lexicon, this.compounds?.matchingOfWords ?? matching);
    this.match = new LongestMatch(this.lexicon, this.tree);
    this.results = new Results(this.tree.paths, options);
    this.smallLetters = options.triesSmallLetters
      ? new SmallLetters(this.tree, matching)
      : undefined;
    this.readsSignsAsWritten = matching === matchFolding || matching === matchExactly;
    this.dictionaryCase = options.dictionaryCase ?? false;
    this.text = new SurfaceText(this.lexicon, ignored);
  }

  process(text: string): void {
    if (this.backlog.add(text)) this.analyse(false);
  }

  finish(): void {
    this.analyse(true);
    this.match.length = 0;
  }

  private analyse(isLast: boolean): void {
    const text = this.text;
    this.isLast = isLast;
    const unread = text.append(this.backlog.take(), isLast);
    const settled = this.writeTokens();
    text.discard(settled);
    this.runawayEnd = Math.max(0, this.runawayEnd - settled);
    this.backlog.putBack(unread, text.length);
    if (this.blank !== '') this.out.blank(this.blank);
    this.blank = '';
  }

  /** Returns the position up to which the text is settled. */
  private writeTokens(): number {
    const { text, words, match } = this;
    const { symbols, length } = text;
    let position = 0;
    while (position < length) {
      if (symbols[position] === SPACE) {
        const blank = position === text.nextSuperblank ? text.takeSuperblank() : ' ';
        this.blank = this.blank === '' ? blank : this.blank + blank;
        match.length = 0;
        position++;
        continue;
      }
      // Most tokens are a word or a sign that no entry reads beyond, as earlier searches have shown.
      const entry = words.tokenAt(symbols, position);
      let end = words.tokenEnd;
      const unit = words.unitOf(entry);
      const standsAlone =
        words.endsBefore(entry, symbols[end]) || this.startsNoLongerEntry(entry, end);
      if (unit !== undefined && standsAlone) {
        this.write(unit, position, end);
        match.length = end - position;
      } else {
        end = this.writeToken(position, end, entry);
        if (end === UNSETTLED) break;
      }
      position = end;
    }
    return position;
  }

  private startsNoLongerEntry(entry: number, end: number): boolean {
    const { tree } = this;
    const prefix = this.words.prefixOf(entry, tree.generation);
    return prefix !== ROOT && tree.leadsNowhere(prefix, this.text.symbols, end);
  }

  private writeToken(start: number, end: number, entry: number): number {
    const recurs = this.words.recurs(entry);
    if (!this.search(start, recurs)) return UNSETTLED;
    const written = this.writeMatch(start, end, entry);
    if (written === end && !this.match.wantsSpace) this.learn(start, end, entry, recurs);
    return written;
  }

  /** Notes what may spare the next search for a token that this one has found to stand alone. */
  private learn(start: number, end: number, entry: number, recurs: boolean): void {
    const { words, match, tree } = this;
    const { symbols } = this.text;
    const isEntry = match.prefix !== ROOT && match.length === end - start;
    // A sign's analysis depends on whether a letter follows it, but no letter follows a word.
    const isWord = this.lexicon.isWordCharacter(symbols[start]);
    if (isWord && this.readsSignsAsWritten) words.noteEndsBefore(entry, match.signsThatStopAt(end));
    else if (isEntry && match.stop <= end) words.noteEndsBefore(entry, followerBit(symbols[end]));
    if (isWord && isEntry && recurs && !this.compounds?.passedLeftPart(tree, match.prefix)) {
      words.notePrefix(entry, match.prefix, tree.generation);
    }
  }

  private writeMatch(start: number, wordEnd: number, wordEntry: number): number {
    const { match, text, words, compounds } = this;
    const compoundEnd = compounds === undefined ? start : this.writeCompound(compounds, start);
    if (compoundEnd > start) return compoundEnd;
    if (match.prefix === ROOT) return this.writeUnknown(start, wordEntry);
    const end = start + match.length;
    const entry = end === wordEnd ? wordEntry : words.entryFor(text.symbols, start, end);
    const unit = words.unitOf(entry) ?? this.makeUnit(entry, start, end);
    if (unit === undefined) return this.writeUnknown(start, wordEntry);
    if (!match.wantsSpace) return this.write(unit, start, end);
    if (match.wantsSpaceBefore) this.blank += ' ';
    this.write(unit, start, end);
    if (match.wantsSpaceAfter) this.blank += ' ';
    return end;
  }

  /** Returns false if more text could change the match. */
  private search(start: number, recurs: boolean): boolean {
    const { match, text } = this;
    const earlierLength = match.length;
    const end = start < this.runawayEnd ? Math.min(start + SHORT_SEARCH, text.length) : text.length;
    match.find(text.symbols, start, end, recurs ? LONGEST_MATCH : SHARED_STEPS);
    if (!this.isLast && this.dependsOnMore()) {
      match.length = earlierLength;
      return false;
    }
    if (match.stop - start > RUNAWAY_SEARCH) this.runawayEnd = match.stop;
    return true;
  }

  /** Whether the search, or a word in which it stopped in vain, reaches the end of the text. */
  private dependsOnMore(): boolean {
    const { match, text } = this;
    const mayTakeWord = match.prefix === ROOT || this.compounds !== undefined;
    return (mayTakeWord ? text.wordEnd(match.stop, text.length) : match.stop) === text.length;
  }

  /** Undefined if the match is only ever part of a compound. */
  private makeUnit(entry: number, start: number, end: number): Unit | undefined {
    const { tree, results, match } = this;
    const finals = this.wholeWords(tree.finalsOf(match.prefix));
    if (finals.length === 0) return undefined;
    const surface = this.text.slice(start, end);
    const casing = this.dictionaryCase ? AS_WRITTEN : casingOfSurface(surface);
    return this.words.keep(
      entry,
      new Unit(`${escapeText(surface)}/${results.list(finals, casing)}`),
    );
  }

  private write(unit: Unit, start: number, end: number): number {
    this.out.unit(this.blank, unit);
    this.blank = this.text.nextSuperblank < end ? this.text.takeBlanksWithin(start, end) : '';
    return end;
  }

  private writeUnknown(start: number, entry: number): number {
    const { text, words, compounds } = this;
    const end = text.wordEnd(start, text.length);
    if (end === start) {
      if (isSpace(text.symbols[start])) this.match.length = 0;
      this.blank += escapeText(text.slice(start, start + 1));
      return start + 1;
    }
    if (compounds === undefined) {
      const known = words.unitOf(entry);
      if (known !== undefined) return this.write(known, start, end);
      const word = text.slice(start, end);
      const unit = this.inSmallLetters(word) ?? new Unit(markUnknown(word));
      return this.write(words.keep(entry, unit), start, end);
    }
    const surface = text.slice(start, end);
    const unit =
      this.inSmallLetters(surface) ??
      compounds.analyse(surface) ??
      this.notCompounds.intern(markUnknown(surface));
    return this.write(unit, start, end);
  }

  private inSmallLetters(word: string): Unit | undefined {
    const finals = this.wholeWords(this.smallLetters?.finalsFor(word, this.match.lastPrefix) ?? []);
    if (finals.length === 0) return undefined;
    return new Unit(`${escapeText(word)}/${this.results.list(finals, AS_WRITTEN)}`);
  }

  private wholeWords(finals: number[]): number[] {
    const { compounds, tree } = this;
    return compounds ? finals.filter((path) => !compounds.isLeftPart(tree.paths, path)) : finals;
  }

  /** Tries a compound whose first part may hold a space. Returns `start` if there is none. */
  private writeCompound(compounds: Compounds, start: number): number {
    const { lexicon, text, match } = this;
    if (match.stop === start || !lexicon.isWordCharacter(text.symbols[match.stop])) return start;
    let lastBreak = match.stop - 1;
    while (lastBreak > start && lexicon.letters.has(text.symbols[lastBreak])) lastBreak--;
    if (start + match.length > lastBreak) return start;
    if (!compounds.passedLeftPart(this.tree, match.lastPrefix)) return start;
    const end = text.wordEnd(match.stop, text.length);
    const unit = compounds.analyse(text.slice(start, end));
    return unit === null ? start : this.write(unit, start, end);
  }
}

function markUnknown(surface: string): string {
  const escaped = escapeText(surface);
  return `${escaped}/*${escaped}`;
}
