/** Case of whole strings, as the reference's rule engines see and copy it. */
import { codePointAt, isUpper, widthOf } from './characters.js';

/** Lower case, capitalised or upper case, spelt as transfer rules spell them. */
export type CasePattern = 'aa' | 'Aa' | 'AA';

// Words as ICU 72 finds them: letters, digits, `_` and `@` hold together, and so do an
// apostrophe, a full stop or a middle dot between two letters. A hyphen or a colon does not.
const MARKS = String.raw`[\p{M}\p{Cf}]*`;
const LETTER = String.raw`(?:(?![\p{Ideo}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}])[\p{L}\p{Nl}@])`;
const WORD_SOURCE =
  `(?:${LETTER}${MARKS}(?:['.·‘’․‧]${MARKS}(?=${LETTER}))?` +
  String.raw`|\p{Nd}${MARKS}(?:['.,;‘’]${MARKS}(?=\p{Nd}))?|\p{Pc}${MARKS})+`;
const TITLE_CARRIER_SOURCE = String.raw`(?!\p{Lm})[\p{L}\p{N}]`;
// The same for Latin text. Expressions with Unicode properties take many milliseconds to compile.
const LATIN_TEXT = /^[ -~À-ſ‘’“”–—]*$/;
const LATIN_WORD =
  /(?:[@-Za-zÀ-ÖØ-öø-ſ](?:['.‘’](?=[@-Za-zÀ-ÖØ-öø-ſ]))?|\d(?:['.,;‘’](?=\d))?|_)+/g;
const LATIN_TITLE_CARRIER = /[^@_'.‘’]/;
const TITLED_WORD = /^[A-ZÀ-ÖØ-Þ][a-zß-öø-ÿ]*$/;
const GEORGIAN = /[\u10d0-\u10ff]/;
const DIGRAPHS = 'ǄǅǆǇǈǉǊǋǌǱǲǳ';
const FORMS_PER_DIGRAPH = 3;

/** Judges by the first and last characters alone, so `McCoY` is `AA` and a lone `A` is `Aa`. */
export function caseOf(text: string): CasePattern {
  if (text === 'aa' || text === 'Aa') return text;
  const first = codePointAt(text, 0);
  if (!isUpper(first)) return 'aa';
  const lastStart = text.length - widthOf(codePointAt(text, Math.max(0, text.length - 2)));
  return lastStart > 0 && isUpper(codePointAt(text, lastStart)) ? 'AA' : 'Aa';
}

/** Puts all of `text` in the given case. `Aa` capitalises every word and lowers the rest. */
export function applyCase(pattern: CasePattern, text: string): string {
  if (pattern === 'aa') return text.toLowerCase();
  return pattern === 'AA' ? text.toUpperCase() : toTitleCase(text);
}

/** Gives `target` the case of `source`. An empty source leaves it as it is. */
export function copyCase(source: string, target: string): string {
  return source === '' ? target : applyCase(caseOf(source), target);
}

/** Capitalises each word, as ICU's `u_strToTitle` does. */
export function toTitleCase(text: string): string {
  if (TITLED_WORD.test(text)) return text;
  const isLatin = LATIN_TEXT.test(text);
  const carrier = isLatin ? LATIN_TITLE_CARRIER : new RegExp(TITLE_CARRIER_SOURCE, 'u');
  return text.replace(isLatin ? LATIN_WORD : new RegExp(WORD_SOURCE, 'gu'), (word) => {
    const start = word.search(carrier);
    return start < 0 ? word : titleWord(word, start);
  });
}

function titleWord(word: string, start: number): string {
  const [first = ''] = word.slice(start, start + 2);
  // Lowering the first letter with the rest keeps the context that a final sigma needs.
  const rest = word.slice(start).toLowerCase().slice(first.toLowerCase().length);
  return word.slice(0, start) + titleCharacter(first) + rest;
}

function titleCharacter(character: string): string {
  if (GEORGIAN.test(character)) return character;
  const digraph = DIGRAPHS.indexOf(character);
  if (digraph >= 0) return DIGRAPHS.charAt(digraph - (digraph % FORMS_PER_DIGRAPH) + 1);
  const [first = '', ...rest] = character.toUpperCase();
  return first + rest.join('').toLowerCase();
}
