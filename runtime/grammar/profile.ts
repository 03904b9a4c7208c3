import { PathCache } from './path-cache.js';
import { NOTHING, type Reading } from './reading.js';
import type { Sets, Signature } from './sets.js';

/** What can be asked about a set and a cohort. */
export enum Quantity {
  /** Some reading is in the set, or the tags on the wordform are. */
  Some,
  SomeReading,
  Every,
  First,
}

export const QUANTITIES = 4;

export function holds(bits: Int32Array, quantity: Quantity, set: number): boolean {
  return (bits[(set >> 5) * QUANTITIES + quantity] & (1 << set)) !== 0;
}

function addReading(bits: Int32Array, signature: Signature, isFirst: boolean): void {
  for (let word = 0; word < signature.length; word++) {
    const at = word * QUANTITIES;
    const members = signature[word];
    bits[at + Quantity.Some] = bits[at + Quantity.SomeReading] |= members;
    if (isFirst) bits[at + Quantity.Every] = bits[at + Quantity.First] = members;
    else bits[at + Quantity.Every] &= members;
  }
}

/** All that simple tests can see of a cohort. Words that look alike to the grammar share one. */
export class Profile {
  /** The rules that can fire on such a cohort, now or once it has lost some readings. */
  candidates: readonly number[] | undefined = undefined;

  constructor(
    readonly bits: Int32Array,
    readonly isAmbiguous: boolean,
    /** See `Cohort.partSets`. */
    readonly partSets: readonly number[],
  ) {}
}

/** A set that a test looks for in sub-readings, and the set that stands for it there. */
export type Forgettable = readonly [set: number, view: number];

export class Profiles {
  private readonly known = new PathCache<Signature | undefined, Profile>();

  constructor(
    private readonly sets: Sets,
    private readonly forgettable: readonly Forgettable[],
  ) {}

  of(readings: readonly Reading[], formTags: Reading | undefined): Profile {
    const { known, sets } = this;
    let node = known.root();
    for (let index = 0; index < readings.length; index++) {
      node = known.child(node, sets.signatureOf(readings[index]));
    }
    if (formTags !== undefined) {
      node = known.child(known.child(node, undefined), sets.signatureOf(formTags));
    }
    return (node.value ??= this.workOut(readings, formTags));
  }

  private workOut(readings: readonly Reading[], formTags: Reading | undefined): Profile {
    const { sets } = this;
    const bits = new Int32Array(sets.words * QUANTITIES);
    for (let index = 0; index < readings.length; index++) {
      addReading(bits, sets.signatureOf(readings[index]), index === 0);
    }
    if (formTags !== undefined) {
      sets.signatureOf(formTags).forEach((members, at) => (bits[at * QUANTITIES] |= members));
    }
    return new Profile(bits, readings.length > 1, this.partSetsOf(readings, bits));
  }

  private partSetsOf(readings: readonly Reading[], bits: Int32Array): readonly number[] {
    if (readings.every(({ sub }) => sub === undefined)) return NOTHING;
    const sets = [];
    for (const [set, view] of this.forgettable)
      if (holds(bits, Quantity.Some, view)) sets.push(set);
    return sets.length > 0 ? sets : NOTHING;
  }
}
