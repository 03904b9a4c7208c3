import type { Lexicon } from '../dictionary/lexicon.js';
import { codePointAt } from '../text/characters.js';

/** One place of a pattern such as `cas*<n><*>`. */
export interface Slot {
  readonly symbols: ReadonlySet<number>;
  /** True where it takes any number of them, or none. */
  readonly repeats: boolean;
}

/**
 * `<*>` is any tags, `<*-a+b>` the same less one and with another, `<*|a|b>` any of those named,
 * and `<|a|b>` one of them.
 */
function tagSlot(written: string, lexicon: Lexicon, excluded: readonly string[]): Slot {
  const body = written.slice(1, -1);
  const repeats = /^\*($|[|+-])/.test(body);
  if (!repeats && !body.startsWith('|')) {
    return { symbols: new Set([lexicon.tagSymbol(written)]), repeats };
  }
  const changes = body.match(/[|+-][^|+-]*/g) ?? [];
  const start = changes[0]?.startsWith('|') ? [] : lexicon.tags;
  const tags = new Set(start.filter((tag) => !excluded.includes(tag)));
  for (const change of changes) {
    if (change.startsWith('-')) tags.delete(`<${change.slice(1)}>`);
    else tags.add(`<${change.slice(1)}>`);
  }
  return { symbols: new Set([...tags].map((tag) => lexicon.tagSymbol(tag))), repeats };
}

/** A bare `*` is any letters of the dictionary's `<alphabet>`. */
export function readPattern(text: string, lexicon: Lexicon, excluded: readonly string[]): Slot[] {
  return (text.match(/\\.|<[^<>]*>|./gsu) ?? []).map((token) => {
    if (token === '*') return { symbols: lexicon.letters, repeats: true };
    if (token.length > 1 && token.startsWith('<')) return tagSlot(token, lexicon, excluded);
    const character = token.length > 1 && token.startsWith('\\') ? token.slice(1) : token;
    return { symbols: new Set([codePointAt(character, 0)]), repeats: false };
  });
}
