// Rules are written for running text. These mend what they do to the shape of a short message.

import { isLower, isUpper } from '../text/characters.js';

const LOOSE_SPACE = /(?<=\S)(?: {2,}| (?=[.,](?:\s|$)))/g;
const WORD = /[^\s\ue000-\uf8ff!-@[-`{-~«»“”‘’¿¡]+/g;

/** A word that the rules drop leaves its space behind. */
function withSpacesOf(source: string, translated: string): string {
  if (!/ [ .,]/.test(translated)) return translated;
  return translated.replace(LOOSE_SPACE, (spaces, at: number) => {
    const next = translated[at + spaces.length] ?? '';
    if (/[.,]/.test(next) && !source.includes(` ${next}`)) return '';
    return spaces.length > 1 && translated[at - 1] === '.' && source.includes('.  ') ? '  ' : ' ';
  });
}

function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

function wordAfter(text: string, last: RegExpExecArray | undefined): RegExpExecArray | null {
  WORD.lastIndex = last === undefined ? 0 : last.index + last[0].length;
  return WORD.exec(text);
}

function isCapitalised(word: string): boolean {
  return isUpper(word.charCodeAt(0)) && (word.length === 1 || isLower(word.charCodeAt(1)));
}

function isInCapitals(word: string): boolean {
  return word.length > 1 && word === word.toUpperCase() && word !== word.toLowerCase();
}

/**
 * Rules capitalise the first word that they know, as in "%s De %s", or lower it as they move
 * others. So the first word that they changed gets the case of the one that it replaces.
 */
function withCaseOf(source: string, translated: string): string {
  let original = wordAfter(source, undefined);
  let changed = wordAfter(translated, undefined);
  const first = original;
  while (original !== null && original[0] === changed?.[0]) {
    original = wordAfter(source, original);
    changed = wordAfter(translated, changed);
  }
  if (original === null || changed === null) return translated;
  const from = original[0];
  const word = changed[0];
  const before = translated.slice(0, changed.index);
  const after = translated.slice(changed.index + word.length);
  if (isLower(from.charCodeAt(0))) {
    if (!isCapitalised(word) || word === 'I') return translated;
    const later = wordsOf(source.slice(original.index));
    const mayBeMovedName =
      later.includes(word) || (original !== first && later.some(isCapitalised));
    return mayBeMovedName ? translated : before + word.toLowerCase() + after;
  }
  if (!isCapitalised(from)) {
    if (!isInCapitals(from) || wordsOf(translated).includes(from)) return translated;
    if (wordsOf(source).length === 1) return translated.toUpperCase();
    const isLabel = source[original.index + from.length] === ':' && after[0] === ':';
    return isLabel ? before + word.toUpperCase() + after : translated;
  }
  const isLowered = original.index === 0 && before === '' && word === word.toLowerCase();
  // A file's name may have moved to the front.
  if (!isLowered || /^[^\s',:]\S/.test(after)) return translated;
  return word[0].toUpperCase() + word.slice(1) + after;
}

/** Both texts have no white space at their ends. */
export function polish(source: string, translated: string): string {
  return withCaseOf(source, withSpacesOf(source, translated));
}
