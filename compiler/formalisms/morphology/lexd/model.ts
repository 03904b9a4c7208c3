import type { SourceFile } from '../../../core/source/source-file.js';

/** A regular expression over pairs. A `run` pairs its sides from the left, each place a choice. */
export type LexdRegex =
  | { readonly kind: 'run'; readonly upper: string[][]; readonly lower?: string[][] }
  | { readonly kind: 'sequence' | 'union'; readonly parts: LexdRegex[] }
  | { readonly kind: 'repeat'; readonly part: LexdRegex; readonly quantifier: string };

/** One column of an entry. */
export interface Segment {
  readonly upper: readonly string[];
  readonly lower: readonly string[];
  readonly regex?: LexdRegex;
  readonly tags: readonly string[];
}

export interface LexdEntry {
  readonly offset: number;
  readonly segments: readonly Segment[];
}

export interface LexdLexicon {
  readonly offset: number;
  readonly columns: number;
  readonly entries: LexdEntry[];
}

/** One entry on the way must have all the wanted tags, and none may have an unwanted one. */
export interface TagFilter {
  readonly wanted: readonly string[];
  readonly unwanted: readonly string[];
}

export interface Reference {
  readonly name: string;
  /** From 1. */
  readonly column: number;
}

/** A mention of a lexicon or a pattern. Anonymous ones are given names that no author can write. */
export interface Token {
  readonly offset: number;
  readonly upper?: Reference;
  readonly lower?: Reference;
  /** Any one of them must hold. */
  readonly filters: readonly TagFilter[];
  /** `?`, `*`, `+` or nothing. */
  readonly quantifier: string;
  /** True for `Name?(1)`: all the mentions of the lexicon are there, or none. */
  readonly isJointlyOptional: boolean;
}

/** A row of places, each with the tokens that may fill it. */
export type PatternLine = readonly (readonly Token[])[];

export interface LexdPattern {
  readonly offset: number;
  readonly lines: PatternLine[];
}

/** The name of the pattern that `PATTERNS` opens. */
export const MAIN_PATTERN = ' ';

export interface Lexd {
  readonly source: SourceFile;
  /** An alias is a second name of the same lexicon. */
  readonly lexicons: Map<string, LexdLexicon>;
  readonly patterns: Map<string, LexdPattern>;
}

export function isAnonymous(name: string): boolean {
  return name.startsWith(' ');
}
