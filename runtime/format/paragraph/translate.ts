import type { Segments } from '../../stream/format.js';
import { hasLetter } from '../../text/letters.js';
import { nest, type InlineEvent } from './nesting.js';
import { adoptWords, emptyElements } from './orphans.js';
import { commonSpan, hasWords, inPlace } from './pieces.js';
import type { Piece, Span, TranslatedPiece } from './pieces.js';
import { closeGaps, Placement } from './placement.js';
import { Recollection } from './recall.js';
import { render } from './render.js';
import { StandIns } from './stand-ins.js';
import { fromStream, fromStreamText, toStream, toStreamText } from './stream-text.js';
import { restoreSymbolSpans } from './symbols.js';
import { hasAddress, joinWords, protectAddresses } from './words.js';

/** Translates the stream text of one paragraph. */
export interface ParagraphFilter {
  (stream: string): string;
  readonly segments?: Segments;
}

export interface Translation {
  readonly markup: string;
  /** False if the rules lost a protected word, which then went through as a blank between words. */
  readonly keptWords: boolean;
}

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
  const before = pieces.slice(0, start);
  const body = pieces.slice(start, end);
  const after = pieces.slice(end);
  const first = body[0];
  const indent = first.kind === 'text' ? first.text.slice(0, first.text.search(/\S/)) : '';
  first.text = first.text.slice(indent.length);
  if (indent !== '') before.push({ ...first, text: indent });
  const last = body[body.length - 1];
  const words = last.kind === 'text' ? last.text.trimEnd() : last.text;
  if (words !== last.text) after.unshift({ ...last, text: last.text.slice(words.length) });
  last.text = words;
  return { before, body, after };
}

/** A word that the rules drop at an edge leaves its space behind. */
function trimmed(stream: string): string {
  const isLoose = stream[0] === ' ' || stream.endsWith(' .[]') || stream.endsWith(' ');
  return isLoose ? stream.replace(/^ +| (?=\.\[\]$|$)/g, '') : stream;
}

function throughStages(
  body: readonly Piece[],
  shared: Span | undefined,
  filter: ParagraphFilter,
): TranslatedPiece[] {
  return fromStream(trimmed(filter(toStream(body, shared))), body);
}

/** Translates text that has no markup, and no white space at its ends. */
export function translateWords(text: string, filter: ParagraphFilter): string {
  return fromStreamText(trimmed(filter(toStreamText(text))));
}

/** Each protected word comes back exactly once: if no stand-in survives, it goes as a blank. */
function translateBody(
  body: readonly Piece[],
  shared: Span | undefined,
  filter: ParagraphFilter,
): [translated: TranslatedPiece[], keptWords: boolean] {
  let keptWords = true;
  for (const standIns of StandIns.choices(body)) {
    const restored = standIns.restore(throughStages(standIns.pieces, shared, filter));
    if (restored !== undefined) return [restored, true];
    keptWords = false;
  }
  return [throughStages(body, shared, filter), keptWords];
}

function translatePieces(
  pieces: readonly Piece[],
  spans: readonly Span[],
  filter: ParagraphFilter,
): [translated: Piece[], keptWords: boolean] {
  const { before, body, after } = cutAroundWords(pieces);
  const worded = body.filter(hasWords).map(({ span, share }) => (share ? undefined : span));
  const shared = worded.reduce(commonSpan);
  const [fromStages, keptWords] = translateBody(body, shared, filter);
  let translated = fromStages;
  if (spans.length === 0) return [before.concat(translated, after), keptWords];

  if (worded.some((span) => span !== shared))
    translated = restoreSymbolSpans(translated, body, shared);
  for (const piece of translated) {
    if (shared !== undefined && piece.sources.length === 0) piece.sources = [shared];
  }
  adoptWords(translated, body);
  const head = before.map(inPlace);
  const tail = after.map(inPlace);
  const laid = new Placement(head.concat(translated, tail)).layAll();
  if (!body.some(({ kind, span }) => kind === 'text' && span === shared))
    closeGaps(translated, shared && laid.get(shared));
  const lost = spans.filter((span) => !laid.has(span));
  const empty = emptyElements(lost, translated.at(-1) ?? head.at(-1), tail[0]);
  return [(head as Piece[]).concat(translated, empty, tail), keptWords];
}

function hasLetters({ kind, text }: Piece): boolean {
  return kind === 'text' && hasLetter(text);
}

/** A paragraph that is only text needs no pieces, unless it has an address to protect. */
function translateBare(text: string, filter: ParagraphFilter | undefined): string | undefined {
  if (filter === undefined || !hasLetter(text)) return text;
  if (hasAddress(text)) return undefined;
  const words = text.trim();
  const start = text.indexOf(words);
  return text.slice(0, start) + translateWords(words, filter) + text.slice(start + words.length);
}

/** Without a filter, the paragraph is only spelled again. */
export function translateParagraph(
  events: readonly InlineEvent[],
  escape: (text: string) => string,
  filter: ParagraphFilter | undefined,
): Translation {
  const only = events[0];
  if (events.length === 1 && only.kind === 'text' && only.run === undefined && !filter?.segments) {
    const markup = translateBare(only.text, filter);
    if (markup !== undefined) return { markup: escape(markup), keptWords: true };
  }
  const { pieces, spans, plainRun } = nest(events);
  if (filter === undefined || !pieces.some(hasLetters))
    return { markup: render(pieces, plainRun, escape), keptWords: true };
  const { segments } = filter;
  const recollection =
    segments && new Recollection(segments, escape, (words) => translateWords(words, filter));
  const joined = joinWords(pieces);
  const source = recollection?.textOf(joined) ?? '';
  const prepared = protectAddresses(recollection?.recall(joined) ?? joined, escape);
  const [translated, keptWords] = prepared.some(hasLetters)
    ? translatePieces(prepared, spans, filter)
    : [prepared, true];
  if (recollection) segments.recordEach?.(source, recollection.textOf(translated));
  return { markup: render(translated, plainRun, escape), keptWords };
}
