import { dequal } from 'dequal';
import type { Dictionary, Entry, EntryList } from '../model.js';
import { marksDefaults } from './selection.js';

/** One stretch of a section's entries, and what took its place. */
export interface SectionEdit {
  readonly start: number;
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
}

/**
 * What changed in each section, or undefined if anything changed that other entries depend on.
 * The reader keeps the very `parts` of each entry that an edit did not touch.
 */
export function findEdits(before: Dictionary, after: Dictionary): SectionEdit[] | undefined {
  if (!dequal(outlineOf(before), outlineOf(after))) return undefined;
  const editsOf = (lists: 'paradigms' | 'sections'): SectionEdit[] =>
    before[lists].map(({ entries }, index) => findEdit(entries, after[lists][index].entries));
  if (editsOf('paradigms').some((edit) => !isEmpty(edit))) return undefined;
  const edits = editsOf('sections');
  const touched = edits.flatMap(({ removed, added }) => removed.concat(added));
  return touched.some(makesInstance) ? undefined : edits;
}

export function isEmpty({ removed, added }: SectionEdit): boolean {
  return removed.length === 0 && added.length === 0;
}

function outlineOf(dictionary: Dictionary): unknown[] {
  const { separable, tags, paradigms, sections } = dictionary;
  const headOf = ({ attributes }: EntryList): unknown => attributes;
  const names = tags.map(({ name }) => name);
  return [separable, names, paradigms.map(headOf), sections.map(headOf), marksDefaults(dictionary)];
}

function findEdit(before: readonly Entry[], after: readonly Entry[]): SectionEdit {
  const shortest = Math.min(before.length, after.length);
  const growth = after.length - before.length;
  let start = 0;
  while (start < shortest && before[start].parts === after[start].parts) start++;
  let end = before.length;
  while (
    Math.min(end, end + growth) > start &&
    before[end - 1].parts === after[end + growth - 1].parts
  )
    end--;
  return { start, removed: before.slice(start, end), added: after.slice(start, end + growth) };
}

function makesInstance({ parts }: Entry): boolean {
  return parts.some((part) => part.kind === 'paradigm' && part.arguments !== undefined);
}
