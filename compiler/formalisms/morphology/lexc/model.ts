import type { SourceFile } from '../../../core/source/source-file.js';

/** The continuation that ends a word. */
export const WORD_END = '#';

/** Where a regular expression stands in the source. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Its places move when the text before it is edited. */
export interface LexcEntry {
  offset: number;
  /** Where whatever follows it begins. */
  end: number;
  /** Both sides as written, with their escapes. */
  readonly upper: string;
  readonly lower: string;
  regex: Span | undefined;
  /** The lexicon in which the word goes on. */
  readonly next: string;
  nextOffset: number;
  readonly weight: number;
}

export interface LexcLexicon {
  readonly name: string;
  readonly offset: number;
  readonly entries: LexcEntry[];
}

export interface Lexc {
  readonly source: SourceFile;
  readonly multichars: { readonly name: string; readonly offset: number }[];
  readonly definitions: { readonly name: string; readonly offset: number; readonly regex: Span }[];
  readonly lexicons: Map<string, LexcLexicon>;
}

/** Words begin in `Root`, or else in the first lexicon. */
export function rootOf({ lexicons }: Lexc): LexcLexicon {
  return lexicons.get('Root') ?? [...lexicons.values()][0];
}
