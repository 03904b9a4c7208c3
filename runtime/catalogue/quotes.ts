// To the stages a quotation mark is a blank, which stays where it is while the words move.

import type { Atoms } from './atoms.js';

const QUOTED =
  /(?<![\p{L}\d])(["«“‘'`(])((?:[^"«»“”‘’'`()\n\t ]| (?! ))+)(["»”’')])(?![\p{L}\d])/gu;
/** In single quotation marks, this is what the user types, as in "the default is 'auto'". */
const KEYWORD = /^[a-z][\w.=-]*$/;
const PAIRS = ['""', '«»', '“”', '‘’', "''", "`'"];

/** Ties quotation marks to what they enclose, and brackets to a placeholder that they enclose. */
export function bindQuotes(message: string, atoms: Atoms, leavesApostrophes: boolean): string {
  if (!/["«“‘'`(]/.test(message)) return message;
  return message.replace(QUOTED, (whole, open: string, inside: string, close: string) => {
    const isPair = PAIRS.includes(open + close) && !(leavesApostrophes && close === "'");
    const atom = /^[\ue000-\uf8ff]$/.test(inside) ? atoms.get(inside) : undefined;
    if (
      atom !== undefined &&
      'word' in atom &&
      atom.of === undefined &&
      (isPair || open + close === '()')
    ) {
      return atoms.add({ ...atom, word: whole, isText: true });
    }
    if (!isPair || inside !== inside.trim()) return whole;
    if (/['’]/.test(close) && KEYWORD.test(inside))
      return atoms.add({ word: whole, like: 'unknown', isText: true });
    const [name, isText] = ['quotation', true];
    return atoms.add({ open, name, isText }) + inside + atoms.add({ close, name, isText });
  });
}
