import type { Tables } from '../tables.js';
import { PathCache } from './path-cache.js';
import type { Reading, TagRun } from './reading.js';
import type { Tag } from './tags/lexicon.js';

export const NO_SET = -1;

/** A bit for each set that a reading is in. Readings that the grammar cannot tell apart share one. */
export type Signature = Int32Array;

export function inSet(signature: Signature, set: number): boolean {
  return (signature[set >> 5] & (1 << set)) !== 0;
}

/** A compiled set formula, over the bits of its operands. */
export type Formula = (signature: Signature) => boolean;

/** Works out which sets a reading is in. Sets are numbered after their operands. */
export class Sets {
  readonly words: number;
  /** For each tag, the sets that it leads to: the set, a count, and the other tags needed. */
  private readonly leads: Int32Array;
  private readonly leadStarts: Int32Array;
  /** For each set, the unions that hold it, and as `~set` the formulas that it may make true. */
  private readonly followers: Int32Array;
  private readonly followerStarts: Int32Array;
  /** The place of each set's formula in `formulas`. */
  private readonly formulaOf: Int32Array;
  /** Threes: a set that stands for another as a sub-reading has it, that other, and which part. */
  private readonly views: Int32Array;
  private readonly present: Uint8Array;
  private readonly pending: Int32Array;
  private readonly signatures = new PathCache<number | TagRun | Signature, Signature>();

  constructor(
    tables: Tables,
    private readonly formulas: readonly Formula[],
  ) {
    this.leads = tables.get('leads', Int32Array);
    this.leadStarts = tables.get('leadStarts', Int32Array);
    this.followers = tables.get('followers', Int32Array);
    this.followerStarts = tables.get('followerStarts', Int32Array);
    this.formulaOf = tables.get('formulaOf', Int32Array);
    this.views = tables.get('views', Int32Array);
    this.present = new Uint8Array(this.leadStarts.length);
    this.words = (this.formulaOf.length + 31) >> 5;
    this.pending = new Int32Array(this.words);
  }

  signatureOf(reading: Reading): Signature {
    return reading.signature ?? (reading.signature = this.lookUp(reading));
  }

  private lookUp(reading: Reading): Signature {
    const { signatures } = this;
    const { tags, run, sub } = reading;
    let node = signatures.root();
    const count = run === undefined ? tags.length : tags.length - run.tags.length;
    for (let index = 0; index < count; index++) {
      const { features } = tags[index];
      for (let at = 0; at < features.length; at++) node = signatures.child(node, features[at]);
    }
    if (run !== undefined) node = signatures.child(node, run);
    if (sub === undefined || this.views.length === 0) return (node.value ??= this.workOut(reading));
    node = signatures.child(node, this.signatureOf(sub));
    return (node.value ??= this.withViews(reading, this.workOut(reading)));
  }

  private withViews(reading: Reading, signature: Signature): Signature {
    const { views } = this;
    const parts = new Map<number, Signature | undefined>();
    for (let at = 0; at < views.length; at += 3) {
      const view = views[at];
      const index = views[at + 2];
      if (!parts.has(index)) {
        const part = reading.part(index);
        parts.set(index, part && this.workOut(part));
      }
      const seen = parts.get(index);
      signature[view >> 5] &= ~(1 << view);
      if (seen !== undefined && inSet(seen, views[at + 1])) signature[view >> 5] |= 1 << view;
    }
    return signature;
  }

  private workOut(reading: Reading): Signature {
    const signature = new Int32Array(this.words);
    const { tags } = reading;
    this.mark(tags, 1);
    for (let index = 0; index < tags.length; index++) {
      const { features } = tags[index];
      for (let at = 0; at < features.length; at++) this.followLeads(features[at], signature);
    }
    // The row after the last tag's leads to the sets that need no tag.
    this.followLeads(this.leadStarts.length - 2, signature);
    this.mark(tags, 0);
    this.addFormulas(signature);
    return signature;
  }

  private mark(tags: readonly Tag[], value: number): void {
    for (let index = 0; index < tags.length; index++) {
      const { features } = tags[index];
      for (let at = 0; at < features.length; at++) this.present[features[at]] = value;
    }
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
        const set = 32 * word + 31 - Math.clz32(bit);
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
