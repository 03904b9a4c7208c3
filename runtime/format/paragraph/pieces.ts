/**
 * - `span`: any inline element.
 * - `link`: never lies inside another link, and shares no word with one.
 * - `apart`: its edges end words, as those of a superscript do.
 * - `emphasis`: delimiters that mean nothing without text between them.
 * - `exact`: covers its own words and no others, as a field's result or an insertion must.
 * - `range`: two marks, such as a bookmark's, each of which may also stand alone.
 * - `run`: an office file's formatted text, which may be cut in parts at no cost.
 */
export type SpanKind = 'span' | 'link' | 'apart' | 'emphasis' | 'exact' | 'range' | 'run';

/** The markup on both sides of some text. */
export interface Wrapper {
  readonly open: string;
  readonly close: string;
}

export interface Span extends Wrapper {
  readonly kind: SpanKind;
  readonly parent: Span | undefined;
  /** If it may be cut in parts: the opening of each part but the first, counted from 1. */
  readonly reopen?: (part: number) => string;
}

/**
 * - `text`: to be translated.
 * - `verbatim`: text to be kept, such as a URL, already escaped.
 * - `object`: markup that stands between words, such as an image or code.
 * - `mark`: markup that is not seen, and so may stand inside a word.
 * - `barrier`: markup that no span may grow over, such as a tag without its partner.
 */
export type PieceKind = 'text' | 'verbatim' | 'object' | 'mark' | 'barrier';

/**
 * How the rules are to treat protected text: as a proper name, as a number above one, or as a word
 * that they do not know, around which they move nothing.
 */
export type WordClass = 'name' | 'number' | 'unknown';

export interface Piece {
  readonly kind: PieceKind;
  text: string;
  /** The innermost span around it. */
  span: Span | undefined;
  /** Set on an object or on verbatim text that is a word of its sentence, and not a blank. */
  readonly like?: WordClass;
  /** Set on a word of which only so many letters lie in its span: the last ones, if negative. */
  share?: number;
}

/** A piece of a translation. One word may stand for words from several spans. */
export interface TranslatedPiece extends Piece {
  sources: readonly Span[];
}

/** All pieces of a translation have this one shape, which keeps the code that reads them quick. */
export function withSources(
  { kind, text, span, like }: Piece,
  sources: readonly Span[],
  ownText = text,
): TranslatedPiece {
  return { kind, text: ownText, span, like, sources };
}

/** A piece that stays in the span that it had. */
export function inPlace(piece: Piece): TranslatedPiece {
  return withSources(piece, piece.span ? [piece.span] : []);
}

/** A span and those around it, from the inside out. */
export function lineage(span: Span | undefined): Span[] {
  const spans: Span[] = [];
  for (; span !== undefined; span = span.parent) spans.push(span);
  return spans;
}

export function isWithin(span: Span | undefined, outer: Span | undefined): boolean {
  while (span !== outer && span !== undefined) span = span.parent;
  return span === outer;
}

export function commonSpan(one: Span | undefined, other: Span | undefined): Span | undefined {
  while (!isWithin(other, one)) one = one?.parent;
  return one;
}

export function hasWords({ kind, text, like }: Piece): boolean {
  return kind === 'text' ? /\S/.test(text) : like !== undefined;
}
