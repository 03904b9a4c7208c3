import { PathCache } from '../path-cache.js';
import { NOTHING, Reading } from './reading.js';
import { inSet, JOINED, type Sets, type Signature } from './sets.js';

function sketchOf(signature: Signature): Reading {
  const reading = new Reading([], 0);
  reading.signature = signature;
  return reading;
}

/** All that simple tests can see of a cohort. Words that look alike to the grammar share one. */
export class Profile {
  /** The rules that can fire on such a cohort, now or once it has lost some readings. */
  candidates: readonly number[] | undefined = undefined;
  readonly isAmbiguous: boolean;
  private madeSketches: readonly Reading[] | undefined = undefined;
  /** The sets that its first reading is in. */
  readonly first: Signature;
  /** `some` and `partSets`: a test that misses any other set fails, and leaves no trace. */
  readonly stirring: Signature;

  /**
   * @param some The sets that some reading is in, or the tags on the wordform.
   * @param partSets See `Cohort.partSets`.
   */
  constructor(
    readonly signatures: readonly Signature[],
    readonly formSignature: Signature | undefined,
    readonly some: Signature,
    readonly someReading: Signature,
    readonly every: Signature,
    readonly partSets: readonly number[],
  ) {
    this.isAmbiguous = signatures.length > 1;
    this.first = signatures[0];
    this.stirring = partSets.length > 0 ? some.slice() : some;
    for (const set of partSets) this.stirring[set >> 5] |= 1 << set;
  }

  /** Readings that have a signature and no tags, for the sets that ask for no more. */
  get sketches(): readonly Reading[] {
    return (this.madeSketches ??= this.signatures.map(sketchOf));
  }
}

/** A set that a test looks for in sub-readings, and the set that stands for it there. */
export type Forgettable = readonly [set: number, view: number];

export class Profiles {
  private readonly known = new PathCache<Signature | undefined, Profile>();

  constructor(
    private readonly sets: Sets,
    private readonly forgettable: readonly Forgettable[],
  ) {}

  /** @param formSignature That of the tags on the wordform, if it has any. */
  of(signatures: readonly Signature[], formSignature: Signature | undefined): Profile {
    const { known } = this;
    let node = known.below(known.root(), signatures);
    if (formSignature !== undefined) node = known.below(node, [undefined, formSignature]);
    return (node.value ??= this.workOut(signatures.slice(), formSignature));
  }

  private workOut(signatures: readonly Signature[], formSignature: Signature | undefined): Profile {
    let someReading = signatures[0];
    let every = someReading;
    if (signatures.length > 1) {
      someReading = this.sets.allocate(someReading);
      every = this.sets.allocate(every);
      for (let index = 1; index < signatures.length; index++) {
        addReading(someReading, every, signatures[index]);
      }
    }
    const some = formSignature?.map((members, at) => members | someReading[at]) ?? someReading;
    const partSets = inSet(some, JOINED) ? this.partSetsOf(some) : NOTHING;
    return new Profile(signatures, formSignature, some, someReading, every, partSets);
  }

  private partSetsOf(some: Signature): readonly number[] {
    const found = this.forgettable.filter(([, view]) => inSet(some, view)).map(([set]) => set);
    return found.length > 0 ? found : NOTHING;
  }
}

function addReading(some: Signature, every: Signature, signature: Signature): void {
  for (let word = 0; word < signature.length; word++) {
    some[word] |= signature[word];
    every[word] &= signature[word];
  }
}
