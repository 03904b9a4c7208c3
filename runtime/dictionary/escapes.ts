export const BACKSLASH = 0x5c;
export const SPACE = 0x20;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_ANGLE = 0x3c;
export const CLOSE_ANGLE = 0x3e;

const METACHARACTERS = /[[\]{}^$/\\@<>]/g;

/** Whether the stream format wants a backslash before this character. */
export function isMetacharacter(code: number): boolean {
  if (code > 0x5e) return code === 0x7b || code === 0x7d;
  if (code > 0x40) return code >= OPEN_BRACKET;
  return code === 0x24 || code === 0x2f || code === 0x3c || code === 0x3e || code === 0x40;
}

export function escapeText(text: string): string {
  for (let index = 0; index < text.length; index++) {
    if (isMetacharacter(text.charCodeAt(index))) return text.replace(METACHARACTERS, '\\$&');
  }
  return text;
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

export function startsWordBlank(text: string, start: number): boolean {
  return text.startsWith('[[', start);
}

/** The index after the superblank or word-bound blank at `start`, or -1 if it is not closed. */
export function bracketsEnd(text: string, start: number): number {
  let end = blockEnd(text, start, CLOSE_BRACKET);
  if (!startsWordBlank(text, start)) return end;
  while (end >= 0 && text[end] !== ']') end = blockEnd(text, end - 1, CLOSE_BRACKET);
  return end < 0 ? end : end + 1;
}
