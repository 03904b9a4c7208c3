// A translation memory, for a paragraph with markup. A memory knows only text, so the markup of a
// recalled segment is laid over its translation here.

import { IGNORED } from '../../text/sentences.js';
import type { Recalled, Segments } from '../../stream/format.js';
import { decodeXml } from '../../text/xml-tree.js';
import { commonSpan, type Piece } from './pieces.js';

interface Claim {
  readonly start: number;
  readonly end: number;
  readonly piece: Piece;
}

/** What a reader sees of a piece. Protected words come as markup. */
function shownText({ kind, text, like }: Piece): string {
  if (kind === 'text') return text;
  if (kind !== 'verbatim' && like === undefined) return '';
  return decodeXml(text.replace(/<\/?[a-z][^<>]*>|^`+|`+$/gi, ''));
}

/** Hands out the parts of a translation to the pieces of its source. */
class Sharing {
  readonly claims: Claim[] = [];

  constructor(private readonly target: string) {}

  /** Takes the first free place where `words` stand. */
  claimText(words: string, piece: Piece): boolean {
    const [target, wanted] = [this.target.toLowerCase(), words.trim().toLowerCase()];
    if (wanted === '' || target.length !== this.target.length) return false;
    for (
      let start = target.indexOf(wanted);
      start >= 0;
      start = target.indexOf(wanted, start + 1)
    ) {
      const end = start + wanted.length;
      const cutsWord = /^[\p{L}\d]{2}$/u;
      if (
        cutsWord.test(target.slice(start - 1, start + 1)) ||
        cutsWord.test(target.slice(end - 1, end + 1))
      )
        continue;
      if (this.isFree(start, end)) return this.claims.push({ start, end, piece }) > 0;
    }
    return false;
  }

  /** Takes the free words that lie as far into the translation as the piece lies into its source. */
  claimShare(from: number, to: number, piece: Piece): void {
    const { length } = this.target;
    const words = [...this.target.matchAll(/[\p{L}\p{M}\d'’-]+/gu)]
      .map(({ 0: word, index }) => ({ start: index, end: index + word.length }))
      .filter(({ start, end }) => this.isFree(start, end));
    const inside = words.filter(
      ({ start, end }) => start + end >= 2 * from * length && start + end <= 2 * to * length,
    );
    const first = inside.at(0) ?? words.find(({ end }) => end >= from * length) ?? words.at(-1);
    const last = inside.findLast(({ end }) => first && this.isFree(first.start, end)) ?? first;
    this.claims.push({ start: first?.start ?? length, end: last?.end ?? length, piece });
  }

  /** Markup that shows no text goes to the end of a word. */
  claimPoint(at: number, piece: Piece): void {
    let start = Math.round(at * this.target.length);
    while (
      start > 0 &&
      start < this.target.length &&
      (this.target[start] !== ' ' || !this.isFree(start, start))
    )
      start++;
    this.claims.push({ start, end: start, piece });
  }

  private isFree(start: number, end: number): boolean {
    return this.claims.every((claim) => claim.end <= start || end <= claim.start);
  }
}

/** One paragraph's dealings with the memory. */
export class Recollection {
  /** The plain text of the translations that were spelt as markup. */
  private readonly recalled = new Map<string, string>();

  /** @param translate Translates a few words, to find them in a recalled translation. */
  constructor(
    private readonly segments: Segments,
    private readonly escape: (text: string) => string,
    private readonly translate: (words: string) => string,
  ) {}

  textOf(pieces: readonly Piece[]): string {
    return pieces
      .map(
        (piece) => (piece.kind === 'verbatim' && this.recalled.get(piece.text)) || shownText(piece),
      )
      .join('');
  }

  /** The pieces, with the translation of each known segment in its place, safe from the stages. */
  recall(pieces: readonly Piece[]): Piece[] {
    const shown = pieces.map(
      (piece) =>
        shownText(piece) ||
        (piece.kind === 'text' ? '' : /^<br\b/i.test(piece.text) ? '\n' : IGNORED),
    );
    const waiting = pieces.map((piece, index) => ({ piece, length: shown[index].length }));
    let offset = 0;
    const takeUpTo = (end: number): Piece[] => {
      const taken: Piece[] = [];
      for (let next; offset < end && (next = waiting.shift());) {
        const { piece, length } = next;
        const wanted = piece.kind === 'text' ? Math.min(length, end - offset) : length;
        taken.push(wanted === length ? piece : { ...piece, text: piece.text.slice(0, wanted) });
        if (wanted < length)
          waiting.unshift({
            piece: { ...piece, text: piece.text.slice(wanted) },
            length: length - wanted,
          });
        offset += wanted;
      }
      return taken;
    };
    const replace = ({ start, end, target }: Recalled): Piece[] => {
      const [before, segment] = [takeUpTo(start), takeUpTo(end)];
      return [
        ...before,
        ...(segment.some(({ kind }) => kind === 'text') ? this.layOver(target, segment) : segment),
      ];
    };
    return [
      ...this.segments.recall(shown.join('')).flatMap(replace),
      ...waiting.map(({ piece }) => piece),
    ];
  }

  private layOver(target: string, source: readonly Piece[]): Piece[] {
    const base = source
      .filter(({ kind }) => kind === 'text')
      .map(({ span }) => span)
      .reduce(commonSpan);
    const sharing = new Sharing(target);
    const { length } = this.textOf(source);
    const unplaced: [from: number, to: number, piece: Piece][] = [];
    let offset = 0;
    for (const piece of source) {
      const [from, words] = [offset / length, shownText(piece)];
      offset += words.length;
      if (piece.kind === 'text' && piece.span === base) continue;
      const isFound =
        sharing.claimText(words, piece) ||
        (piece.kind === 'text' && sharing.claimText(this.translate(words), piece));
      if (!isFound) unplaced.push([from, offset / length, piece]);
    }
    for (const [from, to, piece] of unplaced)
      if (piece.kind === 'text') sharing.claimShare(from, to, piece);
    for (const [from, , piece] of unplaced)
      if (piece.kind !== 'text') sharing.claimPoint(from, piece);

    const laid: Piece[] = [];
    let done = 0;
    for (const { start, end, piece } of sharing.claims.sort(
      (one, other) => one.start - other.start || one.end - other.end,
    )) {
      if (start > done) laid.push(this.spelt(target.slice(done, start), base));
      laid.push(piece.kind === 'text' ? this.spelt(target.slice(start, end), piece.span) : piece);
      done = end;
    }
    return done < target.length ? [...laid, this.spelt(target.slice(done), base)] : laid;
  }

  private spelt(plain: string, span: Piece['span']): Piece {
    const text = this.escape(plain);
    this.recalled.set(text, plain);
    return { kind: 'verbatim', text, span };
  }
}
