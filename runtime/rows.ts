import type { Tables } from './tables.js';

/**
 * Where each row of a table starts, and where the last ends. It is stored as the rows' lengths,
 * which take a fraction of the room once compressed.
 */
export function rowStarts(tables: Tables, name: string, first = 0): Int32Array {
  const lengths = tables.numbers(`${name}Lengths`);
  const starts = new Int32Array(lengths.length + 1);
  starts[0] = first;
  for (let row = 0; row < lengths.length; row++) starts[row + 1] = starts[row] + lengths[row];
  return starts;
}
