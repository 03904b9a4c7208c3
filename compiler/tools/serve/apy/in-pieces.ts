import type { TranslateOptions, Translator } from '../../../../runtime/api.js';

const PIECE_LENGTH = 1 << 16;

/** As `translate`, but no stage holds a copy of all of a long text. */
export function translateInPieces(
  translator: Translator,
  text: string,
  options: TranslateOptions,
): string {
  if (text.length <= PIECE_LENGTH) return translator.translate(text, options);
  const session = translator.createSession(options);
  // As a string, each result would stay a tree of its many small parts.
  const results: Buffer[] = [];
  for (let start = 0; start < text.length; start += PIECE_LENGTH) {
    results.push(Buffer.from(session.write(text.slice(start, start + PIECE_LENGTH))));
  }
  return Buffer.concat(results).toString() + session.end();
}
