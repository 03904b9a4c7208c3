import { escapeText, RESERVED_CLASS } from '../../stream/escapes.js';
import { hasWords, inPlace, type Piece, type Span, type TranslatedPiece } from './pieces.js';

/** All white space but one plain space, and the tilde, which would wake the post-generator. */
const HIDDEN = /[\t\n\r ~]{2,}|[\t\n\r~]/g;
const NEEDS_SPELLING = new RegExp(`[${RESERVED_CLASS}\t\n\r~]| {2}`);
const STREAM_TOKEN = /\[\[([^\]]*)\]\]|\[([^\]]*)\]|\\([^])|[^[\\]+|[^]/g;

export function toStreamText(text: string): string {
  return NEEDS_SPELLING.test(text) ? escapeText(text).replace(HIDDEN, '[$&]') : text;
}

/** Reads the translation of `toStreamText`, less the full stop that was added to it. */
export function fromStreamText(stream: string): string {
  const text = stream.endsWith('.[]') ? stream.slice(0, -'.[]'.length) : stream;
  return /[[\\]/.test(text) ? stream.replace(/\\([^])|\.?\[\]|\[([^\]]*)\]/g, '$1$2') : text;
}

/**
 * Spells pieces as stream text, in which a piece's number stands for its markup: in a word-bound
 * blank for text in a span other than `shared`, and in a superblank for all that is not text.
 */
export function toStream(pieces: readonly Piece[], shared: Span | undefined): string {
  let stream = '';
  pieces.forEach((piece, number) => {
    const { kind, text, span } = piece;
    if (kind !== 'text') {
      stream += `[${number}]`;
    } else if (span === shared || !hasWords(piece)) {
      stream += toStreamText(text);
    } else {
      const words = text.trim();
      const start = text.indexOf(words);
      stream += `${toStreamText(text.slice(0, start))}[[${number}]]${toStreamText(words)}[[/]]`;
      stream += toStreamText(text.slice(start + words.length));
    }
  });
  return stream;
}

/** Reads the translation of `toStream`. Whatever the rules did, each object comes once, in order. */
export function fromStream(stream: string, originals: readonly Piece[]): TranslatedPiece[] {
  const pieces: TranslatedPiece[] = [];
  let sources: readonly Span[] = [];
  let share: number | undefined;
  let nextOriginal = 0;

  const addObjectsUpTo = (number: number): void => {
    for (; nextOriginal <= Math.min(number, originals.length - 1); nextOriginal++) {
      if (originals[nextOriginal].kind !== 'text') pieces.push(inPlace(originals[nextOriginal]));
    }
  };
  const addText = (text: string): void => {
    const last = pieces.at(-1);
    if (last?.kind === 'text' && last.sources === sources) last.text += text;
    else pieces.push({ kind: 'text', text, span: undefined, like: undefined, sources });
  };

  for (let found; (found = STREAM_TOKEN.exec(stream));) {
    const { 0: token, 1: bound, 2: blank, 3: escaped } = found;
    if (bound !== undefined) {
      const bases = (bound.match(/\d+/g) ?? []).map((number) => originals[+number]);
      sources = bases.map((base) => base?.span).filter((span) => span !== undefined);
      share = bases.find((base) => base !== undefined)?.share;
    } else if (blank === '') {
      removeAddedStop(pieces);
    } else if (blank !== undefined && /^\d+$/.test(blank)) {
      addObjectsUpTo(Number(blank));
    } else if (share !== undefined && token === (blank ?? escaped ?? token)) {
      const inside = sources;
      for (const [index, part] of [token.slice(0, share), token.slice(share)].entries()) {
        sources = (index === 0) === share > 0 ? inside : [];
        addText(part);
      }
      sources = inside;
    } else {
      addText(blank ?? escaped ?? token);
    }
  }
  addObjectsUpTo(Infinity);
  return pieces.filter(({ kind, text }) => kind !== 'text' || text !== '');
}

function removeAddedStop(pieces: readonly Piece[]): void {
  const last = pieces.at(-1);
  if (last?.kind === 'text' && last.text.endsWith('.')) last.text = last.text.slice(0, -1);
}
