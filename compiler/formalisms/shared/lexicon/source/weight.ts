const NUMBER = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i;
const STORED_BITS = 30;

/** A weight as it comes back from a compiled file, or undefined if the text is no number. */
export function parseWeight(text: string): number | undefined {
  if (text === 'inf') return Infinity;
  if (text === '-inf') return -Infinity;
  const number = NUMBER.exec(text);
  return number === null ? undefined : storedWeight(Number(number[0]));
}

/** Compiled files cut a weight's mantissa short, and sums of weights order the analyses. */
export function storedWeight(weight: number): number {
  if (weight === 0 || !Number.isFinite(weight)) return weight;
  const unit = 2 ** (Math.floor(Math.log2(Math.abs(weight))) + 1 - STORED_BITS);
  return unit === 0 ? 0 : Math.trunc(weight / unit) * unit;
}
