import { OPCODES } from '../../compiler/formalisms/tagger/perceptron/model.js';

/** A string is written as UTF-8, an array with its length, and a record field by field. */
type Value = number | string | Value[] | { fields: Value[] } | { double: number };

export const record = (...fields: Value[]) => ({ fields });

function bytesOf(value: Value): number[] {
  if (typeof value === 'number') return value < 256 ? [1, value] : [2, value >> 8, value & 255];
  if (typeof value === 'string') return bytesOf([...Buffer.from(value)]);
  if (Array.isArray(value)) return [...bytesOf(value.length), ...value.flatMap(bytesOf)];
  if ('fields' in value) return value.fields.flatMap(bytesOf);
  return [8, ...new Uint8Array(Float64Array.of(value.double).buffer).reverse()];
}

export const serialise = (...fields: Value[]) => Uint8Array.from(bytesOf({ fields }));

const assemble = (program: string) =>
  program
    .split(' ')
    .map((word) => (OPCODES.includes(word) ? OPCODES.indexOf(word) : Number(word) & 255));

/** Weights are listed under a feature's number and its strings, such as `0 n the`. */
export function perceptron(
  features: string[],
  weights: Record<string, number>,
  globals: string[] = [],
) {
  const entries = Object.entries(weights).map(([key, double]) => {
    const [feature, ...strings] = key.split(' ');
    return record([String.fromCharCode(Number(feature)), ...strings], { double });
  });
  return serialise(
    2,
    ['the'],
    [['n', 'sg']],
    features.map(assemble),
    globals.map(assemble),
    [],
    0,
    entries,
  );
}
