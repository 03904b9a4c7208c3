import type { Table } from '../../../runtime/tables.js';

/**
 * Whole numbers, none negative, in 16 bits if they fit. Bytes would save little after compression,
 * and code that meets fewer kinds of array runs faster.
 */
export function narrowTable(values: ArrayLike<number>): Table {
  const wide = Uint32Array.from(values);
  return wide.every((value) => value <= 0xffff) ? new Uint16Array(wide) : wide;
}
