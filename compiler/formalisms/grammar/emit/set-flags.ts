import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import {
  operandsOf,
  Operator,
  setsWithin,
  type GrammarTag,
  type ListSet,
  type TagSet,
  type Term,
} from '../model.js';

export enum SetFlag {
  /** A reading's signature does not settle the match: it only tells where there can be none. */
  Inexact = 1,
  /** Every signature has it. */
  Everything = 2,
  HoldsUnification = 4,
  /** Holds a regular expression with groups. */
  Captures = 8,
  /** Holds more than plain tags. CG-3 does not index such a set. */
  Special = 16,
  /** Holds a tag that compiled sets look for among a reading's tags, and not in its signature. */
  NeedsTags = 32,
}

const INHERITED =
  SetFlag.Inexact |
  SetFlag.HoldsUnification |
  SetFlag.Captures |
  SetFlag.Special |
  SetFlag.NeedsTags;
const UNIFIED = SetFlag.Inexact | SetFlag.HoldsUnification | SetFlag.Special;

export function isDynamic({ pattern }: GrammarTag): boolean {
  return pattern.type >= TagType.LineRegex;
}

function isWildcard({ pattern: { type } }: GrammarTag): boolean {
  return type >= TagType.AnyLemma && type <= TagType.AnySecondary;
}

export function hasGroups({ pattern }: GrammarTag): boolean {
  return [pattern, pattern.name, pattern.value].some((each) => {
    const regex = each?.regex;
    return regex && new RegExp(`${regex.source}|`, regex.flags).exec('')?.length !== 1;
  });
}

/** `&&` chooses among the operands of its base, however they are joined there. */
export function termsOf(set: Exclude<TagSet, ListSet>): readonly Term[] {
  if (set.kind === 'formula') return set.terms;
  const operands = set.kind === 'unifiedSets' ? operandsOf(set.base) : [set.base];
  return operands.map((operand) => ({ operator: Operator.Or, set: operand }));
}

function listFlags({ entries }: ListSet): number {
  if (entries.some(([{ pattern }, more]) => pattern.type === TagType.Star && more === undefined)) {
    return SetFlag.Everything | SetFlag.Special;
  }
  const tags = entries.flat();
  return (
    (tags.some(isDynamic) ? SetFlag.Inexact : 0) |
    (tags.some((tag) => isDynamic(tag) || isWildcard(tag)) ? SetFlag.NeedsTags : 0) |
    (tags.some(hasGroups) ? SetFlag.Captures : 0) |
    (tags.some(({ pattern }) => pattern.type !== TagType.Plain) ? SetFlag.Special : 0)
  );
}

function subtracts(set: TagSet): boolean {
  return set.kind === 'formula' && set.terms.some(({ operator }) => operator >= Operator.Except);
}

/** Works out what the generator needs to know of each set. */
export class SetFlags {
  private readonly known = new Map<TagSet, number>();

  of(set: TagSet): number {
    let flags = this.known.get(set);
    if (flags === undefined) this.known.set(set, (flags = this.workOut(set)));
    return flags;
  }

  /** Whether the signature of a reading is all that the set's code asks for. */
  isBySignature(set: TagSet, captures: boolean): boolean {
    const flags = this.of(set);
    if (captures && flags & SetFlag.Captures) return false;
    return !(flags & SetFlag.Inexact && flags & SetFlag.NeedsTags);
  }

  private workOut(set: TagSet): number {
    if (set.kind === 'list') return listFlags(set);
    const inherited = termsOf(set).reduce((all, term) => all | (this.of(term.set) & INHERITED), 0);
    if (set.kind === 'formula') return inherited;
    if (set.kind === 'unifiedSets') return inherited | UNIFIED;
    // A binding narrows what is subtracted too, so the base is then no bound on what matches.
    const isUnbounded = [...setsWithin([set.base])].some(subtracts);
    return inherited | UNIFIED | (isUnbounded ? SetFlag.Everything : 0);
  }
}
