// Java's .properties files.

import { faultAt } from '../text/lines.js';
import type { CatalogueSyntax } from './catalogue-format.js';
import type { Drafter } from './drafter.js';
import { translateKeyed, type Entry, type Group } from './keyed.js';

/** A comment, a blank line, or a key with its value, which a backslash continues on the next line. */
const LINE =
  /[ \t\f]*(?:[#!].*|(((?:[^\s:=\\]|\\\r?\n[ \t\f]*|\\.)*)(?:[ \t\f]|\\\r?\n)*[:=]?(?:[ \t\f]|\\\r?\n)*)((?:[^\\\r\n]+(?![^\\\r\n])|\\\r?\n|\\.|\\$)*))(?:\r\n|\r|\n|$)/gy;
const LETTERS: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', f: '\f' };

function unescape(written: string): string {
  return written.replace(
    /\\(?:\r?\n[ \t\f]*|u([\da-fA-F]{4})|(.)|$)/g,
    (_, code?: string, letter = '') =>
      code === undefined
        ? (LETTERS[letter] ?? letter)
        : String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function escape(text: string, keepsToAscii: boolean): string {
  return text.replace(keepsToAscii ? /[^ -~]|\\/g : /[\0-\x1f\\]/g, (character) => {
    const letter =
      character === '\\'
        ? character
        : Object.keys(LETTERS).find((each) => LETTERS[each] === character);
    return `\\${letter ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`}`;
  });
}

function read(text: string, drafter?: Drafter): Group {
  // Old programs read Latin-1 and new ones UTF-8, so only a file that shows its choice gets letters.
  const keepsToAscii = !/[^\0-\x7f]/.test(drafter?.options.update ?? text);
  const entries: Entry[] = [];
  for (const { 0: line, 1: head, 2: key, 3: written, index } of text.matchAll(LINE)) {
    if (!head) continue;
    const start = index + line.indexOf(head);
    const [valueStart, end] = [start + head.length, start + head.length + written.length];
    if (/(?<!\\)(?:\\\\)*\\u(?![\da-fA-F]{4})/.test(line))
      throw faultAt(text, start, '\\u needs four hexadecimal digits');
    const value = unescape(written);
    const slot = {
      read: (atoms) => atoms.text(value),
      doublesApostrophes:
        /\{\d/.test(value) && !/(?<!')'(?!')[^']*$/.test(value.replace(/'[{}][^']*'/g, '')),
      escape: (plain) => escape(plain, keepsToAscii),
      replacing: (draft) => ({ start: valueStart, end, text: draft.replace(/^[ :=]/, '\\$&') }),
    } satisfies Entry['slots'][number];
    entries.push({
      key: unescape(key),
      start,
      end,
      isEmpty: value === '',
      slots: /\p{L}/u.test(value) ? [slot] : [],
    });
  }
  return { entries, contentStart: 0 };
}

export const PROPERTIES: CatalogueSyntax = {
  translate: (text, drafter) => translateKeyed({ read, separator: '' }, text, drafter),
  verify: read,
  inUtf8: (text) => text.replace(/[^\0-\x7f]/g, (character) => escape(character, true)),
};
