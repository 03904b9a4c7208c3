import type { Table } from '../../../runtime/tables.js';
import { narrowTable } from '../../core/codegen/narrow-table.js';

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
