// How LaTeX spells the letters that ASCII lacks.

import { TranslationError } from '../../errors.js';

/** The combining character of each accent's command. */
const ACCENTS: Readonly<Record<string, string>> = {
  '`': '\u0300',
  "'": '\u0301',
  '^': '\u0302',
  '~': '\u0303',
  '=': '\u0304',
  u: '\u0306',
  '.': '\u0307',
  '"': '\u0308',
  r: '\u030a',
  H: '\u030b',
  v: '\u030c',
  d: '\u0323',
  c: '\u0327',
  k: '\u0328',
};

const LETTERS: Readonly<Record<string, string>> = {
  ss: 'ß',
  ae: 'æ',
  AE: 'Æ',
  oe: 'œ',
  OE: 'Œ',
  o: 'ø',
  O: 'Ø',
  aa: 'å',
  AA: 'Å',
  l: 'ł',
  L: 'Ł',
  i: 'ı',
};

const SYMBOLS: Readonly<Record<string, string>> = {
  textquestiondown: '¿',
  textexclamdown: '¡',
  textperiodcentered: '·',
  guillemotleft: '«',
  guillemotright: '»',
  textordmasculine: 'º',
  textordfeminine: 'ª',
  texteuro: '€',
  textquoteleft: '‘',
  textquoteright: '’',
  textquotedblleft: '“',
  textquotedblright: '”',
  textendash: '–',
  textemdash: '—',
  dots: '…',
  dh: 'ð',
  DH: 'Ð',
  th: 'þ',
  TH: 'Þ',
  dj: 'đ',
  DJ: 'Đ',
  ng: 'ŋ',
  NG: 'Ŋ',
};

const BASE = String.raw`[a-zA-Z]|\\i(?![a-zA-Z]) ?`;
const ACCENTED = String.raw`\\([\`'^~=."]|[urHvdck](?![a-zA-Z]) ?)(?:(${BASE})|\{(${BASE})\})`;
const NAMED = String.raw`\\(${Object.keys(LETTERS).join('|')})(?![a-zA-Z])(?:\{\}| )?`;
const LETTER = new RegExp(`(\\{)?(?:${ACCENTED}|${NAMED})`, 'y');

/** The letter that is spelled at `start`, such as `\'e` or `{\ss}`, and where its spelling ends. */
export function letterAt(text: string, start: number): [letter: string, end: number] | undefined {
  LETTER.lastIndex = start;
  const [, brace, accent, bare, braced, name] = LETTER.exec(text) ?? [];
  const end = LETTER.lastIndex;
  if (end === 0 || (brace && text[end] !== '}')) return undefined;
  const base = (bare ?? braced)?.trim().slice(-1);
  const letter = name ? LETTERS[name] : (base + ACCENTS[accent.trim()]).normalize('NFC');
  return [letter, brace ? end + 1 : end];
}

function keyOf(table: Readonly<Record<string, string>>, value: string): string | undefined {
  return Object.keys(table).find((key) => table[key] === value);
}

/** The commands for a character that the document's encoding lacks. */
export function spellInLatex(character: string): string {
  const name = keyOf(LETTERS, character) ?? keyOf(SYMBOLS, character);
  if (name !== undefined) return `\\${name}{}`;
  const [base, mark, more] = character.normalize('NFD');
  const accent = more === undefined && base < '\x80' ? keyOf(ACCENTS, mark) : undefined;
  if (accent !== undefined) return `\\${accent}{${base}}`;
  throw new TranslationError(
    `The document's encoding has no "${character}". Save it as UTF-8, and say so in its inputenc line.`,
  );
}
