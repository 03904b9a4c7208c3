// Rules are written for running text. These mend what they do to the shape of a short message.

import { isLower, isUpper } from '../text/characters.js';

const LOOSE_SPACE = /(?<=\S)(?: {2,}| (?=[.,](?:\s|$)))/g;
const TOKEN = /[^\s\ue000-\uf8ff!-@[-`{-~«»“”‘’¿¡]+/g;

/** A word that the rules drop leaves its space behind. */
function withSpacesOf(source: string, translated: string): string {
  if (!/ [ .,]/.test(translated)) return translated;
  return translated.replace(LOOSE_SPACE, (spaces, at: number) => {
    const next = translated[at + spaces.length] ?? '';
    if (/[.,]/.test(next) && !source.includes(` ${next}`)) return '';
    return spaces.length > 1 && translated[at - 1] === '.' && source.includes('.  ') ? '  ' : ' ';
  });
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
  const sources: readonly string[] = source.match(TOKEN) ?? [];
  const words: readonly string[] = translated.match(TOKEN) ?? [];
  let index = 0;
  while (index < words.length && words[index] === sources[index]) index++;
  const from = sources.at(index);
  const word = words.at(index);
  if (from === undefined || word === undefined) return translated;
  const changedTo = (wanted: string): string => {
    let count = 0;
    return translated.replace(TOKEN, (each) => (count++ === index ? wanted : each));
  };
  if (isLower(from.charCodeAt(0))) {
    if (!isCapitalised(word) || word === 'I' || sources.includes(word)) return translated;
    const mayBeMovedName = index > 0 && sources.slice(index).some(isCapitalised);
    return mayBeMovedName ? translated : changedTo(word.toLowerCase());
  }
  if (isInCapitals(from) && !words.includes(from)) {
    if (sources.length === 1) return translated.toUpperCase();
    const isLabel = source.includes(`${from}:`) && translated.includes(`${word}:`);
    return isLabel ? changedTo(word.toUpperCase()) : translated;
  }
  const isLowered = isCapitalised(from) && source.startsWith(from) && word === word.toLowerCase();
  if (index > 0 || !isLowered || !translated.startsWith(word)) return translated;
  // A file's name may have moved to the front.
  if (/^[^\s',:]\S/.test(translated.slice(word.length))) return translated;
  return changedTo(word[0].toUpperCase() + word.slice(1));
}

/** Both texts have no white space at their ends. */
export function polish(source: string, translated: string): string {
  return withCaseOf(source, withSpacesOf(source, translated));
}
