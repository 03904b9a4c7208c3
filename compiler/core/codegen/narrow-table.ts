import type { Table } from '../../../runtime/tables.js';

/**
 * Whole numbers, none negative, in 16 bits if they fit. Bytes would save little after compression,
 * and code that meets fewer kinds of array runs faster.
 */
export function narrowTable(values: ArrayLike<number>): Table {
  const wide = new Uint32Array(values);
  for (let index = 0; index < wide.length; index++) if (wide[index] > 0xffff) return wide;
  return new Uint16Array(wide);
}
