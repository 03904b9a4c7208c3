import { CompileError } from './diagnostic.js';
import { malformedXml } from './diagnostics.js';
import type { Location, SourceFile } from './source-file.js';

export type EntityDecoder = (text: string, place: Location) => string;

const PREDEFINED = Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" });
const DECLARATION = /<!ENTITY\s+([^\s%]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;
const REFERENCE = /&(#?[\w.:-]+);/g;
const LONGEST_ENTITY = 10_000;

function characterOf(name: string): string | undefined {
  if (!/^#(x[\da-f]+|\d+)$/i.test(name)) return undefined;
  const code = name[1] === 'x' ? parseInt(name.slice(2), 16) : Number(name.slice(1));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** Decodes character references, XML's own entities, and the plain-text ones that a file declares. */
export function entityDecoder(source: SourceFile): EntityDecoder {
  const entities = new Map(PREDEFINED);
  const decode: EntityDecoder = (text, place) => {
    if (!text.includes('&')) return text;
    return text.replace(REFERENCE, (reference, name: string) => {
      const value = entities.get(name) ?? characterOf(name);
      if (value !== undefined) return value;
      throw new CompileError(malformedXml(place, `${reference} is not a declared text entity`));
    });
  };
  if (!source.text.includes('<!ENTITY')) return decode;
  for (const match of source.text.matchAll(DECLARATION)) {
    const place = source.at(match.index);
    const value = decode(match[2] ?? match[3], place);
    if (value.length > LONGEST_ENTITY) {
      const cause = `an entity may hold at most ${LONGEST_ENTITY} characters`;
      throw new CompileError(malformedXml(place, cause));
    }
    entities.set(match[1], value);
  }
  return decode;
}
