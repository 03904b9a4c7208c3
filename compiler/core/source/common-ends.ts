const FIRST_STRIDE = 1 << 16;

/** How much two versions of a text share at their start, and then at their end. */
export function commonEnds(one: string, other: string): { head: number; tail: number } {
  const shortest = Math.min(one.length, other.length);
  const head = longestMatch(shortest, (from, to) => one.slice(from, to) === other.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string =>
    text.slice(text.length - to, text.length - from);
  const tail = longestMatch(
    shortest - head,
    (from, to) => fromEnd(one, from, to) === fromEnd(other, from, to),
  );
  return { head, tail };
}

function longestMatch(limit: number, matches: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = FIRST_STRIDE; stride > 0; stride >>= 1) {
    while (length + stride <= limit && matches(length, length + stride)) length += stride;
  }
  return length;
}
