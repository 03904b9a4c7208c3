import { PathCache } from '../path-cache.js';
import { rowStarts } from '../rows.js';
import type { Tables } from '../tables.js';
import { ALL_PARTS, type Reading } from './reading.js';
import { featuresOfAll, type Features } from './tags/lexicon.js';

export const NO_SET = -1;
/** The set of the readings with sub-readings, in a grammar that looks at those. */
export const JOINED = 0;

/** A typed array with a buffer of its own is slow to make and to collect. */
const POOL_WORDS = 1 << 10;

/** A bit for each set that a reading is in. Readings that the grammar cannot tell apart share one. */
export type Signature = Int32Array;

export function inSet(signature: Signature, set: number): boolean {
  return (signature[set >> 5] & (1 << set)) !== 0;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** A compiled set formula, over the bits of its operands. */
export type Formula = (signature: Signature) => boolean;

/** Works out which sets a reading is in. Sets are numbered after their operands. */
export class Sets {
  private readonly words: number;
  /** For each tag, the sets that it leads to: the set, a count, and the other tags needed. */
  private readonly leads: Int32Array;
  private readonly leadStarts: Int32Array;
  /** For each set, the unions that hold it, and as `~set` the formulas that it may make true. */
  private readonly followers: Int32Array;
  private readonly followerStarts: Int32Array;
  /** The place of each set's formula in `formulas`. */
  private readonly formulaOf: Int32Array;
  /** Threes: a set that stands for another as a sub-reading has it, that other, and which part. They are sorted by part. */
  private readonly views: Int32Array;
  private readonly present: Uint8Array;
  private readonly pending: Int32Array;
  /** By features, or for a reading with sub-readings, by its main part and the views that hold. */
  private readonly signatures = new PathCache<number | Signature, Signature>();
  private pool = new Int32Array(0);
  private pooled = 0;

  constructor(
    tables: Tables,
    private readonly formulas: readonly Formula[],
  ) {
    this.leads = tables.get('leads', Int32Array);
    this.leadStarts = rowStarts(tables, 'leads');
    this.followers = tables.get('followers', Int32Array);
    this.followerStarts = rowStarts(tables, 'followers');
    this.formulaOf = tables.get('formulaOf', Int32Array);
    this.views = tables.get('views', Int32Array);
    this.present = new Uint8Array(this.leadStarts.length);
    this.words = (this.formulaOf.length + 31) >> 5;
    this.pending = new Int32Array(this.words);
  }

  signatureOf(reading: Reading): Signature {
    if (reading.signature !== undefined) return reading.signature;
    const parts = [];
    for (let part: Reading | undefined = reading; part; part = part.sub)
      parts.push(featuresOfAll(part.tags));
    return (reading.signature = this.signatureOfParts(parts));
  }

  /** @param parts The main one first. */
  signatureOfParts(parts: readonly Features[]): Signature {
    const main = this.lookUp(parts[0]);
    return parts.length > 1 && this.views.length > 0 ? this.withViews(main, parts) : main;
  }

  /** A signature to be changed: a copy of another, or an empty one. */
  allocate(model?: Signature): Signature {
    if (this.pooled + this.words > this.pool.length) {
      this.pool = new Int32Array(POOL_WORDS + this.words);
      this.pooled = 0;
    }
    const signature = this.pool.subarray(this.pooled, (this.pooled += this.words));
    if (model !== undefined) signature.set(model);
    return signature;
  }

  private lookUp(features: Features): Signature {
    const { signatures } = this;
    return (signatures.below(signatures.root(), features).value ??= this.workOut(features));
  }

  private withViews(main: Signature, parts: readonly Features[]): Signature {
    const { views, signatures } = this;
    const held: number[] = [];
    let seen: Signature | undefined;
    for (let at = 0; at < views.length; at += 3) {
      const index = views[at + 2];
      if (at === 0 || index !== views[at - 1]) {
        const part = index === ALL_PARTS ? parts[0].concat(...parts.slice(1)) : parts.at(index);
        seen = part && this.lookUp(part);
      }
      if (seen !== undefined && inSet(seen, views[at + 1])) held.push(views[at]);
    }
    const node = signatures.below(signatures.child(signatures.root(), main), held);
    if (node.value !== undefined) return node.value;
    const signature = (node.value = this.allocate(main));
    for (let at = 0; at < views.length; at += 3) signature[views[at] >> 5] &= ~(1 << views[at]);
    for (const set of [JOINED, ...held]) signature[set >> 5] |= 1 << set;
    return signature;
  }

  private workOut(features: Features): Signature {
    const { present } = this;
    const signature = this.allocate();
    for (let at = 0; at < features.length; at++) present[features[at]] = 1;
    for (let at = 0; at < features.length; at++) this.followLeads(features[at], signature);
    // The row after the last tag's leads to the sets that need no tag.
    this.followLeads(this.leadStarts.length - 2, signature);
    for (let at = 0; at < features.length; at++) present[features[at]] = 0;
    this.addFormulas(signature);
    return signature;
  }

  private followLeads(tag: number, signature: Signature): void {
    const { leads, present } = this;
    for (let at = this.leadStarts[tag], end = this.leadStarts[tag + 1]; at < end;) {
      const set = leads[at];
      const next = at + 2 + leads[at + 1];
      for (at += 2; at < next && present[leads[at]] === 1;) at++;
      if (at === next) signature[set >> 5] |= 1 << set;
      at = next;
    }
  }

  /** Goes up through the sets, and calls only the formulas that have an operand that holds. */
  private addFormulas(signature: Signature): void {
    const { pending, followers, followerStarts } = this;
    for (let word = 0; word < signature.length; word++) {
      for (let done = 0, left; (left = (signature[word] | pending[word]) & ~done) !== 0;) {
        const bit = left & -left;
        const set = 32 * word + lowestBit(bit);
        done |= bit;
        if (pending[word] & bit && !this.formulas[this.formulaOf[set]](signature)) continue;
        signature[word] |= bit;
        for (let at = followerStarts[set]; at < followerStarts[set + 1]; at++) {
          const follower = followers[at];
          if (follower >= 0) signature[follower >> 5] |= 1 << follower;
          else pending[~follower >> 5] |= 1 << ~follower;
        }
      }
      pending[word] = 0;
    }
  }
}
