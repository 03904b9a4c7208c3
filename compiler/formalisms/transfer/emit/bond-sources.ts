import type { Clip, Expression, VariableUse } from '../model.js';

const LEMMA_PARTS: readonly string[] = ['lem', 'lemh', 'whole'];

export type BondSource = Clip | VariableUse;

export function isClip(source: BondSource): source is Clip {
  return source.kind === 'clip';
}

/** A word-bound blank travels with its word's lemma. These are the pieces that may bring one. */
export function bondSources(pieces: readonly Expression[]): BondSource[] {
  return pieces.flatMap((piece): BondSource[] => {
    switch (piece.kind) {
      case 'clip':
        return LEMMA_PARTS.includes(piece.part) && piece.side !== 'ref' && piece.linkTo === ''
          ? [piece]
          : [];
      case 'variable':
        return [piece];
      case 'case-from':
      case 'without-tags':
        return bondSources([piece.value]);
      case 'concat':
        return bondSources(piece.parts);
      default:
        return [];
    }
  });
}
