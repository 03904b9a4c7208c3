import { commonSpan, isWithin, lineage, type Piece, type Span } from './pieces.js';

const LONGEST_WORD = 64;
const WORD_END = /[\p{L}\p{M}]+$/u;
const WORD_START = /^[\p{L}\p{M}]+/u;
const ADDRESS_HINT = /:\/\/|www\.|@/i;
/** A URL or an e-mail address, less the punctuation of the sentence around it. */
const ADDRESS =
  /((?:\b[a-z][a-z\d+]{1,15}:\/\/|\bwww\.)(?:[^\s<>"“”«»()]|\([^\s()]*\))+(?<![.,;:!?'’\]])|(?<![\p{L}\d._+-])[\p{L}\d._+-]+@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+)/iu;

function mayShareWord(left: Span | undefined, right: Span | undefined): boolean {
  const shared = commonSpan(left, right);
  const kinds = [left, right].map((span) =>
    lineage(span)
      .filter((each) => !isWithin(shared, each))
      .map(({ kind }) => kind),
  );
  return !kinds.flat().includes('apart') && !kinds.every((side) => side.includes('link'));
}

/** Moves a word that lies in two pieces into one of them: the inner one, or that with more of it. */
function joinWord(left: Piece, right: Piece): void {
  const end = WORD_START.exec(right.text)?.[0];
  const start = end && WORD_END.exec(left.text.slice(-LONGEST_WORD))?.[0];
  if (!end || !start || !mayShareWord(left.span, right.span)) return;
  const startsNewWord = /\p{Ll}$/u.test(start) && /^\p{Lu}/u.test(end);
  if (startsNewWord) return;
  const leftIsInner = isWithin(left.span, right.span);
  if (leftIsInner || (!isWithin(right.span, left.span) && start.length >= end.length)) {
    left.text += end;
    right.text = right.text.slice(end.length);
  } else {
    left.text = left.text.slice(0, -start.length);
    right.text = start + right.text;
  }
}

/** Makes each word that markup cuts in parts lie in one piece. */
export function joinWords(pieces: readonly Piece[]): Piece[] {
  let left: Piece | undefined;
  for (const piece of pieces) {
    if (piece.kind === 'text') {
      if (left !== undefined) joinWord(left, piece);
      if (piece.text !== '') left = piece;
    } else if (piece.kind !== 'mark') {
      left = undefined;
    }
  }
  return pieces.filter(({ kind, text }) => kind !== 'text' || text !== '');
}

/** Keeps URLs and e-mail addresses from being translated. */
export function protectAddresses(
  pieces: readonly Piece[],
  escape: (text: string) => string,
): Piece[] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== 'text' || !ADDRESS_HINT.test(piece.text)) return piece;
    const { span } = piece;
    return piece.text
      .split(ADDRESS)
      .map((text, index): Piece =>
        index % 2 === 0
          ? { kind: 'text', text, span }
          : { kind: 'verbatim', text: escape(text), span },
      )
      .filter(({ text }) => text !== '');
  });
}
