const BACKSLASH = 0x5c;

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
