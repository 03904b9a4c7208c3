import { nest, type InlineEvent } from './nesting.js';
import { adoptWords, emptyElements } from './orphans.js';
import { commonSpan, hasWords } from './pieces.js';
import type { Piece, Span, TranslatedPiece } from './pieces.js';
import { closeGaps, Placement } from './placement.js';
import { render } from './render.js';
import { fromStream, toStream } from './stream-text.js';
import { restoreSymbolSpans } from './symbols.js';
import { joinWords, protectAddresses } from './words.js';

/** Translates the stream text of one paragraph. */
export type ParagraphFilter = (stream: string) => string;

interface Parts {
  readonly before: Piece[];
  /** From the first word to the last. */
  readonly body: Piece[];
  readonly after: Piece[];
}

function cutAroundWords(pieces: readonly Piece[]): Parts {
  const start = pieces.findIndex(hasWords);
  let end = pieces.length;
  while (!hasWords(pieces[end - 1])) end--;
  const [before, body, after] = [
    pieces.slice(0, start),
    pieces.slice(start, end),
    pieces.slice(end),
  ];
  const first = body[0];
  const indent = first.text.slice(0, first.text.search(/\S/));
  first.text = first.text.slice(indent.length);
  if (indent !== '') before.push({ ...first, text: indent });
  const last = body[body.length - 1];
  const words = last.text.trimEnd();
  if (words !== last.text) after.unshift({ ...last, text: last.text.slice(words.length) });
  last.text = words;
  return { before, body, after };
}

function inPlace(piece: Piece): TranslatedPiece {
  return { ...piece, sources: piece.span ? [piece.span] : [] };
}

function translatePieces(
  pieces: readonly Piece[],
  spans: readonly Span[],
  filter: ParagraphFilter,
): Piece[] {
  const { before, body, after } = cutAroundWords(pieces);
  const worded = body.filter(hasWords).map(({ span }) => span);
  const shared = worded.reduce(commonSpan);
  // A word that the rules drop at an edge leaves its space behind.
  const stream = filter(toStream(body, shared)).replace(/^ +| (?=\.\[\]$|$)/g, '');
  let translated = fromStream(stream, body);
  if (spans.length === 0) return [...before, ...translated, ...after];

  if (worded.some((span) => span !== shared))
    translated = restoreSymbolSpans(translated, body, shared);
  for (const piece of translated) {
    if (shared !== undefined && piece.sources.length === 0) piece.sources = [shared];
  }
  adoptWords(translated, body);
  const [head, tail] = [before.map(inPlace), after.map(inPlace)];
  const laid = new Placement([...head, ...translated, ...tail]).layAll();
  if (!body.some(({ kind, span }) => kind === 'text' && span === shared))
    closeGaps(translated, shared && laid.get(shared));
  const lost = spans.filter((span) => !laid.has(span));
  return [
    ...head,
    ...translated,
    ...emptyElements(lost, translated.at(-1) ?? head.at(-1), tail[0]),
    ...tail,
  ];
}

/** The markup of a paragraph's translation. */
export function translateParagraph(
  events: readonly InlineEvent[],
  escape: (text: string) => string,
  filter: ParagraphFilter,
): string {
  const { pieces, spans, plainRun } = nest(events);
  const hasLetters = ({ kind, text }: Piece): boolean => kind === 'text' && /\p{L}/u.test(text);
  if (!pieces.some(hasLetters)) return render(pieces, plainRun, escape);
  const prepared = protectAddresses(joinWords(pieces), escape);
  const translated = prepared.some(hasLetters)
    ? translatePieces(prepared, spans, filter)
    : prepared;
  return render(translated, plainRun, escape);
}
