import { BoundedCache } from '../stream/bounded-cache.js';
import type { Tables } from '../tables.js';

/** The probability of whatever a model rules out or does not list. */
export const NEGLIGIBLE = 1e-10;

const NONE = -1;

/** The labels that a word may take. */
export class AmbiguityClass {
  constructor(
    readonly labels: readonly number[],
    /** Its number in the model, or -1 for a class that training never saw. */
    readonly index: number,
    /** For an unseen class, the first of the smallest classes that hold all its labels. */
    readonly nearest: AmbiguityClass | undefined,
  ) {}
}

/** A model's ambiguity classes, looked up when a text first needs them. */
export class AmbiguityClasses {
  /** The class of unknown words, and of those whose own class is unseen. */
  open: AmbiguityClass;

  private readonly starts: Uint32Array;
  private readonly members: Uint16Array;
  private readonly found = new BoundedCache<number | string, AmbiguityClass>();
  private readonly initialOpen: AmbiguityClass;

  constructor(tables: Tables) {
    this.starts = tables.get('classStarts', Uint32Array);
    this.members = tables.get('classLabels', Uint16Array);
    this.open = this.initialOpen = this.of(Array.from(tables.get('openLabels', Uint16Array)));
  }

  of(labels: readonly number[]): AmbiguityClass {
    const key = labels.length === 1 ? labels[0] : String.fromCharCode(...labels);
    let ambiguity = this.found.get(key);
    if (ambiguity === undefined) this.found.set(key, (ambiguity = this.search(labels)));
    return ambiguity;
  }

  /**
   * The class whose probabilities a word takes. The reference overwrites the open class with the
   * stand-in that it finds for an unseen one, so later unknown words have fewer labels.
   */
  standIn(ambiguity: AmbiguityClass): AmbiguityClass {
    if (ambiguity.index !== NONE) return ambiguity;
    const { nearest } = ambiguity;
    if (nearest && nearest.labels.length < this.open.labels.length) this.open = nearest;
    return this.open;
  }

  reset(): void {
    this.open = this.initialOpen;
  }

  private search(labels: readonly number[]): AmbiguityClass {
    const starts = this.starts;
    let best = NONE;
    let bestSize = Infinity;
    for (let index = 0; index + 1 < starts.length && bestSize > labels.length; index++) {
      const size = starts[index + 1] - starts[index];
      if (size >= labels.length && size < bestSize && this.holds(index, labels)) {
        best = index;
        bestSize = size;
      }
    }
    if (bestSize === labels.length) return new AmbiguityClass(labels, best, undefined);
    if (best === NONE) return new AmbiguityClass(labels, NONE, undefined);
    const wider = Array.from(this.members.subarray(starts[best], starts[best + 1]));
    return new AmbiguityClass(labels, NONE, new AmbiguityClass(wider, best, undefined));
  }

  private holds(index: number, labels: readonly number[]): boolean {
    let matched = 0;
    for (let place = this.starts[index]; place < this.starts[index + 1]; place++) {
      if (this.members[place] === labels[matched] && ++matched === labels.length) return true;
    }
    return false;
  }
}
