import { parseArithmetic, type Arithmetic } from './arithmetic.js';

/** The values that a comparison admits, as bits. */
export enum Range {
  Below = 1,
  Equal = 2,
  Above = 4,
  Unequal = Below | Above,
}

/** A numeric tag such as `<W>=50>`. `MIN` and `MAX` are the infinities. */
export interface Comparison {
  readonly key: string;
  readonly range: Range;
  readonly value: number;
  /** Takes the place of `value`, as in `<W=MAX-5>`. */
  readonly formula?: Arithmetic;
}

const NUMERIC_TAG = /^<([^<>=:!]+)([<>=:!]{1,2})[<>=:!]*(MIN|MAX|-?(?:\d+\.?\d*|\.\d+))>$/;

function rangeOf(sign: string): Range {
  if (sign === '!') return Range.Unequal;
  return sign === '<' ? Range.Below : sign === '>' ? Range.Above : Range.Equal;
}

function rangeOfSigns(signs: string): Range {
  return rangeOf(signs[0]) | (signs.includes('!') ? 0 : rangeOf(signs[signs.length - 1]));
}

export function parseComparison(text: string): Comparison | undefined {
  const match = NUMERIC_TAG.exec(text);
  if (match === null) return undefined;
  const [, key, signs, digits] = match;
  const value = digits === 'MIN' ? -Infinity : digits === 'MAX' ? Infinity : Number(digits);
  return { key, range: rangeOfSigns(signs), value };
}

/** A grammar's tag may have a sum where its number would be. */
export function parseFormula(text: string): Comparison | undefined {
  const [, key, signs, rest = ''] = /^<([^<>=:!]+)([<>=:!]{1,2})(.*[-+*/^()].*)>$/.exec(text) ?? [];
  const formula = parseArithmetic(rest);
  return formula === undefined ? undefined : { key, range: rangeOfSigns(signs), value: 0, formula };
}

/** Whether some number satisfies both comparisons. Two inequalities agree only if they are equal. */
export function overlaps(wanted: Comparison, found: Comparison): boolean {
  if (wanted.key !== found.key) return false;
  if (wanted.range === Range.Unequal && found.range === Range.Unequal) {
    return wanted.value === found.value;
  }
  if (wanted.value === found.value) return (wanted.range & found.range) !== 0;
  const [lower, upper] = wanted.value < found.value ? [wanted, found] : [found, wanted];
  return (lower.range & Range.Above) !== 0 || (upper.range & Range.Below) !== 0;
}
