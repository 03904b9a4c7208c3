import type { Dictionary, Section } from '../../../formalisms/shared/lexicon/model.js';
import { encodingOf } from '../../../core/source/decode.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { lineOf, type Location } from '../../../core/source/source-file.js';
import { XmlCursor } from '../../../core/source/xml-cursor.js';
import { nowhereToInsert } from '../diagnostics.js';
import { codecOf } from './codec.js';

export interface Insertion {
  readonly after: Uint8Array;
  /** The first new line. */
  readonly line: number;
}

function mainSection({ sections, source }: Dictionary): Section {
  const standard = sections.filter(({ attributes: { type, alt, v: variant } }) => {
    return type === 'standard' && !alt && !variant;
  });
  const section = standard.find(({ attributes }) => attributes.id === 'main') ?? standard.at(0);
  if (section !== undefined) return section;
  throw new CompileError(nowhereToInsert(source.path, 'it has no <section type="standard">'));
}

function endTagOf(section: Section): Location {
  const cursor = new XmlCursor(section.source);
  cursor.position = section.offset;
  const opening = cursor.next();
  if (opening.kind === 'empty') {
    throw new CompileError(nowhereToInsert(section, 'give this section an end tag'));
  }
  cursor.skip(opening);
  return cursor.place;
}

function indentationAt(place: Location): string {
  return /^[ \t]*/.exec(place.source.lineText(lineOf(place)))?.[0] ?? '';
}

/** Decoding moves every offset, but the n-th `<` stays the n-th. */
function offsetIn(units: string, { source, offset }: Location): number {
  let found = units.length;
  for (let at = source.text.length; at > offset; at = source.text.lastIndexOf('<', at - 1)) {
    found = units.lastIndexOf('<', found - 1);
  }
  if (units.startsWith('</section', found)) return found;
  throw new CompileError(nowhereToInsert(source.path, 'its encoding cannot be written'));
}

/** The file with `xml` as the last lines of its main section. Every old byte stays. */
export function insertEntries(bytes: Uint8Array, dictionary: Dictionary, xml: string): Insertion {
  const section = mainSection(dictionary);
  const endTag = endTagOf(section);
  const codec = codecOf(encodingOf(bytes));
  const units = codec.units(bytes);
  const tagAt = offsetIn(units, endTag);
  const lineStart = Math.max(units.lastIndexOf('\n', tagAt), units.lastIndexOf('\r', tagAt)) + 1;
  const lineEnd = /\r\n$|[\r\n]$/.exec(units.slice(Math.max(0, lineStart - 2), lineStart));
  const beginsLine = /^[ \t]*$/.test(units.slice(lineStart, tagAt));

  const last = section.entries.at(-1);
  const indentation = last === undefined ? `${indentationAt(section)}  ` : indentationAt(last);
  const lines = xml.split(/\r\n|[\r\n]/).map((line) => indentation + line);
  const text = [...(beginsLine ? [] : ['']), ...lines, ''].join(lineEnd?.[0] ?? '\n');
  const cut = (beginsLine ? lineStart : tagAt) * codec.unitSize;
  return {
    after: Buffer.concat([bytes.subarray(0, cut), codec.encode(text), bytes.subarray(cut)]),
    line: lineOf(endTag) + (beginsLine ? 0 : 1),
  };
}
