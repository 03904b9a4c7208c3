import type { Piece, Span, TranslatedPiece } from './pieces.js';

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
  const before = occurrences(originals);
  const after = occurrences(translated);
  for (const [symbol, pieces] of before) {
    const isPlain = pieces.every(({ span }) => span === shared);
    if (isPlain || after.get(symbol)?.length !== pieces.length) before.delete(symbol);
    else pieces.reverse();
  }
  if (before.size === 0) return translated;
  return translated.flatMap((piece) => {
    if (piece.kind !== 'text') return piece;
    const parts = piece.text.split(SYMBOL).filter((text) => text !== '');
    return parts.map((text) => {
      const span = before.get(text)?.pop()?.span;
      const isLost = span !== undefined && span !== shared && piece.sources.length === 0;
      return { ...piece, text, sources: isLost ? [span] : piece.sources };
    });
  });
}
