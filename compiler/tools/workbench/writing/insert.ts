import type { Dictionary } from '../../../formalisms/shared/lexicon/model.js';
import { encodingOf } from '../../../core/source/decode.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { lineOf, type Location } from '../../../core/source/source-file.js';
import { endOfMainSection } from '../../shared/words/section-end.js';
import { nowhereToInsert } from '../../shared/diagnostics.js';
import { codecOf } from './codec.js';

export interface Insertion {
  readonly after: Uint8Array;
  /** The first new line. */
  readonly line: number;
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
  const { endTag, indentation } = endOfMainSection(dictionary);
  const codec = codecOf(encodingOf(bytes));
  const units = codec.units(bytes);
  const tagAt = offsetIn(units, endTag);
  const lineStart = Math.max(units.lastIndexOf('\n', tagAt), units.lastIndexOf('\r', tagAt)) + 1;
  const lineEnd = /\r\n$|[\r\n]$/.exec(units.slice(Math.max(0, lineStart - 2), lineStart));
  const beginsLine = /^[ \t]*$/.test(units.slice(lineStart, tagAt));

  const lines = xml.split(/\r\n|[\r\n]/).map((line) => indentation + line);
  const text = [...(beginsLine ? [] : ['']), ...lines, ''].join(lineEnd?.[0] ?? '\n');
  const cut = (beginsLine ? lineStart : tagAt) * codec.unitSize;
  return {
    after: Buffer.concat([bytes.subarray(0, cut), codec.encode(text), bytes.subarray(cut)]),
    line: lineOf(endTag) + (beginsLine ? 0 : 1),
  };
}
