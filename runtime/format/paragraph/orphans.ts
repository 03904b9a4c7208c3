import { commonSpan, isWithin, lineage } from './pieces.js';
import type { Piece, Span, TranslatedPiece } from './pieces.js';

function textLength(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { kind, text }) => sum + (kind === 'text' ? text.length : 0), 0);
}

/** Gives `link` the first word at or after `offset` that is in no span but those around `link`. */
function adoptWord(pieces: TranslatedPiece[], link: Span, offset: number): void {
  for (const [index, piece] of pieces.entries()) {
    if (piece.kind !== 'text') continue;
    const { text, sources } = piece;
    const isFree = sources.every((source) => isWithin(link, source));
    const word = [...text.matchAll(/\S+/g)].find((each) => each.index + each[0].length > offset);
    offset -= text.length;
    if (!isFree || word === undefined) continue;
    const parts = [
      { ...piece, text: text.slice(0, word.index) },
      { ...piece, text: word[0], sources: [link] },
      { ...piece, text: text.slice(word.index + word[0].length) },
    ];
    pieces.splice(index, 1, ...parts.filter((part) => part.text !== ''));
    return;
  }
}

function needsWords({ kind }: Span): boolean {
  return kind === 'link' || kind === 'emphasis';
}

/** A link or an emphasis whose words the rules have dropped takes the word that now stands about there. */
export function adoptWords(translated: TranslatedPiece[], originals: readonly Piece[]): void {
  const present = new Set<Span>();
  for (const { sources } of translated)
    for (const source of sources) for (const span of lineage(source)) present.add(span);
  const growth = textLength(translated) / textLength(originals);
  let offset = 0;
  for (const { kind, text, span } of originals) {
    const link = lineage(span).find((each) => needsWords(each) && !present.has(each));
    if (link !== undefined) {
      present.add(link);
      adoptWord(translated, link, offset * growth);
    }
    if (kind === 'text') offset += text.length;
  }
}

/** Empty copies of elements that have found no place, to go between two pieces: they may be anchors. */
export function emptyElements(lost: readonly Span[], before?: Piece, after?: Piece): Piece[] {
  if (lost.length === 0) return [];
  const outer = commonSpan(before?.span, after?.span);
  const copies = new Map<Span | undefined, Span>();
  return lost
    .filter(({ kind }) => kind !== 'run' && kind !== 'emphasis')
    .map((span) => {
      const copy = { ...span, parent: copies.get(span.parent) ?? outer };
      copies.set(span, copy);
      return { kind: 'mark', text: '', span: copy };
    });
}
