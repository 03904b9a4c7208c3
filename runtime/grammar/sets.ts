import type { Tables } from '../tables.js';
import { PathCache } from './path-cache.js';
import type { Reading, TagRun } from './reading.js';
import type { Tag } from './tags/lexicon.js';

export const NO_SET = -1;

export enum SetFlag {
  /** Made of other sets; else a list. */
  Formula = 1,
  /** A reading's signature does not settle the match: it only tells where there can be none. */
  Inexact = 2,
  /** Every signature has it. */
  Everything = 4,
  /** `$$set` */
  UnifiesTags = 8,
  /** `&&set` */
  UnifiesSets = 16,
  HoldsUnification = 32,
  /** Holds a regular expression with groups. */
  Captures = 64,
  /** Holds more than plain tags. CG-3 does not index such a set. */
  Special = 128,
}

export enum Operator {
  Or,
  And,
  Except,
  FailFast,
}

/** A bit for each set that a reading is in. Readings that the grammar cannot tell apart share one. */
export type Signature = Int32Array;

export function inSet(signature: Signature, set: number): boolean {
  return (signature[set >> 5] & (1 << set)) !== 0;
}

/**
 * The grammar's sets, operands first. A formula's row in `cells` is pairs of an operator and a
 * set. A list's row is its entries, each a length and so many tag ids; an entry's id is its place.
 */
export class Sets {
  readonly words: number;
  readonly cells: Int32Array;
  readonly starts: Int32Array;
  private readonly setFlags: Uint8Array;
  private readonly formulas: Int32Array;
  /** For each tag, the sets that it leads to: the set, a count, and the other tags needed. */
  private readonly leads: Int32Array;
  private readonly leadStarts: Int32Array;
  /** Threes: a set that stands for another as a sub-reading has it, that other, and which part. */
  private readonly views: Int32Array;
  private readonly present: Uint8Array;
  private readonly signatures = new PathCache<number | TagRun | Signature, Signature>();

  constructor(tables: Tables) {
    this.cells = tables.get('setCells', Int32Array);
    this.starts = tables.get('setStarts', Int32Array);
    this.setFlags = tables.get('setFlags', Uint8Array);
    this.formulas = tables.get('formulas', Int32Array);
    this.leads = tables.get('leads', Int32Array);
    this.leadStarts = tables.get('leadStarts', Int32Array);
    this.views = tables.get('views', Int32Array);
    this.present = new Uint8Array(this.leadStarts.length);
    this.words = (this.setFlags.length + 31) >> 5;
  }

  flags(set: number): SetFlag {
    return this.setFlags[set];
  }

  operands(set: number): number[] {
    const operands = [];
    for (let at = this.starts[set]; at < this.starts[set + 1]; at += 2) {
      operands.push(this.cells[at + 1]);
    }
    return operands;
  }

  entries(set: number): number[] {
    const entries = [];
    for (let at = this.starts[set]; at < this.starts[set + 1]; at += this.cells[at] + 1) {
      entries.push(at);
    }
    return entries;
  }

  entryTags(entry: number): Int32Array {
    return this.cells.subarray(entry + 1, entry + 1 + this.cells[entry]);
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

  private mark(tags: readonly Tag[], presence: number): void {
    for (let index = 0; index < tags.length; index++) {
      const { features } = tags[index];
      for (let at = 0; at < features.length; at++) this.present[features[at]] = presence;
    }
  }

  private followLeads(feature: number, signature: Signature): void {
    const { leads, present } = this;
    for (let at = this.leadStarts[feature]; at < this.leadStarts[feature + 1];) {
      const set = leads[at];
      const end = at + 2 + leads[at + 1];
      for (at += 2; at < end && present[leads[at]] === 1;) at++;
      if (at === end) signature[set >> 5] |= 1 << set;
      at = end;
    }
  }

  private addFormulas(signature: Signature): void {
    const { formulas, cells, starts, setFlags } = this;
    for (let index = 0; index < formulas.length; index++) {
      const set = formulas[index];
      let holds = false;
      let isBarred = false;
      for (let at = starts[set]; at < starts[set + 1]; at += 2) {
        const operator: Operator = cells[at];
        const operand = cells[at + 1];
        if (operator === Operator.Or) {
          if (holds || isBarred) break;
          holds = inSet(signature, operand);
        } else if (operator === Operator.And) {
          holds &&= inSet(signature, operand);
        } else if (inSet(signature, operand) && !(setFlags[operand] & SetFlag.Inexact)) {
          holds = false;
          isBarred ||= operator === Operator.FailFast;
        }
      }
      if (holds) signature[set >> 5] |= 1 << set;
    }
  }
}
