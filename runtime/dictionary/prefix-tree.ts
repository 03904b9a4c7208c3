import type { Ending } from './layout.js';
import type { Lexicon } from './lexicon.js';
import type { Matching } from './matching.js';
import { EMPTY_PATH, Paths } from './paths.js';

const PARENT = 0;
const SYMBOL = 1;
const ENDING = 2;
const NEXT_IN_BUCKET = 3;
const NOTE = 4;
const FIRST_PATH = 5;
const END_PATH = 6;
const EFFORT = 7;
const FIELDS = 8;
/** The parent in the first free record. */
const UNUSED = -1;

/** The prefix of no symbols. Being no one's child, it also stands for "no prefix". */
export const ROOT = 0;

/** The ending of a prefix with which no entry starts. */
export const DEAD: Ending = -1;

/** No entry matches more symbols than this, which is also the reference's look-ahead. */
export const LONGEST_MATCH = 2048;

/** A step costs its paths, and at least this. The limit on the sum bounds time and memory. */
const LEAST_EFFORT = 2048;
const MOST_EFFORT = LONGEST_MATCH * LEAST_EFFORT;

const PATHS_PER_PREFIX = 3;
const PREFIXES_PER_NOTE = 6;

/**
 * The prefixes that have been looked up in a dictionary, with the paths that each keeps alive and
 * room for a note on it. A word that recurs costs one probe a symbol and makes no string; a new
 * word pays only for the part that no earlier word had.
 */
export class PrefixTree<Note = never> {
  readonly paths: Paths;
  private readonly records: Int32Array;
  private readonly buckets: Int32Array;
  private readonly bucketShift: number;
  private readonly capacity: number;
  private notes: (Note | undefined)[] = [undefined];
  /** Where the next record goes. A prefix is the offset of its record. */
  private free = FIELDS;

  constructor(
    lexicon: Lexicon,
    private readonly matching: Matching,
    capacityBits: number,
  ) {
    this.paths = new Paths(lexicon);
    this.capacity = 1 << capacityBits;
    this.records = new Int32Array((this.capacity + 4 * LONGEST_MATCH) * FIELDS);
    this.records[ROOT + END_PATH] = this.paths.initialCount;
    this.buckets = new Int32Array(this.capacity >> 1);
    this.bucketShift = 33 - capacityBits;
    this.records[this.free + PARENT] = UNUSED;
  }

  /** Starts a look-up. When the tree is full this forgets every prefix. */
  start(): number {
    const { capacity } = this;
    if (
      this.free > capacity * FIELDS ||
      this.paths.count > capacity * PATHS_PER_PREFIX ||
      this.notes.length * PREFIXES_PER_NOTE > capacity
    ) {
      this.clear();
    }
    return ROOT;
  }

  /** The prefix that is one symbol longer. */
  step(prefix: number, symbol: number): number {
    const records = this.records;
    // The rest of a word is recorded in one run, so the next record is often the one.
    const next = prefix + FIELDS;
    if (records[next + SYMBOL] === symbol && records[next + PARENT] === prefix) return next;
    const bucket = Math.imul(prefix + Math.imul(symbol, 0x2c1b3c6d), 0x9e3779b1) >>> this.bucketShift;
    for (let child = this.buckets[bucket]; child !== ROOT; child = records[child + NEXT_IN_BUCKET]) {
      if (records[child + SYMBOL] === symbol && records[child + PARENT] === prefix) return child;
    }
    return this.extend(prefix, symbol, bucket);
  }

  /** Whether some entry starts with this symbol. It records no prefix. */
  opensWith(symbol: number): boolean {
    const { paths } = this;
    const before = paths.count;
    this.matching(paths, EMPTY_PATH, paths.initialCount, symbol);
    return paths.count > before;
  }

  endingOf(prefix: number): Ending {
    return this.records[prefix + ENDING];
  }

  parentOf(prefix: number): number {
    return this.records[prefix + PARENT];
  }

  symbolOf(prefix: number): number {
    return this.records[prefix + SYMBOL];
  }

  firstPath(prefix: number): number {
    return this.records[prefix + FIRST_PATH];
  }

  endPath(prefix: number): number {
    return this.records[prefix + END_PATH];
  }

  noteOn(prefix: number): Note | undefined {
    return this.notes[this.records[prefix + NOTE]];
  }

  annotate(prefix: number, note: Note): Note {
    this.records[prefix + NOTE] = this.notes.push(note) - 1;
    return note;
  }

  private extend(prefix: number, symbol: number, bucket: number): number {
    const { records, paths } = this;
    const first = paths.count;
    const effort = records[prefix + EFFORT];
    if (effort < MOST_EFFORT) {
      this.matching(paths, records[prefix + FIRST_PATH], records[prefix + END_PATH], symbol);
    }
    const child = this.free;
    this.free += FIELDS;
    records[child + PARENT] = prefix;
    records[child + SYMBOL] = symbol;
    records[child + ENDING] = paths.count === first ? DEAD : paths.close(first);
    records[child + NOTE] = 0;
    records[child + FIRST_PATH] = first;
    records[child + END_PATH] = paths.count;
    records[child + EFFORT] = effort + Math.max(LEAST_EFFORT, paths.count - first);
    records[this.free + PARENT] = UNUSED;
    if (child !== prefix + FIELDS) {
      records[child + NEXT_IN_BUCKET] = this.buckets[bucket];
      this.buckets[bucket] = child;
    }
    return child;
  }

  private clear(): void {
    this.free = FIELDS;
    this.records[this.free + PARENT] = UNUSED;
    this.buckets.fill(ROOT);
    this.paths.clear();
    this.notes = [undefined];
  }
}
