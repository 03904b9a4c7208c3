import type { SourceFile } from '../../source/source-file.js';
import type { Dictionary, Entry } from '../model.js';

const FIRST_STRIDE = 1 << 16;

/** The entries that lie before or after the one stretch in which two versions of a file differ. */
export class UnchangedEntries {
  private readonly byNewOffset = new Map<number, Entry>();

  constructor(
    previous: Dictionary,
    private readonly source: SourceFile,
  ) {
    const before = previous.source.text;
    const after = source.text;
    // An entity's declaration can change an entry from afar.
    if (before.includes('<!ENTITY')) return;
    const { head, tail } = commonEnds(before, after);
    for (const { entries } of [...previous.paradigms, ...previous.sections]) {
      for (const entry of entries) {
        const { offset, length, faults } = entry;
        if (faults.length > 0) continue;
        if (offset + length <= head) this.byNewOffset.set(offset, entry);
        if (offset < before.length - tail) continue;
        this.byNewOffset.set(offset + after.length - before.length, entry);
      }
    }
  }

  find(offset: number, group: string | undefined): Entry | undefined {
    const entry = this.byNewOffset.get(offset);
    if (entry === undefined || entry.group !== group) return undefined;
    const { length, attributes, parts, faults } = entry;
    return { source: this.source, offset, length, attributes, group, parts, faults };
  }
}

function commonEnds(one: string, other: string): { head: number; tail: number } {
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
