/** A cut after punctuation is worth being this many characters out of balance. */
const PUNCTUATION_BONUS = 12;

/**
 * Cuts a text at some of `spaces` into parts as long, in proportion, as the `sources`. A source that
 * ends in punctuation draws its cut to such a place. Undefined if there are too few spaces.
 */
export function shareOut(
  text: string,
  spaces: readonly number[],
  sources: readonly string[],
): string[] | undefined {
  if (spaces.length < sources.length - 1) return undefined;
  const scale = text.length / sources.join(' ').length;
  const parts: string[] = [];
  let [done, nextSpace, sourceLength] = [0, 0, -1];
  for (const [index, source] of sources.slice(0, -1).entries()) {
    sourceLength += source.length + 1;
    const isAtPunctuation = /[,;:.!?…]$/.test(source);
    const cost = (space: number): number =>
      Math.abs(space - scale * sourceLength) -
      (isAtPunctuation && /[,;:.!?…]/.test(text[space - 1]) ? PUNCTUATION_BONUS : 0);
    const free = spaces.slice(nextSpace, spaces.length - (sources.length - 2 - index));
    const cut = free.reduce((best, space) => (cost(space) < cost(best) ? space : best));
    parts.push(text.slice(done, cut));
    [done, nextSpace] = [cut + 1, spaces.indexOf(cut) + 1];
  }
  return [...parts, text.slice(done)];
}
