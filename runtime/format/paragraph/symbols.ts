import { withSources, type Piece, type Span, type TranslatedPiece } from './pieces.js';

const SYMBOL = /([^\p{L}\p{M}\p{N}\s])/u;
const SYMBOLS = new RegExp(SYMBOL, 'gu');

/** For each symbol, the piece of each of its occurrences. */
function occurrences(pieces: readonly Piece[]): Map<string, Piece[]> {
  const found = new Map<string, Piece[]>();
  for (const piece of pieces) {
    if (piece.kind !== 'text') continue;
    for (const symbol of piece.text.match(SYMBOLS) ?? []) {
      if (found.get(symbol)?.push(piece) === undefined) found.set(symbol, [piece]);
    }
  }
  return found;
}

/**
 * A symbol that the dictionary does not know, such as a quotation mark, loses its word-bound blank
 * on the way. If the translation has as many of it as the original, each gets its span back.
 */
export function restoreSymbolSpans(
  translated: TranslatedPiece[],
  originals: readonly Piece[],
  shared: Span | undefined,
): TranslatedPiece[] {
  const isAtRisk = ({ kind, text, span }: Piece): boolean =>
    kind === 'text' && span !== shared && /[^a-zA-Z\d\s]/.test(text);
  if (!originals.some(isAtRisk)) return translated;
  const before = occurrences(originals);
  const after = occurrences(translated);
  for (const [symbol, pieces] of before) {
    const isPlain = pieces.every(({ span }) => span === shared);
    if (isPlain || after.get(symbol)?.length !== pieces.length) before.delete(symbol);
    else pieces.reverse();
  }
  if (before.size === 0) return translated;
  const restored: TranslatedPiece[] = [];
  for (const piece of translated) {
    for (const text of piece.kind === 'text' ? piece.text.split(SYMBOL) : [piece.text]) {
      if (piece.kind === 'text' && text === '') continue;
      const span = piece.kind === 'text' ? before.get(text)?.pop()?.span : undefined;
      const isLost = span !== undefined && span !== shared && piece.sources.length === 0;
      restored.push(withSources(piece, isLost ? [span] : piece.sources, text));
    }
  }
  return restored;
}
