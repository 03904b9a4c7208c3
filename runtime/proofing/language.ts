/** What preprocessing must know of a language besides its dictionary. */
export interface Language {
  readonly code: string;
  readonly name: string;
  /** Spellings inside a word, and what to read for them. */
  readonly spellings: Readonly<Record<string, string>>;
  /** The tags of each abbreviation, by its form in small letters with its full stops. */
  readonly abbreviations: Readonly<Record<string, string>>;
  /** Those after which a capital starts a new sentence. */
  readonly closingAbbreviations: readonly string[];
  /** The two words that each contraction stands for. */
  readonly contractions: Readonly<Record<string, readonly string[]>>;
  readonly months: readonly string[];
  /** What joins the parts of a date, with its space if it takes one. */
  readonly dateLinks: readonly string[];
  /** The endings of ordinals in figures. */
  readonly ordinals: readonly string[];
  /** The tags to try for an unknown word, by its longest listed ending. */
  readonly guesses: Readonly<Record<string, readonly string[]>>;
}

/** A pattern that matches any of `texts`, the longest first. */
export function anyOf(texts: readonly string[]): string {
  const escaped = texts
    .toSorted((one, other) => other.length - one.length)
    .map((text) => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'));
  return texts.length === 0 ? '(?!)' : `(?:${escaped.join('|')})`;
}
