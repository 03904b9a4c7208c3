// What features do to strings and lists. They measure and cut strings by the byte, so a string
// here has one character for each byte of its UTF-8.

const NOT_ASCII = /[^\0-\x7f]/;

export function toBytes(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join('');
}

export function lowerCase(bytes: string): string {
  if (!NOT_ASCII.test(bytes)) return bytes.toLowerCase();
  const text = new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
  return toBytes(text.toLowerCase());
}

export function clamp(index: number, length: number): number {
  return Math.max(0, Math.min(index, length - 1));
}

/** Negative places count from the end, which is 0. A slice starts at the last item at the latest. */
export function slice<Part>(
  whole: { readonly length: number; slice(start: number, end: number): Part },
  start: number,
  end: number,
): Part {
  const { length } = whole;
  const first = clamp(start < 0 ? length + start : start, length);
  return whole.slice(first, Math.max(0, end <= 0 ? length + end : end));
}

export function itemAt<Item>(items: readonly Item[], index: number, fallback: Item): Item {
  return items.at(clamp(index, items.length)) ?? fallback;
}

/** Empty strings at the start get no separator. */
export function join(strings: readonly string[], separator: string): string {
  return strings.reduce((joined, next) => (joined === '' ? next : joined + separator + next), '');
}

/** The reference moves the members to the front, and then removes one item, not all the rest. */
export function filter(strings: readonly string[], members: ReadonlySet<string>): string[] {
  const kept = strings.filter((item) => members.has(item));
  if (kept.length === strings.length) return kept.slice(0, -1);
  const rest = strings.slice(kept.length + 1).map((item) => (members.has(item) ? '' : item));
  return [...kept, ...rest];
}
