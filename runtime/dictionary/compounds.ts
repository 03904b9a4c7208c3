import { BoundedCache } from '../stream/bounded-cache.js';
import { Unit } from '../stream/unit.js';
import { codePointAt, widthOf } from '../text/characters.js';
import { escapeText } from '../stream/escapes.js';
import { STANDARD } from './layout.js';
import type { Lexicon } from './lexicon.js';
import type { Matching } from './matching.js';
import { JOIN, PartTally, type CompoundTags } from './part-tally.js';
import { EMPTY_PATH, Paths } from './paths.js';
import { LONGEST_MATCH, ROOT, type PrefixTree } from './prefix-tree.js';
import { AS_WRITTEN, casingOfSurface, Results, type ResultOptions } from './results.js';

export interface CompoundOptions extends ResultOptions {
  readonly dictionaryCase?: boolean;
  /** `-M` */
  readonly mostJoins?: number;
  /** A word that is no compound as it is written is also tried in small letters. */
  readonly triesSmallLetters?: boolean;
}

const USUAL_MOST_JOINS = 4;
const MOST_PATHS = 32767;

/** `lt-proc -e`: analyses a word as several entries in a row. */
export class Compounds {
  private readonly paths: Paths;
  private readonly results: Results;
  private readonly tally: PartTally;
  private readonly analysed = new BoundedCache<string, Unit | null>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly tags: CompoundTags,
    private readonly matching: Matching,
    private readonly options: CompoundOptions,
  ) {
    this.paths = new Paths(lexicon);
    this.tally = new PartTally(this.paths, tags);
    this.results = new Results(this.paths, options);
  }

  /** The matching for whole words: where one may end, the paths through a left part stop. */
  readonly matchingOfWords: Matching = (paths, first, end, symbol) => {
    const before = paths.count;
    this.matching(paths, first, end, symbol);
    // Mostly no path goes on past a word's end, and none need be traced back.
    if (paths.count === before || !this.mayEndBefore(paths, first, end, symbol)) return;
    paths.count = before;
    for (let path = first; path < end; path++) {
      const kept = paths.count;
      this.matching(paths, path, path + 1, symbol);
      if (paths.count > kept && this.isLeftPart(paths, path)) paths.count = kept;
    }
  };

  isLeftPart(paths: Paths, path: number): boolean {
    if (this.tags.leftOnly === 0) return false;
    for (let step = path; step !== EMPTY_PATH; step = paths.parentOf(step)) {
      if (paths.outputOf(step) === this.tags.leftOnly) return true;
    }
    return false;
  }

  /** Whether a left part ended inside a word, somewhere on the way to `prefix`. */
  passedLeftPart(tree: PrefixTree, prefix: number): boolean {
    for (let after = prefix; after !== ROOT; after = tree.parentOf(after)) {
      const before = tree.parentOf(after);
      if (tree.endingOf(before) !== STANDARD) continue;
      if (!this.lexicon.isWordCharacter(tree.symbolOf(after))) continue;
      for (let path = tree.firstPath(before); path < tree.endPath(before); path++) {
        if (this.isLeftPart(tree.paths, path)) return true;
      }
    }
    return false;
  }

  analyse(surface: string): Unit | null {
    let unit = this.analysed.get(surface);
    if (unit === undefined) {
      const small = this.options.triesSmallLetters ? surface.toLowerCase() : surface;
      const readings =
        this.readingsOf(surface) ?? (small === surface ? undefined : this.readingsOf(small));
      unit = readings === undefined ? null : new Unit(`${escapeText(surface)}/${readings}`);
      this.analysed.set(surface, unit);
    }
    return unit;
  }

  private mayEndBefore(paths: Paths, first: number, end: number, symbol: number): boolean {
    let ending = 0;
    for (let path = first; path < end; path++) {
      ending = Math.max(ending, this.lexicon.endingOf(paths.stateOf(path)));
    }
    return ending > STANDARD || (ending === STANDARD && !this.lexicon.isWordCharacter(symbol));
  }

  private readingsOf(word: string): string | undefined {
    const { paths, tally } = this;
    const { dictionaryCase, mostJoins = USUAL_MOST_JOINS } = this.options;
    const candidates = word.length > LONGEST_MATCH ? [] : this.candidatesFor(word);
    // One that stands in the middle of its last part also sets the standard.
    const joins = candidates.reduce((few, path) => Math.min(few, tally.joinsOf(path)), mostJoins);
    const best = candidates.filter((path) => tally.joinsOf(path) === joins && paths.isFinal(path));
    if (best.length === 0) return undefined;
    return this.results.list(best, dictionaryCase ? AS_WRITTEN : casingOfSurface(word));
  }

  /** The paths that read all of `word`, and are in a part that may be the last. */
  private candidatesFor(word: string): number[] {
    const { paths, tally } = this;
    const candidates: number[] = [];
    paths.clear();
    tally.clear();
    let first = EMPTY_PATH;
    for (let index = 0; index < word.length;) {
      const code = codePointAt(word, index);
      const before = paths.count;
      this.matching(paths, first, before, code);
      paths.close((first = before));
      const end = paths.count;
      if (end === first || end - first > MOST_PATHS) break;
      index += widthOf(code);
      for (let path = first; path < end; path++) {
        if (index === word.length) {
          if (tally.isInLastPart(path)) candidates.push(path);
        } else if (paths.isFinal(path) && tally.isInLeftPart(path)) {
          paths.startAgain(path, JOIN);
        }
      }
    }
    return candidates;
  }
}
