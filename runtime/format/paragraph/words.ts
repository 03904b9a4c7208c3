import { isWordCharacterAt } from '../../text/letters.js';
import { commonSpan, isWithin, lineage, type Piece, type Span } from './pieces.js';

const LONGEST_WORD = 64;
const WORD_END = /[\p{L}\p{M}]+$/u;
const WORD_START = /^[\p{L}\p{M}]+/u;
const ADDRESS_HINT = /[/@_\\]|\.[a-z]|(?<!\S)--?[a-z]/i;
/** Close enough to `\p{L}`, with which the pattern of addresses would take 30 ms to compile. */
const LETTER = String.raw`a-zA-Z\xaa\xb5\xba\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u2c00-\u2dff\u3040-\ud7ff`;
const ENDINGS =
  'txt|md|html?|xml|json|ya?ml|pdf|png|jpe?g|svg|css|js|ts|py|sh|conf|zip|docx?|xlsx?|csv|com|org|net';
const ADDRESSES = [
  // A URL, less the punctuation of the sentence around it; an e-mail address.
  String.raw`\b(?:[a-zA-Z][a-zA-Z\d+]{1,15}://|[wW]{3}\.)(?:[^\s<>"“”«»()]|\([^\s()]*\))+(?<![.,;:!?'’\]])`,
  String.raw`(?<![${LETTER}\d._+-])[${LETTER}\d._+-]+@[${LETTER}\d-]+(?:\.[${LETTER}\d-]+)+`,
  // A path from the root, the home or the current folder; an option of a command.
  String.raw`(?<![^\s("“])(?:(?:~|\.\.?)?/|[a-zA-Z]:\\)[${LETTER}\d._][${LETTER}\d._/\\-]*(?<!\.)`,
  String.raw`(?<![^\s("“])--[a-zA-Z][a-zA-Z\d-]*[a-zA-Z\d](?:=[\w./-]*\w)?(?![${LETTER}-])`,
  // A file's name; an identifier with underscores.
  String.raw`(?<![${LETTER}\w./-])[\w./-]+\.(?:${ENDINGS}|${ENDINGS.toUpperCase()})(?![${LETTER}\w])`,
  String.raw`(?<![${LETTER}\w])[a-zA-Z][a-zA-Z\d]*(?:_[a-zA-Z\d]+)+(?![${LETTER}\w])`,
];
let address: RegExp | undefined;

function mayShareWord(left: Span | undefined, right: Span | undefined): boolean {
  const shared = commonSpan(left, right);
  const kinds = [left, right].map((span) =>
    lineage(span)
      .filter((each) => !isWithin(shared, each))
      .map(({ kind }) => kind),
  );
  return !kinds.flat().includes('apart') && !kinds.every((side) => side.includes('link'));
}

function isExact(span: Span | undefined, beside: Span | undefined): boolean {
  return lineage(span).some((each) => each.kind === 'exact' && !isWithin(beside, each));
}

/** Gives a whole word to the exact span that holds only some letters of it, and notes how many. */
function shareWord(left: Piece, right: Piece, start: string, end: string): boolean {
  if (right.text === end && isExact(right.span, left.span)) {
    [left.text, right.text] = [left.text.slice(0, -start.length), start + end];
    right.share = -end.length;
  } else if (left.text === start && isExact(left.span, right.span)) {
    [left.text, right.text] = [start + end, right.text.slice(end.length)];
    left.share = start.length;
  } else {
    return false;
  }
  return true;
}

/** Moves a word that lies in two pieces into one of them: the inner one, or that with more of it. */
function joinWord(left: Piece, right: Piece): void {
  if (!isWordCharacterAt(right.text, 0) || !isWordCharacterAt(left.text, left.text.length - 1))
    return;
  const end = WORD_START.exec(right.text)?.[0];
  const start = end && WORD_END.exec(left.text.slice(-LONGEST_WORD))?.[0];
  if (!end || !start || !mayShareWord(left.span, right.span)) return;
  const startsNewWord = /\p{Ll}$/u.test(start) && /^\p{Lu}/u.test(end);
  if (startsNewWord || shareWord(left, right, start, end)) return;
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

function addressPattern(): RegExp {
  return (address ??= new RegExp(`(${ADDRESSES.join('|')})`));
}

export function hasAddress(text: string): boolean {
  return ADDRESS_HINT.test(text) && addressPattern().test(text);
}

/** Keeps addresses, paths, options and identifiers from being translated. */
export function protectAddresses(
  pieces: readonly Piece[],
  escape: (text: string) => string,
): readonly Piece[] {
  if (!pieces.some(({ kind, text }) => kind === 'text' && hasAddress(text))) return pieces;
  return pieces.flatMap((piece) => {
    if (piece.kind !== 'text' || !hasAddress(piece.text)) return piece;
    const { span } = piece;
    return piece.text
      .split(addressPattern())
      .map((text, index): Piece =>
        index % 2 === 0
          ? { kind: 'text', text, span }
          : { kind: 'verbatim', text: escape(text), span, like: 'name' },
      )
      .filter(({ text }) => text !== '');
  });
}
