import type { Comparison } from './numeric.js';

export enum TagType {
  Plain,
  Caseless,
  /** Matches a whole wordform, lemma or `<secondary>` tag. */
  Regex,
  /** `/.../r` matches any part of any tag. */
  LooseRegex,
  AnyLemma,
  AnyWordform,
  AnySecondary,
  /** `*`, which only means something on its own. */
  Star,
  /** A `^tag` that is left in a list matches nothing. */
  FailFast,
  // From here on, the reading's tags do not settle the match one by one.
  LineRegex,
  Numeric,
  Variable,
  LocalVariable,
  Meta,
  NamedSet,
  Varstring,
  LeftParenthesis,
  RightParenthesis,
  Enclosure,
  Target,
  Mark,
  AttachTo,
  SameBasic,
  /** `_C1_` to `_C9_` */
  Context,
}

/** A tag of the grammar: what a reading's tags are matched against, or what a rule adds. */
export interface TagPattern {
  readonly type: TagType;
  readonly text: string;
  readonly regex?: RegExp;
  readonly comparison?: Comparison;
  /** What a variable is called, and what it must hold. */
  readonly name?: TagPattern;
  readonly value?: TagPattern;
}

/** The small letters outside these ranges, as `ß` and `ς`, may share their capital with others. */
const MAY_FOLD_FURTHER = /[^\0-\xb4\xb6-\xde\xe0-\u0130\u014a-\u017e\u0400-\u052f\u2010-\u2027]/;

export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return MAY_FOLD_FURTHER.test(lower) ? lower.toUpperCase().toLowerCase() : lower;
}

/** Whether a name or value, which is no tag of a reading, is what a pattern asks for. */
export function matchesText({ type, text, regex }: TagPattern, candidate: string): boolean {
  if (regex !== undefined) return regex.test(candidate);
  return type === TagType.Caseless ? foldCase(text) === foldCase(candidate) : text === candidate;
}
