// A pattern with a Unicode property takes milliseconds to compile, so these try ASCII first.

import { isAlphanumeric } from './characters.js';

export function hasLetter(text: string): boolean {
  return /[a-z]/i.test(text) || (/[\x80-\udfff\uf900-\uffff]/.test(text) && /\p{L}/u.test(text));
}

/** Whether a letter, a mark or a digit lies at an index, which may be outside the text. */
export function isWordCharacterAt(text: string, index: number): boolean {
  if (index < 0 || index >= text.length) return false;
  const code = text.charCodeAt(index);
  if (code < 0x80) return isAlphanumeric(code);
  const start = (code & 0xfc00) === 0xdc00 ? Math.max(0, index - 1) : index;
  return /^[\p{L}\p{M}\p{N}]/u.test(text.slice(start, start + 2));
}
