import { hasWords, isWithin, lineage, type Span, type TranslatedPiece } from './pieces.js';

/** Positions of one span's own pieces, with nothing between them that the span may not cover. */
type Stretch = number[];

function excludes(one: Span, other: Span): boolean {
  if (one.kind !== other.kind || isWithin(one, other) || isWithin(other, one)) return false;
  return one.kind === 'link' || (one.kind === 'emphasis' && one.open === other.open);
}

function positionsBySpan(pieces: readonly TranslatedPiece[]): Map<Span, number[]> {
  const positions = new Map<Span, number[]>();
  pieces.forEach(({ sources }, position) => {
    for (const source of sources) {
      for (const span of lineage(source).reverse()) {
        const own = positions.get(span);
        if (own === undefined) positions.set(span, [position]);
        else if (own.at(-1) !== position) own.push(position);
      }
    }
  });
  return positions;
}

function width(positions: readonly number[]): number {
  return positions[positions.length - 1] - positions[0];
}

/**
 * Lays the original's spans over a translation, so that they nest. Each is laid once, from its
 * first word to its last, and so also covers what the rules have moved in between.
 */
export class Placement {
  /** The original of each span that has been laid. */
  private readonly originals = new Map<Span, Span>();

  constructor(private readonly pieces: readonly TranslatedPiece[]) {
    for (const piece of pieces) piece.span = undefined;
  }

  /** Sets each piece's `span`, and returns the laid copy of each original that found a place. */
  layAll(): Map<Span, Span> {
    // Of two that are equally wide, the outer one is in the map first.
    const widestFirst = [...positionsBySpan(this.pieces)].sort(
      (one, other) => width(other[1]) - width(one[1]),
    );
    for (const [span, positions] of widestFirst) {
      const stretches = this.stretches(span, positions);
      if (span.kind !== 'run' && span.reopen === undefined)
        stretches.sort((one, other) => this.weight(other) - this.weight(one)).splice(1);
      stretches.forEach((stretch, part) => this.lay(span, stretch, part));
    }
    const copies = new Map<Span, Span>();
    this.originals.forEach((original, laid) => copies.set(original, laid));
    return copies;
  }

  private stretches(span: Span, positions: readonly number[]): Stretch[] {
    const stretches: Stretch[] = [];
    let stretch: Stretch = [];
    for (const position of positions) {
      if (this.isTaken(span, position)) continue;
      if (stretch.length === 0 || !this.reaches(span, stretch[stretch.length - 1], position)) {
        stretches.push((stretch = []));
      }
      stretch.push(position);
    }
    return stretches;
  }

  /** A span that is cut in parts keeps the one with the most of its text. */
  private weight(stretch: Stretch): number {
    const shown = stretch
      .map((position) => this.pieces[position])
      .filter(({ kind }) => kind !== 'mark');
    return shown.reduce((sum, piece) => sum + (hasWords(piece) ? 2 : 1), 0);
  }

  private isTaken(span: Span, position: number): boolean {
    const around = lineage(this.pieces[position].span);
    return around.some((laid) => excludes(span, this.originals.get(laid) ?? laid));
  }

  private reaches(span: Span, from: number, to: number): boolean {
    const outer = this.pieces[from].span;
    for (let position = from + 1; position < to; position++) {
      const { kind, text, like, sources, span: around } = this.pieces[position];
      if (kind === 'barrier' || around !== outer) return false;
      if (span.kind === 'exact' && (kind === 'text' ? /\p{L}/u.test(text) : like)) return false;
      if (sources.some((source) => lineage(source).some((other) => excludes(span, other))))
        return false;
    }
    return this.pieces[to].span === outer;
  }

  private lay(span: Span, stretch: Stretch, part: number): void {
    const open = part > 0 && span.reopen ? span.reopen(part) : span.open;
    const laid = { ...span, open, parent: this.pieces[stretch[0]].span };
    this.originals.set(laid, span);
    for (let position = stretch[0]; position <= stretch[stretch.length - 1]; position++) {
      this.pieces[position].span = laid;
    }
  }
}

/**
 * Gives each piece that lies directly in `outer` to the plainer of the spans beside it. Where all
 * of the original is in spans, as word processors write it, text outside them would stand out.
 */
export function closeGaps(pieces: readonly TranslatedPiece[], outer: Span | undefined): void {
  const candidate = (position: number): Span[] =>
    lineage(pieces[position]?.span).filter(
      ({ kind, parent }) => kind === 'span' && parent === outer,
    );
  const isGap = (position: number): boolean =>
    pieces[position]?.kind === 'text' && pieces[position].span === outer;
  for (let start = 0; start < pieces.length; start++) {
    if (!isGap(start)) continue;
    let end = start;
    while (isGap(end)) end++;
    const beside = [...candidate(start - 1), ...candidate(end)];
    const plainest = beside.sort((one, other) => one.open.length - other.open.length).at(0);
    for (; start < end; start++) pieces[start].span = plainest ?? outer;
  }
}
