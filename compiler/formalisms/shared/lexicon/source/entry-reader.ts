import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import { missingAttribute, unexpectedElement } from '../../../../core/source/diagnostics.js';
import type { XmlCursor, XmlTag } from '../../../../core/source/xml-cursor.js';
import { incompletePair, strayText } from '../diagnostics.js';
import { isParameter, MARKER_SIGNS, separableTag } from '../model.js';
import type { Entry, Marker, Pair, ParadigmUse, Part, Pattern, Side } from '../model.js';

const NO_FAULTS: readonly Diagnostic[] = [];
const GROUP_START: Marker = { name: 'g', attributes: {} };
const NOT_BLANK = /\S/;
/** A missing end tag turns all the entries after it into faults of one entry. */
const MOST_FAULTS = 10;

/** Reads one `<e>` at a time from a cursor. */
export class EntryReader {
  private faults = NO_FAULTS;
  private readonly paradigmUses = new Map<XmlTag, ParadigmUse>();

  constructor(private readonly cursor: XmlCursor) {}

  read(opening: XmlTag, group: string | undefined): Entry {
    const { source, offset } = this.cursor;
    const parts: Part[] = [];
    this.faults = NO_FAULTS;
    for (let tag = this.nextChild(opening); tag; tag = this.nextChild(opening)) {
      const part = this.readPart(tag, opening);
      if (part !== undefined) parts.push(part);
    }
    const length = this.cursor.position - offset;
    const { attributes } = opening;
    return {
      source,
      offset,
      length,
      attributes,
      group,
      parts: compact(parts),
      faults: this.faults,
    };
  }

  private readPart(tag: XmlTag, entry: XmlTag): Part | undefined {
    switch (tag.name) {
      case 'p':
        return this.readPair(tag);
      case 'par':
        return this.readParadigmUse(tag);
      case 're':
        return this.readPattern(tag);
      case 'i':
      case 'ig': {
        const left = this.readSide(tag);
        return { kind: 'pair', left, right: tag.name === 'i' ? left : [GROUP_START, ...left] };
      }
      default:
        this.refuse(tag, entry);
        return undefined;
    }
  }

  private readPair(pair: XmlTag): Pair {
    const { source, offset } = this.cursor;
    let left: Side | undefined;
    let right: Side | undefined;
    for (let tag = this.nextChild(pair); tag; tag = this.nextChild(pair)) {
      if (tag.name === 'l' && !left && !right) left = this.readSide(tag);
      else if (tag.name === 'r' && !right) right = this.readSide(tag);
      else this.refuse(tag, pair);
    }
    if (!left || !right) this.addFault(incompletePair(source.at(offset)));
    return { kind: 'pair', left: left ?? [], right: right ?? [] };
  }

  private readParadigmUse(tag: XmlTag): ParadigmUse {
    const { attributes } = tag;
    if (attributes.n === undefined) this.addFault(missingAttribute(this.cursor.place, 'par', 'n'));
    this.expectEmpty(tag);
    let use = this.paradigmUses.get(tag);
    if (use === undefined) {
      const passed = Object.entries(attributes).filter(([name]) => isParameter(name));
      const values = passed.length > 0 ? Object.fromEntries(passed) : undefined;
      use = { kind: 'paradigm', name: attributes.n ?? '', arguments: values };
      this.paradigmUses.set(tag, use);
    }
    return use;
  }

  private readPattern(tag: XmlTag): Pattern {
    let expression = '';
    for (const token of this.readSide(tag)) {
      if (typeof token === 'string') expression += token;
      else this.addFault(unexpectedElement(this.cursor.place, token.name, tag.name));
    }
    return { kind: 'pattern', expression };
  }

  private readSide(side: XmlTag): Side {
    const { cursor } = this;
    const tokens: (string | Marker)[] = [];
    for (let depth = side.kind === 'start' ? 1 : 0; depth > 0;) {
      const tag = cursor.next();
      if (cursor.text !== '') tokens.push(cursor.text);
      if (tag.kind === 'end') {
        cursor.close(tag, --depth > 0 ? 'g' : side.name);
      } else if (isMarker(tag)) {
        tokens.push(tag);
        if (tag.name === 'g' && tag.kind === 'start') depth++;
        else this.expectEmpty(tag);
      } else {
        this.refuse(tag, side);
      }
    }
    return compact(tokens);
  }

  private expectEmpty(element: XmlTag): void {
    for (let tag = this.nextChild(element); tag; tag = this.nextChild(element)) {
      this.refuse(tag, element);
    }
  }

  /** The next child of an element that holds no text, or undefined at its end. */
  private nextChild(parent: XmlTag): XmlTag | undefined {
    if (parent.kind === 'empty') return undefined;
    const { cursor } = this;
    const tag = cursor.next();
    if (cursor.text !== '' && NOT_BLANK.test(cursor.text)) {
      this.addFault(strayText(cursor.place, cursor.text.trim(), parent.name));
    }
    if (tag.kind !== 'end') return tag;
    cursor.close(tag, parent.name);
    return undefined;
  }

  private refuse(tag: XmlTag, parent: XmlTag): void {
    this.addFault(unexpectedElement(this.cursor.place, tag.name, parent.name));
    this.cursor.skip(tag);
  }

  private addFault(fault: Diagnostic): void {
    if (this.faults.length < MOST_FAULTS) this.faults = [...this.faults, fault];
  }
}

/** An array that has grown by `push` has room for many more items than an entry has. */
function compact<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

function isMarker(tag: XmlTag): boolean {
  const { name } = tag;
  return (
    name === 's' || MARKER_SIGNS.has(name) || separableTag(tag) !== undefined || isParameter(name)
  );
}
