import { DEAD, type Ending } from './layout.js';
import type { Lexicon } from './lexicon.js';
import { MOST_PATHS_TO_FOLD, type Matching } from './matching.js';
import { EMPTY_PATH, Paths } from './paths.js';

const enum Field {
  Parent,
  Symbol,
  Ending,
  NextInBucket,
  Note,
  FirstPath,
  EndPath,
  Effort,
  Count,
}

/** Small enough to stay in the processor's cache: the prefixes that matter are soon found again. */
const enum Capacity {
  BucketBits = 14,
  Prefixes = 1 << 15,
  Paths = 1 << 17,
}

/** The parent in the first free record. */
const UNUSED = -1;

/** The prefix of no symbols. Being no one's child, it also stands for "no prefix". */
export const ROOT = 0;

/** No entry matches more symbols than this, which is also the reference's look-ahead. */
export const LONGEST_MATCH = 2048;

/** How much of a word that may not recur is worth remembering: what many others share. */
export const SHARED_STEPS = 4;

/** A step costs its paths, and at least this. The limit on the sum bounds time and memory. */
const LEAST_EFFORT = 2048;
const MOST_EFFORT = LONGEST_MATCH * LEAST_EFFORT;

/**
 * The prefixes that have been looked up in a dictionary, with the paths that each keeps alive and
 * room for a note on it. A step that was taken before is one probe, so a word pays only for the
 * part that no earlier word had. That spares the first letters, where most paths are alive.
 */
export class PrefixTree<Note = never> {
  readonly paths: Paths;
  private readonly records = new Int32Array((Capacity.Prefixes + 2 * LONGEST_MATCH) * Field.Count);
  private readonly buckets = new Int32Array(1 << Capacity.BucketBits);
  private notes: (Note | undefined)[] = [undefined];
  /** Where the next record goes. A prefix is the offset of its record. */
  private free: number = Field.Count;
  private keptRecords: number = Field.Count;
  private keptPaths: number;
  private stepsToKeep = 0;

  constructor(
    lexicon: Lexicon,
    private readonly matching: Matching,
  ) {
    this.paths = new Paths(lexicon);
    this.records[ROOT + Field.EndPath] = this.paths.initialCount;
    this.keptPaths = this.paths.initialCount;
  }

  /**
   * Starts a look-up, whose first `stepsToKeep` steps are remembered. The prefixes after those
   * last until the next start, and when the tree is full none does.
   */
  start(stepsToKeep: number = LONGEST_MATCH): number {
    if (this.keptRecords > Capacity.Prefixes * Field.Count || this.keptPaths > Capacity.Paths) {
      this.clear();
    }
    this.free = this.keptRecords;
    this.paths.count = this.keptPaths;
    this.records[this.free + Field.Parent] = UNUSED;
    this.stepsToKeep = stepsToKeep;
    return ROOT;
  }

  /** The prefix that is one symbol longer. */
  step(prefix: number, symbol: number): number {
    if (--this.stepsToKeep < 0) return this.extend(prefix, symbol);
    const records = this.records;
    // The rest of a word is recorded in one run, so the next record is often the one.
    let child = prefix + Field.Count;
    if (records[child + Field.Symbol] === symbol && records[child + Field.Parent] === prefix) {
      return child;
    }
    const hash = Math.imul(prefix + Math.imul(symbol, 0x2c1b3c6d), 0x9e3779b1);
    const bucket = hash >>> (32 - Capacity.BucketBits);
    for (
      child = this.buckets[bucket];
      child !== ROOT;
      child = records[child + Field.NextInBucket]
    ) {
      if (records[child + Field.Symbol] === symbol && records[child + Field.Parent] === prefix) {
        return child;
      }
    }
    return this.keep(this.extend(prefix, symbol), bucket);
  }

  /** Whether some entry starts with this symbol. It records no prefix. */
  opensWith(symbol: number): boolean {
    const { paths } = this;
    const before = paths.count;
    this.matching(paths, EMPTY_PATH, paths.initialCount, symbol);
    return paths.count > before;
  }

  endingOf(prefix: number): Ending {
    return this.records[prefix + Field.Ending];
  }

  parentOf(prefix: number): number {
    return this.records[prefix + Field.Parent];
  }

  symbolOf(prefix: number): number {
    return this.records[prefix + Field.Symbol];
  }

  firstPath(prefix: number): number {
    return this.records[prefix + Field.FirstPath];
  }

  endPath(prefix: number): number {
    return this.records[prefix + Field.EndPath];
  }

  /** In the order in which the reference finds them. */
  finalsOf(prefix: number): number[] {
    const finals: number[] = [];
    for (let path = this.firstPath(prefix), end = this.endPath(prefix); path < end; path++) {
      if (this.paths.isFinal(path)) finals.push(path);
    }
    return finals;
  }

  /** Whether so many paths were alive, on the way here, that capitals matched only themselves. */
  gaveUpFolding(prefix: number): boolean {
    if (this.endPath(prefix) < MOST_PATHS_TO_FOLD) return false;
    for (let each = prefix; each !== ROOT; each = this.parentOf(each)) {
      if (this.endPath(each) - this.firstPath(each) >= MOST_PATHS_TO_FOLD) return true;
    }
    return false;
  }

  symbolsOf(prefix: number): number[] {
    const symbols: number[] = [];
    for (let each = prefix; each !== ROOT; each = this.parentOf(each))
      symbols.push(this.symbolOf(each));
    return symbols.reverse();
  }

  noteOn(prefix: number): Note | undefined {
    return this.notes[this.records[prefix + Field.Note]];
  }

  annotate(prefix: number, note: Note): Note {
    this.records[prefix + Field.Note] = this.notes.push(note) - 1;
    return note;
  }

  private extend(prefix: number, symbol: number): number {
    const { records, paths } = this;
    const first = paths.count;
    const effort = records[prefix + Field.Effort];
    if (effort < MOST_EFFORT) {
      this.matching(
        paths,
        records[prefix + Field.FirstPath],
        records[prefix + Field.EndPath],
        symbol,
      );
    }
    const child = this.free;
    this.free += Field.Count;
    records[child + Field.Parent] = prefix;
    records[child + Field.Symbol] = symbol;
    records[child + Field.Ending] = paths.count === first ? DEAD : paths.close(first);
    records[child + Field.Note] = 0;
    records[child + Field.FirstPath] = first;
    records[child + Field.EndPath] = paths.count;
    records[child + Field.Effort] = effort + Math.max(LEAST_EFFORT, paths.count - first);
    records[this.free + Field.Parent] = UNUSED;
    return child;
  }

  private keep(child: number, bucket: number): number {
    if (this.parentOf(child) !== child - Field.Count) {
      this.records[child + Field.NextInBucket] = this.buckets[bucket];
      this.buckets[bucket] = child;
    }
    this.keptRecords = this.free;
    this.keptPaths = this.paths.count;
    return child;
  }

  private clear(): void {
    this.keptRecords = Field.Count;
    this.keptPaths = this.paths.initialCount;
    this.buckets.fill(ROOT);
    this.notes = [undefined];
  }
}
