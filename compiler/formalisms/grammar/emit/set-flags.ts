import { Operator, SetFlag } from '../../../../runtime/grammar/sets.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import {
  operandsOf,
  setsWithin,
  type GrammarTag,
  type ListSet,
  type TagSet,
  type Term,
} from '../model.js';

const INHERITED = SetFlag.Inexact | SetFlag.HoldsUnification | SetFlag.Captures | SetFlag.Special;
const UNIFIED = SetFlag.Formula | SetFlag.Inexact | SetFlag.HoldsUnification | SetFlag.Special;

export function isDynamic({ pattern }: GrammarTag): boolean {
  return pattern.type >= TagType.LineRegex;
}

function hasGroups({ pattern: { regex } }: GrammarTag): boolean {
  return regex !== undefined && new RegExp(`${regex.source}|`, regex.flags).exec('')?.length !== 1;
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
    (tags.some(hasGroups) ? SetFlag.Captures : 0) |
    (tags.some(({ pattern }) => pattern.type !== TagType.Plain) ? SetFlag.Special : 0)
  );
}

function subtracts(set: TagSet): boolean {
  return set.kind === 'formula' && set.terms.some(({ operator }) => operator >= Operator.Except);
}

/** Works out what the runtime needs to know of each set. */
export class SetFlags {
  private readonly known = new Map<TagSet, number>();

  of(set: TagSet): number {
    let flags = this.known.get(set);
    if (flags === undefined) this.known.set(set, (flags = this.workOut(set)));
    return flags;
  }

  private workOut(set: TagSet): number {
    if (set.kind === 'list') return listFlags(set);
    const inherited = termsOf(set).reduce((all, term) => all | (this.of(term.set) & INHERITED), 0);
    if (set.kind === 'formula') return inherited | SetFlag.Formula;
    if (set.kind === 'unifiedSets') return inherited | UNIFIED | SetFlag.UnifiesSets;
    // A binding narrows what is subtracted too, so the base is then no bound on what matches.
    const isUnbounded = [...setsWithin([set.base])].some(subtracts);
    return inherited | UNIFIED | SetFlag.UnifiesTags | (isUnbounded ? SetFlag.Everything : 0);
  }
}
