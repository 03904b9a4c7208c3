import { BoundedCache } from '../stream/bounded-cache.js';
import { Unit } from '../stream/unit.js';
import { codePointAt } from '../text/characters.js';
import { escapeText } from '../stream/escapes.js';
import { STANDARD } from './layout.js';
import type { Lexicon } from './lexicon.js';
import type { Matching } from './matching.js';
import { EMPTY_PATH, Paths } from './paths.js';
import { LONGEST_MATCH, ROOT, type PrefixTree } from './prefix-tree.js';
import { AS_WRITTEN, casingOfSurface, Results, type ResultOptions } from './results.js';

/** The symbols of a dictionary's tags for compounding; 0 for one that it lacks. */
export interface CompoundTags {
  /** Marks a form that only occurs before another part. */
  readonly leftOnly: number;
  /** Marks a form that may be the last part. */
  readonly right: number;
}

const JOIN = 0x2b;
const MOST_JOINS = 4;
const MOST_PATHS = 32767;

/** `lt-proc -e`: analyses a word as several entries in a row. */
export class Compounds {
  private readonly paths: Paths;
  private readonly results: Results;
  private readonly analysed = new BoundedCache<string, Unit | null>();

  constructor(
    private readonly lexicon: Lexicon,
    private readonly tags: CompoundTags,
    private readonly matching: Matching,
    private readonly options: ResultOptions & { readonly dictionaryCase?: boolean },
  ) {
    this.paths = new Paths(lexicon);
    this.results = new Results(this.paths, options);
  }

  /** The matching for whole words: where one may end, the paths through a left part stop. */
  readonly matchingOfWords: Matching = (paths, first, end, symbol) => {
    let ending = 0;
    for (let path = first; path < end; path++) {
      ending = Math.max(ending, this.lexicon.endingOf(paths.stateOf(path)));
    }
    if (ending < STANDARD || (ending === STANDARD && this.lexicon.isWordCharacter(symbol))) {
      return this.matching(paths, first, end, symbol);
    }
    for (let path = first; path < end; path++) {
      if (!this.isLeftPart(paths, path)) this.matching(paths, path, path + 1, symbol);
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
      const finals = surface.length > LONGEST_MATCH ? [] : this.simplest(this.split(surface));
      const casing = this.options.dictionaryCase ? AS_WRITTEN : casingOfSurface(surface);
      const readings = this.results.list(finals, casing);
      unit = finals.length === 0 ? null : new Unit(`${escapeText(surface)}/${readings}`);
      this.analysed.set(surface, unit);
    }
    return unit;
  }

  /** Returns the first of the paths that read the whole word. */
  private split(surface: string): number {
    const paths = this.paths;
    paths.clear();
    let first = EMPTY_PATH;
    for (const character of surface) {
      if (first !== EMPTY_PATH) this.startNextParts(first);
      const end = paths.count;
      this.matching(paths, first, end, codePointAt(character, 0));
      paths.close(end);
      first = end;
      if (paths.count === first || paths.count - first > MOST_PATHS) return paths.count;
    }
    return first;
  }

  private startNextParts(first: number): void {
    const paths = this.paths;
    for (let path = first, end = paths.count; path < end; path++) {
      if (!paths.isFinal(path) || !this.lastPartHas(path, this.tags.leftOnly)) continue;
      for (let start = 0; start < paths.initialCount; start++) {
        paths.jump(path, JOIN, paths.stateOf(start));
      }
    }
  }

  /** The final paths with the fewest parts. As in the reference, unfinished ones compete too. */
  private simplest(first: number): number[] {
    const paths = this.paths;
    let fewest = MOST_JOINS;
    let simplest: number[] = [];
    for (let path = first; path < paths.count; path++) {
      if (!this.lastPartHas(path, this.tags.right)) continue;
      const joins = paths.outputsOf(path).filter((symbol) => symbol === JOIN).length;
      if (joins < fewest) [fewest, simplest] = [joins, []];
      if (joins === fewest && paths.isFinal(path)) simplest.push(path);
    }
    return simplest;
  }

  private lastPartHas(path: number, tag: number): boolean {
    const paths = this.paths;
    for (let step = path; step !== EMPTY_PATH; step = paths.parentOf(step)) {
      if (paths.outputOf(step) === tag) return true;
      if (paths.outputOf(step) === JOIN) return false;
    }
    return false;
  }
}
