// The characters that Apertium's stream format reserves, and their escapes.

export const BACKSLASH = 0x5c;
export const SPACE = 0x20;
export const SLASH = 0x2f;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_ANGLE = 0x3c;
export const CLOSE_ANGLE = 0x3e;

/** The reserved characters, spelt for use inside a class of a regular expression. */
export const RESERVED_CLASS = String.raw`[\]{}^$/\\@<>`;

const RESERVED = new RegExp(`[${RESERVED_CLASS}]`, 'g');
const ANY_RESERVED = new RegExp(RESERVED.source);

/** Whether the stream format wants a backslash before this character. */
export function isReserved(code: number): boolean {
  if (code > 0x5e) return code === 0x7b || code === 0x7d;
  if (code > 0x40) return code >= OPEN_BRACKET;
  return code === 0x24 || code === 0x2f || code === 0x3c || code === 0x3e || code === 0x40;
}

export function escapeText(text: string): string {
  return ANY_RESERVED.test(text) ? text.replace(RESERVED, '\\$&') : text;
}

/** The index after the first unescaped `closer` past `start`, or -1. */
export function blockEnd(text: string, start: number, closer: number): number {
  for (let index = start + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === closer) return index + 1;
    if (code === BACKSLASH) index++;
  }
  return -1;
}

/** The index of the first `character` that no backslash escapes, or -1. */
export function indexOfUnescaped(text: string, character: string, start = 0): number {
  const wanted = character.charCodeAt(0);
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === wanted) return index;
    if (code === BACKSLASH) index++;
  }
  return -1;
}

export function unescape(text: string): string {
  return text.includes('\\') ? text.replace(/\\(.)/gs, '$1') : text;
}
