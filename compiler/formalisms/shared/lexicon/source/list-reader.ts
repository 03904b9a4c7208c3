import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import { missingAttribute, unexpectedElement } from '../../../../core/source/diagnostics.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import { XmlCursor, type XmlTag } from '../../../../core/source/xml-cursor.js';
import type { Entry, EntryList, Paradigm, Section } from '../model.js';
import { EntryReader } from './entry-reader.js';
import type { UnchangedEntries } from './unchanged-entries.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Reads the `<pardefs>` and the `<section>`s of a dictionary. */
export class ListReader {
  readonly paradigms: Paradigm[] = [];
  readonly sections: Section[] = [];
  private readonly cursor: XmlCursor;
  private readonly entryReader: EntryReader;

  constructor(
    source: SourceFile,
    private readonly report: (diagnostic: Diagnostic) => void,
    private readonly unchanged?: UnchangedEntries,
  ) {
    this.cursor = new XmlCursor(source);
    this.entryReader = new EntryReader(this.cursor);
  }

  readAt(start: number): Span {
    this.cursor.position = start;
    const tag = this.cursor.next();
    if (tag.name === 'section') {
      const name = `${this.required(tag, 'id')}@${this.required(tag, 'type')}`;
      this.sections.push(this.readList(tag, name));
    } else {
      this.forEachChild(tag, (child) => {
        if (child.name !== 'pardef') this.refuse(child, tag);
        else this.paradigms.push(this.readList(child, this.required(child, 'n')));
      });
    }
    return { start, end: this.cursor.position };
  }

  private readList(tag: XmlTag, name: string): EntryList {
    const { source, offset } = this.cursor;
    const entries: Entry[] = [];
    this.readEntries(tag, entries);
    return { source, offset, name, attributes: tag.attributes, entries };
  }

  private readEntries(parent: XmlTag, entries: Entry[]): void {
    const group = parent.name === 'group' ? (parent.attributes.alt ?? '') : undefined;
    this.forEachChild(parent, (child) => {
      if (child.name === 'e') this.readEntry(child, group, entries);
      else if (child.name === 'group' && group === undefined) this.readEntries(child, entries);
      else this.refuse(child, parent);
    });
  }

  /** Reads one entry, or takes over all the unchanged ones that begin here. */
  private readEntry(tag: XmlTag, group: string | undefined, entries: Entry[]): void {
    const { cursor, unchanged } = this;
    const run = group === undefined ? unchanged?.runAt(cursor.offset) : undefined;
    if (run === undefined) {
      const entry = this.entryReader.read(tag, group);
      entries.push(unchanged === undefined ? entry : detached(entry));
      return;
    }
    for (const entry of run) entries.push(entry);
    const { offset, length } = run[run.length - 1];
    cursor.position = offset + length;
  }

  private forEachChild(parent: XmlTag, visit: (child: XmlTag) => void): void {
    if (parent.kind === 'empty') return;
    let tag = this.cursor.next();
    for (; tag.kind !== 'end'; tag = this.cursor.next()) visit(tag);
    this.cursor.close(tag, parent.name);
  }

  private required(tag: XmlTag, attribute: string): string {
    const value = tag.attributes[attribute] ?? '';
    if (value === '') this.report(missingAttribute(this.cursor.place, tag.name, attribute));
    return value;
  }

  private refuse(tag: XmlTag, parent: XmlTag): void {
    this.report(unexpectedElement(this.cursor.place, tag.name, parent.name));
    this.cursor.skip(tag);
  }
}

/** An entry's strings are slices, and would keep each edited version of the file in memory. */
function detached(entry: Entry): Entry {
  return { ...entry, ...structuredClone({ attributes: entry.attributes, parts: entry.parts }) };
}
