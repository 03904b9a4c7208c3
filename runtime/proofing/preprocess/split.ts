/** Takes contractions and verbs with clitics apart. */
import { withCaseOf, type Analysis, type Word } from '../word.js';
import type { Language } from '../language.js';
import type { Parts } from '../word-finder.js';

/** A part of a written word, and where in that word it lies. */
type Piece = Pick<Word, 'form' | 'start' | 'end'>;

function cliticPieces(form: string, count: number): Piece[] | undefined {
  const cuts = Array.from(form.matchAll(/(?<=.)[-'](?=.)/g), ({ index }) => index).slice(1 - count);
  if (cuts.length < count - 1) return undefined;
  return [0, ...cuts].map((start, index) => {
    const end = cuts[index] ?? form.length;
    return { form: form.slice(start, end), start, end };
  });
}

/** The contraction may lie inside a multiword. Both pieces then take it in. */
function contractionPieces(form: string, { contractions }: Language): Piece[] | undefined {
  const match = [...form.matchAll(/\p{L}+/gu)].findLast(([word]) =>
    Object.hasOwn(contractions, word.toLowerCase()),
  );
  if (match === undefined) return undefined;
  const [first, second] = contractions[match[0].toLowerCase()];
  const [start, end] = [match.index, match.index + match[0].length];
  return [
    { form: form.slice(0, start) + withCaseOf(match[0], first), start: 0, end },
    { form: second + form.slice(end), start, end: form.length },
  ];
}

function piecesOf(form: string, parts: Parts, language: Language): Piece[] {
  const whole = { form, start: 0, end: form.length };
  if (parts.length === 1) return [whole];
  return (
    (parts.length === 2 ? contractionPieces(form, language) : undefined) ??
    cliticPieces(form, parts.length) ??
    parts.map(({ lemma }) => ({ ...whole, form: lemma.replace('#', '') }))
  );
}

function distinct(analyses: readonly Analysis[]): Analysis[] {
  return [...new Map(analyses.map((each) => [[each.lemma, each.tags].join(), each])).values()];
}

/** The words of an entry at `start`. Of readings that differ in their parts, those with most win. */
export function splitEntry(
  form: string,
  start: number,
  readings: readonly Parts[],
  language: Language,
): Word[] {
  const count = Math.max(...readings.map((parts) => parts.length));
  const kept = readings.filter((parts) => parts.length === count);
  return piecesOf(form, kept[0], language).map((piece, index) => {
    const analyses = kept.map((parts) => parts[index]);
    return {
      form: piece.form,
      start: start + piece.start,
      end: start + piece.end,
      kind: analyses.every(({ tags }) => tags[0] === 'np') ? 'name' : 'word',
      analyses: count === 1 ? analyses : distinct(analyses),
    };
  });
}
