// Where LaTeX's groups, formulas and verbatim text end.

import { escapeRegExp } from '../../text/regexp.js';

/** The index after the bracket that closes the one at `start`, or undefined if none does. */
export function groupEnd(text: string, start: number, limit: number): number | undefined {
  const closer = { '{': '}', '[': ']', '(': ')', '<': '>' }[text[start]];
  let depth = 0;
  for (let index = start + 1; index < limit; index++) {
    const character = text[index];
    if (character === '\\') index++;
    else if (character === '%') index = lineEnd(text, index, limit) - 1;
    else if (character === closer && depth === 0) return index + 1;
    else if (character === '{') depth++;
    else if (character === '}' && --depth < 0) return undefined;
    // An option never spans paragraphs, so a bracket that is only text is not searched far.
    else if (closer !== '}' && text.startsWith('\n\n', index)) return undefined;
  }
  return undefined;
}

/** The same for an address, in which `%` starts no comment. */
export function literalGroupEnd(text: string, start: number, limit: number): number | undefined {
  for (let index = start, depth = 0; index < limit; index++) {
    if (text[index] === '{') depth++;
    else if (text[index] === '}' && --depth === 0) return index + 1;
  }
  return undefined;
}

export function lineEnd(text: string, start: number, limit: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? limit : Math.min(end + 1, limit);
}

const FORMULA_ENDS: Readonly<Record<string, string>> = {
  $$: '$$',
  $: '$',
  '\\(': '\\)',
  '\\[': '\\]',
};

/** The end of the formula that `opener` starts at `start`. A group in it may hold formulas itself. */
export function formulaEnd(
  text: string,
  start: number,
  opener: string,
  limit: number,
): number | undefined {
  const closer = FORMULA_ENDS[opener];
  for (let index = start + opener.length; index < limit; index++) {
    if (text.startsWith(closer, index)) return index + closer.length;
    if (text[index] === '\\') index++;
    else if (text[index] === '%') index = lineEnd(text, index, limit) - 1;
    else if (text[index] === '{') index = (groupEnd(text, index, limit) ?? index + 1) - 1;
  }
  return undefined;
}

/** The end of the `\end` that closes the environment `name`. */
export function environmentEnd(text: string, from: number, name: string, limit: number): number {
  const tags = new RegExp(String.raw`\\(begin|end)\s*\{${escapeRegExp(name)}\}`, 'g');
  tags.lastIndex = from;
  for (let depth = 1, tag = tags.exec(text); tag !== null; tag = tags.exec(text)) {
    depth += tag[1] === 'begin' ? 1 : -1;
    if (depth === 0) return Math.min(tags.lastIndex, limit);
  }
  return limit;
}
