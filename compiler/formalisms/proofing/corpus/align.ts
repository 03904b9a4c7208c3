import type { Token } from '../../../../runtime/proofing/parser-api.js';
import type { GoldSentence } from './gold.js';

/** The shortest stretch that starts and ends where both a corpus and a parser cut the text. */
export interface Stretch<Part> {
  readonly parts: Part[];
  readonly tokens: Token[];
}

export function alignTokens<Part>(
  { words }: GoldSentence<Part>,
  tokens: readonly Token[],
): Stretch<Part>[] {
  const pieces = [
    ...words.map(({ start, end, parts }) => ({ start, end, parts, tokens: [] })),
    ...tokens.map((token) => {
      return { start: token.offset, end: token.offset + token.length, parts: [], tokens: [token] };
    }),
  ].sort((one, other) => one.start - other.start);
  const stretches: Stretch<Part>[] = [];
  let reached = 0;
  for (const piece of pieces) {
    if (piece.start >= reached) stretches.push({ parts: [], tokens: [] });
    stretches[stretches.length - 1].parts.push(...piece.parts);
    stretches[stretches.length - 1].tokens.push(...piece.tokens);
    reached = Math.max(reached, piece.end);
  }
  return stretches;
}
