/**
 * Character classes and case mappings by code point, with the meaning of the ICU functions that
 * the reference calls. Anything that is no code point (a tag's symbol, NaN) is in no class.
 */

const CLASSIFIED = 1;
const LETTER = 2;
const DIGIT = 4;
const UPPER = 8;
const LOWER = 16;
const SPACE = 32;
const PUNCTUATION = 64;

export const BASIC_PLANE = 0x10000;
const LAST_CODE_POINT = 0x10ffff;
const ASCII_END = 0x80;
const ASCII_CASE_STEP = 0x20;
const DOTTED_CAPITAL_I = 0x130;
const SMALL_I = 0x69;

/** Filled on demand: a text uses few characters, and start-up must cost nothing. */
const knownClasses = new Uint8Array(LAST_CODE_POINT + 1);

function classesOf(code: number): number {
  return code >= 0 && code <= LAST_CODE_POINT ? (knownClasses[code] ||= classify(code)) : 0;
}

function classify(code: number): number {
  const character = String.fromCodePoint(code);
  return CLASSIFIED | (code < ASCII_END ? classifyAscii(character) : classifyUnicode(character));
}

/** Kept apart because each Unicode property costs about a millisecond on first use. */
function classifyAscii(character: string): number {
  if (character >= 'a' && character <= 'z') return LETTER | LOWER;
  if (character >= 'A' && character <= 'Z') return LETTER | UPPER;
  if (character >= '0' && character <= '9') return DIGIT;
  if (' \t\n\v\f\r\x1c\x1d\x1e\x1f'.includes(character)) return SPACE;
  return '!"#%&\'()*,-./:;?@[\\]_{}'.includes(character) ? PUNCTUATION : 0;
}

function classifyUnicode(character: string): number {
  if (/\p{Ll}/u.test(character)) return LETTER | LOWER;
  if (/\p{Lu}/u.test(character)) return LETTER | UPPER;
  if (/\p{P}/u.test(character)) return PUNCTUATION;
  if (/\p{L}/u.test(character)) return LETTER;
  if (/\p{Nd}/u.test(character)) return DIGIT;
  return /[\p{Z}\x85]/u.test(character) ? SPACE : 0;
}

/** `u_isalpha`: general category L. */
export function isLetter(code: number): boolean {
  return (classesOf(code) & LETTER) !== 0;
}

/** `u_isdigit`: general category Nd. */
export function isDigit(code: number): boolean {
  return (classesOf(code) & DIGIT) !== 0;
}

/** `u_isalnum`. */
export function isAlphanumeric(code: number): boolean {
  return (classesOf(code) & (LETTER | DIGIT)) !== 0;
}

/** `u_isupper`: general category Lu. */
export function isUpper(code: number): boolean {
  return (classesOf(code) & UPPER) !== 0;
}

/** `u_islower`: general category Ll. */
export function isLower(code: number): boolean {
  return (classesOf(code) & LOWER) !== 0;
}

/** `u_isspace`, which counts the no-break spaces too. */
export function isSpace(code: number): boolean {
  return (classesOf(code) & SPACE) !== 0;
}

/** `u_ispunct`: general category P. */
export function isPunctuation(code: number): boolean {
  return (classesOf(code) & PUNCTUATION) !== 0;
}

/** `u_tolower`: always one character for one. */
export function toLower(code: number): number {
  if (code < ASCII_END) return isUpper(code) ? code + ASCII_CASE_STEP : code;
  if (code === DOTTED_CAPITAL_I) return SMALL_I;
  if (classesOf(code) === 0) return code;
  return onlyCodePoint(String.fromCodePoint(code).toLowerCase()) ?? code;
}

/** `u_toupper`: always one character for one, so `ß` stays as it is. */
export function toUpper(code: number): number {
  if (code < ASCII_END) return isLower(code) ? code - ASCII_CASE_STEP : code;
  if (classesOf(code) === 0) return code;
  return onlyCodePoint(String.fromCodePoint(code).toUpperCase()) ?? withCapitalIota(code);
}

/** Greek letters with an iota subscript have a two-letter upper case, and also a one-letter one. */
function withCapitalIota(code: number): number {
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  return code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3 ? code + 9 : code;
}

function onlyCodePoint(text: string): number | undefined {
  const code = codePointAt(text, 0);
  return text.length === widthOf(code) ? code : undefined;
}

/** The code point at an index, or 0 outside the text. */
export function codePointAt(text: string, index: number): number {
  return text.codePointAt(index) ?? 0;
}

/** The number of UTF-16 units that a code point takes. */
export function widthOf(code: number): number {
  return code >= BASIC_PLANE ? 2 : 1;
}
