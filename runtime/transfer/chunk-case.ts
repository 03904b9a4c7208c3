// The case that the name of a chunk gives to the text of its words.

import { isAlphanumeric, toUpper } from '../text/characters.js';

/** The first index from `start` on of a character that is neither escaped nor in a tag. */
function nextPlain(text: string, start: number): number {
  let index = start;
  while (text[index] === '\\' || text[index] === '<') {
    index = text[index] === '<' ? Math.max(index, text.indexOf('>', index)) + 1 : index + 2;
  }
  return index;
}

export function upperAt(text: string, index: number): string {
  return String.fromCharCode(toUpper(text.charCodeAt(index)));
}

export function withAllUpper(text: string): string {
  let upper = '';
  let start = 0;
  for (let index; (index = nextPlain(text, start)) < text.length; start = index + 1) {
    upper += text.slice(start, index) + upperAt(text, index);
  }
  return upper + text.slice(start);
}

/** Undefined if the word has no letter or digit, which leaves the capital to the next word. */
export function withFirstUpper(text: string): string | undefined {
  for (let index = nextPlain(text, 0); index < text.length; index = nextPlain(text, index + 1)) {
    if (!isAlphanumeric(text.charCodeAt(index))) continue;
    return text.slice(0, index) + upperAt(text, index) + text.slice(index + 1);
  }
  return undefined;
}
