/** A lexicon that is compiled for `explain` writes, before each entry, where that entry stands. */

export function trailMark(offset: number, lexicon: string): string {
  return `@_ENTRY_@${offset} ${lexicon}`;
}

export function readTrailMark(symbol: string): { offset: number; lexicon: string } | undefined {
  const found = /^@_ENTRY_@(\d+) (.*)$/.exec(symbol);
  return found ? { offset: Number(found[1]), lexicon: found[2] } : undefined;
}
