/** Code points, as sorted ranges that do not touch. Both ends belong to a range. */
export type CharSet = readonly CharRange[];
export type CharRange = readonly [first: number, last: number];

export const LAST_CODE_POINT = 0x10ffff;

export function union(ranges: readonly CharRange[]): CharSet {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((one, other) => one[0] - other[0])) {
    const previous = merged.at(-1);
    if (previous !== undefined && first <= previous[1] + 1)
      previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

export function complement(set: CharSet): CharSet {
  const gaps: CharRange[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return next > LAST_CODE_POINT ? gaps : [...gaps, [next, LAST_CODE_POINT]];
}

export function difference(set: CharSet, removed: CharSet): CharSet {
  return complement(union([...complement(set), ...removed]));
}

export function contains(set: CharSet, codePoint: number): boolean {
  return set.some(([first, last]) => first <= codePoint && codePoint <= last);
}

/** Adds the other case of each ASCII letter, which is all that flex folds. */
export function withBothCases(set: CharSet): CharSet {
  const shifted = (low: number, high: number, shift: number): CharRange[] =>
    set
      .filter(([first, last]) => first <= high && last >= low)
      .map(([first, last]) => [Math.max(first, low) + shift, Math.min(last, high) + shift]);
  return union([...set, ...shifted(0x41, 0x5a, 0x20), ...shifted(0x61, 0x7a, -0x20)]);
}

/** A JavaScript character class for the set's UTF-16 units; no character stands for itself in it. */
export function characterClass(set: CharSet): string {
  const unit = (code: number): string =>
    code < 0x100
      ? `\\x${code.toString(16).padStart(2, '0')}`
      : `\\u${code.toString(16).padStart(4, '0')}`;
  const lowSurrogates: CharSet = [[0xdc00, 0xdfff]];
  const highSurrogates: CharSet = set.some(([, last]) => last > 0xffff) ? [[0xd800, 0xdbff]] : [];
  const units = difference(union([...set, ...highSurrogates]), [
    ...lowSurrogates,
    [0x10000, LAST_CODE_POINT],
  ]);
  const parts = units.map(([first, last]) =>
    first === last ? unit(first) : `${unit(first)}-${unit(last)}`,
  );
  return `[${parts.join('')}]`;
}
