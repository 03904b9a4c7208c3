// Catalogues that have one file for each language, and a key for each message.

import { applyEdits, indentAt, lineEndOf, type Edit } from '../text/lines.js';
import { readingTarget } from './catalogue-format.js';
import type { Drafter, Message } from './drafter.js';

/** A message in its file. */
export interface Slot extends Message {
  /** The edit that puts a translation in its place. */
  replacing(translation: string): Edit;
}

export interface Group {
  readonly entries: readonly Entry[];
  /** Where a first entry would go. */
  readonly contentStart: number;
  /** Where the group's closing mark is, if it has one. */
  readonly contentEnd?: number;
}

export interface Entry {
  readonly key: string;
  /** With the comments that belong to it. */
  readonly start: number;
  readonly end: number;
  readonly slots: readonly Slot[];
  readonly group?: Group;
  /** True if it has no text yet. */
  readonly isEmpty?: boolean;
  /** True for what a translated file does without, such as Android's untranslatable strings. */
  readonly isSourceOnly?: boolean;
  /** What else changes in a translation, such as the name of the language. */
  readonly edits?: readonly Edit[];
}

export interface KeyedSyntax {
  read(text: string, drafter?: Drafter): Group;
  /** What stands between two entries, before the line end. */
  readonly separator: string;
}

class Merging {
  constructor(
    private readonly source: string,
    private readonly drafter: Drafter,
    private readonly separator: string,
  ) {}

  /** The edits that translate an entry in the source. Undefined if its message was skipped. */
  translate(entry: Entry, path: string): Edit[] | undefined {
    const { key, slots, group, start, edits = [] } = entry;
    const drafts =
      slots.length === 0 ? [] : this.drafter.draft({ offset: start, id: path + key }, slots);
    const inner =
      group?.entries.flatMap((each) => this.translate(each, `${path}${key}.`) ?? []) ?? [];
    return (
      drafts && [...edits, ...drafts.map((draft, index) => slots[index].replacing(draft)), ...inner]
    );
  }

  /** The edits that give `target` what it lacks, each entry after the one before it in the source. */
  merge(from: Group, target: string, into: Group, path: string): Edit[] {
    const own = new Map(into.entries.map((entry) => [entry.key, entry]));
    const lineEnd = lineEndOf(target);
    const edits: Edit[] = [];
    const leading: string[] = [];
    let previous: Entry | undefined;
    for (const entry of from.entries) {
      const present = own.get(entry.key);
      if (present?.group && entry.group) {
        edits.push(...this.merge(entry.group, target, present.group, `${path}${entry.key}.`));
      } else if (
        present !== undefined &&
        !(present.isEmpty && entry.slots.length > 0 && !entry.isEmpty)
      ) {
        if (entry.slots.length > 0)
          this.drafter.tell({ offset: entry.start, id: path + entry.key }, 'kept');
      } else if (!entry.isSourceOnly) {
        const changes = this.translate(entry, path);
        if (changes === undefined) continue;
        const spelt = (start: number): string =>
          applyEdits(this.source, changes, start, entry.end).replace(/\r?\n/g, lineEnd);
        const indent =
          (previous && indentAt(target, previous.start)) ?? indentAt(this.source, entry.start);
        const gap = indent === undefined ? ' ' : lineEnd + indent;
        if (present !== undefined)
          edits.push({ start: present.start, end: present.end, text: spelt(entry.start) });
        else if (previous === undefined) leading.push(gap + spelt(entry.start));
        else
          edits.push({
            start: previous.end,
            end: previous.end,
            text: this.separator + gap + spelt(entry.start),
          });
      }
      previous = present ?? previous;
    }
    return leading.length === 0
      ? edits
      : [this.inserting(leading.join(this.separator), target, into), ...edits];
  }

  private inserting(
    entries: string,
    target: string,
    { entries: [first], contentStart, contentEnd }: Group,
  ): Edit {
    const lineEnd = lineEndOf(target);
    if (first !== undefined) {
      const indent = indentAt(target, first.start);
      const text =
        entries.trimStart() + this.separator + (indent === undefined ? ' ' : lineEnd + indent);
      return { start: first.start, end: first.start, text };
    }
    if (contentEnd === undefined) {
      const text = `${/(^|\n)$/.test(target) ? '' : lineEnd}${entries.trimStart()}${lineEnd}`;
      return { start: target.length, end: target.length, text };
    }
    const isOneLine = contentStart === contentEnd && entries.startsWith(lineEnd);
    const indent =
      /^[ \t]*/.exec(target.slice(target.lastIndexOf('\n', contentStart - 1) + 1))?.[0] ?? '';
    return {
      start: contentStart,
      end: contentStart,
      text: isOneLine ? entries + lineEnd + indent : entries,
    };
  }
}

/** The source with its messages translated, or else the file to update with those that it lacked. */
export function translateKeyed(
  syntax: KeyedSyntax,
  text: string,
  drafter: Drafter,
  update = drafter.options.update,
): string {
  const source = syntax.read(text, drafter);
  const merging = new Merging(text, drafter, syntax.separator);
  if (update === undefined)
    return applyEdits(
      text,
      source.entries.flatMap((entry) => merging.translate(entry, '') ?? []),
    );
  return applyEdits(
    update,
    merging.merge(
      source,
      update,
      readingTarget(() => syntax.read(update)),
      '',
    ),
  );
}
