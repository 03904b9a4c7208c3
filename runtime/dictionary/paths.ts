import { TranslationError } from '../errors.js';
import {
  ENDING_BITS,
  ENDING_MASK,
  NO_INPUT,
  NOT_FINAL,
  START_STATE,
  targetOf,
  type Ending,
} from './layout.js';
import type { Lexicon } from './lexicon.js';

const enum Field {
  State,
  Parent,
  Output,
  /** The label of the last arc, shifted past the bit that says whether case was folded. */
  Details,
  Count,
}

/** Memory that is never written to costs nothing. */
const INITIAL_CAPACITY = 1 << 18;
const MOST_PATHS_IN_A_STEP = 1 << 21;
const ENDLESS = 'The dictionary has a loop that reads nothing.';

/** The path that has read and written nothing. All others descend from it. */
export const EMPTY_PATH = 0;

/**
 * The ways through a dictionary that some input leads along. A path is a number: it has a state,
 * and the path that it extends by one output symbol. Paths are only ever appended, so those that
 * are alive after a step are a range, in the order in which the reference lists their results.
 */
export class Paths {
  count = 0;
  /** The paths below this are those that are alive before any input. */
  readonly initialCount: number;
  private records = new Int32Array(INITIAL_CAPACITY * Field.Count);

  constructor(readonly lexicon: Lexicon) {
    this.add(START_STATE, EMPTY_PATH, 0, 0);
    this.close(EMPTY_PATH);
    this.initialCount = this.count;
  }

  /** Forgets all but the initial paths. */
  clear(): void {
    this.count = this.initialCount;
  }

  stateOf(path: number): number {
    return this.records[path * Field.Count + Field.State];
  }

  parentOf(path: number): number {
    return this.records[path * Field.Count + Field.Parent];
  }

  outputOf(path: number): number {
    return this.records[path * Field.Count + Field.Output];
  }

  /** Whether it took some character for another, such as a capital for its small letter. */
  isFolded(path: number): boolean {
    return (this.records[path * Field.Count + Field.Details] & 1) === 1;
  }

  isFinal(path: number): boolean {
    return this.lexicon.endingOf(this.stateOf(path)) !== NOT_FINAL;
  }

  /** All that it has written, in order. */
  outputsOf(path: number): number[] {
    const symbols: number[] = [];
    for (let step = path; step !== EMPTY_PATH; step = this.parentOf(step)) {
      if (this.outputOf(step) !== 0) symbols.push(this.outputOf(step));
    }
    return symbols.reverse();
  }

  /** The weight of a final path. It is summed from the start, since order decides rounding. */
  weightOf(path: number): number {
    const { weights, labels } = this.lexicon;
    if (weights === undefined) return 0;
    const terms = [weights[labels[this.lexicon.arcsEnd(this.stateOf(path))]]];
    for (let step = path; step !== EMPTY_PATH; step = this.parentOf(step)) {
      terms.push(weights[this.records[step * Field.Count + Field.Details] >> 1]);
    }
    return terms.reduceRight((sum, term) => sum + term, 0);
  }

  // The next two methods are where look-up spends its time, so their loops call nothing. When the
  // records are full, they start again with more room.

  /** Appends a path for each arc that reads `input`, from the paths from `first` up to `end`. */
  follow(first: number, end: number, input: number, folds: boolean): void {
    const { shapes, labels, targets, inputs, outputs } = this.lexicon;
    const { records } = this;
    let { count } = this;
    for (let path = first; path < end; path++) {
      let arc = records[path * Field.Count + Field.State];
      const arcsEnd = arc + (shapes[arc] >> ENDING_BITS);
      for (let above = arcsEnd; arc < above;) {
        const middle = (arc + above) >> 1;
        if (inputs[labels[middle]] < input) arc = middle + 1;
        else above = middle;
      }
      for (; arc < arcsEnd; arc++) {
        const label = labels[arc];
        if (inputs[label] !== input) break;
        const offset = count++ * Field.Count;
        if (offset === records.length) return this.grown().follow(first, end, input, folds);
        const folded = folds ? 1 : records[path * Field.Count + Field.Details] & 1;
        records[offset + Field.State] = targetOf(arc, targets[arc]);
        records[offset + Field.Parent] = path;
        records[offset + Field.Output] = outputs[label];
        records[offset + Field.Details] = (label << 1) | folded;
      }
    }
    this.count = count;
  }

  /** Ends a step: follows, from the paths since `first`, the arcs that read nothing. */
  close(first: number): Ending {
    const { shapes, labels, targets, inputs, outputs } = this.lexicon;
    const { records } = this;
    let { count } = this;
    let ending = NOT_FINAL;
    for (let path = first; path < count; path++) {
      const from = path * Field.Count;
      const state = records[from + Field.State];
      const shape = shapes[state];
      if ((shape & ENDING_MASK) > ending) ending = shape & ENDING_MASK;
      for (let arc = state, arcsEnd = state + (shape >> ENDING_BITS); arc < arcsEnd; arc++) {
        const label = labels[arc];
        if (inputs[label] !== NO_INPUT) break;
        const offset = count++ * Field.Count;
        if (offset === records.length) return this.grown().close(first);
        const output = outputs[label];
        const details = records[from + Field.Details];
        // An arc that neither reads nor writes leaves no trace in the reference, not even its weight.
        const writes = output !== 0;
        records[offset + Field.State] = targetOf(arc, targets[arc]);
        records[offset + Field.Parent] = writes ? path : records[from + Field.Parent];
        records[offset + Field.Output] = writes ? output : records[from + Field.Output];
        records[offset + Field.Details] = writes ? (label << 1) | (details & 1) : details;
        if (path - first > MOST_PATHS_IN_A_STEP) throw new TranslationError(ENDLESS);
      }
    }
    this.count = count;
    return ending;
  }

  /** A bit for each of the 32 symbols from `least` on that some of these paths can read. */
  readableFrom(first: number, end: number, least: number): number {
    const { lexicon } = this;
    const { labels, inputs } = lexicon;
    let bits = 0;
    for (let path = first; path < end; path++) {
      const state = this.stateOf(path);
      for (let arc = state, arcsEnd = lexicon.arcsEnd(state); arc < arcsEnd; arc++) {
        const input = inputs[labels[arc]];
        if (input >= least + 32) break;
        if (input >= least) bits |= 1 << (input - least);
      }
    }
    return bits;
  }

  /** Appends the paths that write `output` after `path`, and stand at the start of the dictionary. */
  startAgain(path: number, output: number): void {
    for (let start = EMPTY_PATH; start < this.initialCount; start++) {
      this.add(this.stateOf(start), path, output, this.isFolded(path) ? 1 : 0);
    }
  }

  /** Changes the last output of the paths since `first`, where it is `written`. */
  replaceOutput(first: number, written: number, wanted: number): void {
    for (let path = first; path < this.count; path++) {
      if (this.outputOf(path) === written) this.records[path * Field.Count + Field.Output] = wanted;
    }
  }

  private add(state: number, parent: number, output: number, details: number): void {
    const offset = this.count++ * Field.Count;
    if (offset === this.records.length) this.grown();
    const records = this.records;
    records[offset + Field.State] = state;
    records[offset + Field.Parent] = parent;
    records[offset + Field.Output] = output;
    records[offset + Field.Details] = details;
  }

  private grown(): this {
    const grown = new Int32Array(this.records.length * 2);
    grown.set(this.records);
    this.records = grown;
    return this;
  }
}
