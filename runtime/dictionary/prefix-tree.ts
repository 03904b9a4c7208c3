import { DEAD, NOT_FINAL, type Ending } from './layout.js';
import type { Lexicon } from './lexicon.js';
import { MOST_PATHS_TO_FOLD, type Matching } from './matching.js';
import { EMPTY_PATH, Paths } from './paths.js';
import { NOT_KEPT, StepTable } from './step-table.js';

const enum Field {
  Parent,
  Symbol,
  Ending,
  Note,
  FirstPath,
  EndPath,
  Effort,
  Count,
}

/** The prefixes that matter are soon found again. A `StepTable` has room for twice as many. */
const enum Capacity {
  Prefixes = 1 << 15,
  Paths = 1 << 17,
}

/** The prefix of no symbols. Being no one's child, it also stands for "no prefix". */
export const ROOT = 0;

/** No entry matches more symbols than this, which is also the reference's look-ahead. */
export const LONGEST_MATCH = 2048;

/** How much of a word that may not recur is worth remembering: what many others share. */
export const SHARED_STEPS = 4;

const LONGEST_GLANCE = 64;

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
  /** It changes when the tree forgets its prefixes. */
  generation = 0;
  private readonly records = new Int32Array((Capacity.Prefixes + 2 * LONGEST_MATCH) * Field.Count);
  private readonly steps = new StepTable();
  private notes: (Note | undefined)[] = [undefined];
  /** A prefix is the number of its record. */
  private count = 1;
  private keptCount = 1;
  private keptPaths: number;
  private stepsToKeep = 0;

  constructor(
    lexicon: Lexicon,
    private readonly matching: Matching,
  ) {
    this.paths = new Paths(lexicon);
    this.records[ROOT * Field.Count + Field.EndPath] = this.paths.initialCount;
    this.keptPaths = this.paths.initialCount;
  }

  /**
   * Starts a look-up, whose first `stepsToKeep` steps are remembered. The prefixes after those
   * last until the next start, and when the tree is full none does.
   */
  start(stepsToKeep: number = LONGEST_MATCH): number {
    if (this.keptCount > Capacity.Prefixes || this.keptPaths > Capacity.Paths) {
      this.clear();
    }
    this.count = this.keptCount;
    this.paths.count = this.keptPaths;
    this.stepsToKeep = stepsToKeep;
    return ROOT;
  }

  /** The prefix that is one symbol longer. */
  step(prefix: number, symbol: number): number {
    if (--this.stepsToKeep < 0) return this.extend(prefix, symbol);
    const slot = this.steps.find(prefix, symbol);
    return slot === NOT_KEPT ? this.keep(this.extend(prefix, symbol)) : this.steps.childAt(slot);
  }

  /**
   * Whether it is known that no entry ends after `prefix`, in the text that goes on at `start`. A 0
   * ends that text, and since more may come, nothing is known then.
   */
  leadsNowhere(prefix: number, symbols: Int32Array, start: number): boolean {
    const { steps } = this;
    for (let position = start; position < start + LONGEST_GLANCE; position++) {
      const slot = symbols[position] === 0 ? NOT_KEPT : steps.find(prefix, symbols[position]);
      if (slot === NOT_KEPT) break;
      const ending = steps.endingAt(slot);
      if (ending !== NOT_FINAL) return ending === DEAD;
      prefix = steps.childAt(slot);
    }
    return false;
  }

  /** Whether some entry starts with this symbol. It records no prefix. */
  opensWith(symbol: number): boolean {
    const { paths } = this;
    const before = paths.count;
    this.matching(paths, EMPTY_PATH, paths.initialCount, symbol);
    return paths.count > before;
  }

  endingOf(prefix: number): Ending {
    return this.records[prefix * Field.Count + Field.Ending];
  }

  parentOf(prefix: number): number {
    return this.records[prefix * Field.Count + Field.Parent];
  }

  symbolOf(prefix: number): number {
    return this.records[prefix * Field.Count + Field.Symbol];
  }

  firstPath(prefix: number): number {
    return this.records[prefix * Field.Count + Field.FirstPath];
  }

  endPath(prefix: number): number {
    return this.records[prefix * Field.Count + Field.EndPath];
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
    return this.notes[this.records[prefix * Field.Count + Field.Note]];
  }

  annotate(prefix: number, note: Note): Note {
    this.records[prefix * Field.Count + Field.Note] = this.notes.push(note) - 1;
    return note;
  }

  private extend(prefix: number, symbol: number): number {
    const { records, paths } = this;
    const first = paths.count;
    const effort = records[prefix * Field.Count + Field.Effort];
    if (effort < MOST_EFFORT) {
      this.matching(
        paths,
        records[prefix * Field.Count + Field.FirstPath],
        records[prefix * Field.Count + Field.EndPath],
        symbol,
      );
    }
    const child = this.count++;
    records[child * Field.Count + Field.Parent] = prefix;
    records[child * Field.Count + Field.Symbol] = symbol;
    records[child * Field.Count + Field.Ending] = paths.count === first ? DEAD : paths.close(first);
    records[child * Field.Count + Field.Note] = 0;
    records[child * Field.Count + Field.FirstPath] = first;
    records[child * Field.Count + Field.EndPath] = paths.count;
    records[child * Field.Count + Field.Effort] =
      effort + Math.max(LEAST_EFFORT, paths.count - first);
    return child;
  }

  private keep(child: number): number {
    this.steps.add(this.parentOf(child), this.symbolOf(child), child, this.endingOf(child));
    this.keptCount = this.count;
    this.keptPaths = this.paths.count;
    return child;
  }

  private clear(): void {
    this.generation++;
    this.keptCount = 1;
    this.keptPaths = this.paths.initialCount;
    this.steps.clear();
    this.notes = [undefined];
  }
}
