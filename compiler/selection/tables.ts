import type { Table } from '../../runtime/tables.js';

/** The narrowest table that holds these whole numbers, none of which is negative. */
export function narrowTable(values: ArrayLike<number>): Table {
  const wide = Uint32Array.from(values);
  const largest = wide.reduce((most, value) => Math.max(most, value), 0);
  if (largest <= 0xff) return new Uint8Array(wide);
  return largest <= 0xffff ? new Uint16Array(wide) : wide;
}

/** Where each list starts when all are laid end to end, and then where the last one ends. */
export function startsOf(lists: readonly { readonly length: number }[]): Table {
  const starts = [0];
  for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
  return narrowTable(starts);
}

/** For `Tables.text`. No item may hold a NUL, which separates them. */
export function listTable(items: readonly string[]): Table {
  return new TextEncoder().encode(items.join('\0'));
}
