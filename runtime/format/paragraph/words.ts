import { commonSpan, isWithin, lineage, type Piece, type Span } from './pieces.js';

const LONGEST_WORD = 64;
const WORD_END = /[\p{L}\p{M}]+$/u;
const WORD_START = /^[\p{L}\p{M}]+/u;
const ADDRESS_HINT = /[/@_\\]|\.[a-z]|(?<!\S)--?[a-z]/i;
const ADDRESSES = [
  // A URL, less the punctuation of the sentence around it; an e-mail address.
  /(?:\b[a-z][a-z\d+]{1,15}:\/\/|\bwww\.)(?:[^\s<>"“”«»()]|\([^\s()]*\))+(?<![.,;:!?'’\]])/u,
  /(?<![\p{L}\d._+-])[\p{L}\d._+-]+@[\p{L}\d-]+(?:\.[\p{L}\d-]+)+/u,
  // A path from the root, the home or the current folder; an option of a command.
  /(?<=^|[\s("“])(?:(?:~|\.\.?)?\/|[a-z]:\\)[\p{L}\d._][\p{L}\d._/\\-]*(?<!\.)/u,
  /(?<=^|[\s("“])--[a-z][a-z\d-]*[a-z\d](?:=[\w./-]*\w)?(?![\p{L}-])/u,
  // A file's name; an identifier with underscores.
  /(?<![\p{L}\w./-])[\w./-]+\.(?:txt|md|html?|xml|json|ya?ml|pdf|png|jpe?g|svg|css|js|ts|py|sh|conf|zip|docx?|xlsx?|csv|com|org|net)(?![\p{L}\w])/u,
  /(?<![\p{L}\w])[a-z][a-z\d]*(?:_[a-z\d]+)+(?![\p{L}\w])/u,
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

/** Keeps addresses, paths, options and identifiers from being translated. */
export function protectAddresses(
  pieces: readonly Piece[],
  escape: (text: string) => string,
): Piece[] {
  return pieces.flatMap((piece) => {
    if (piece.kind !== 'text' || !ADDRESS_HINT.test(piece.text)) return piece;
    const { span } = piece;
    address ??= new RegExp(`(${ADDRESSES.map(({ source }) => source).join('|')})`, 'iu');
    return piece.text
      .split(address)
      .map((text, index): Piece =>
        index % 2 === 0
          ? { kind: 'text', text, span }
          : { kind: 'verbatim', text: escape(text), span, like: 'name' },
      )
      .filter(({ text }) => text !== '');
  });
}
