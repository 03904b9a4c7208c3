import { decodeBytes, LEGACY_CHARSET } from '../../text/charset.js';
import type { Flow } from '../flow.js';
import type { Wrapper } from '../paragraph/pieces.js';

/** The text of named character references. A name has its semicolon, unless HTML lets it go without. */
export type Entities = ReadonlyMap<string, string>;

export const XML_ENTITIES: Entities = new Map(
  Object.entries({ 'amp;': '&', 'lt;': '<', 'gt;': '>', 'quot;': '"', 'apos;': "'" }),
);

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
const LONGEST_BARE_NAME = 6;
const SOFT_HYPHEN = '\xad';

export function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, (character) => ESCAPES[character]);
}

function characterOf(reference: string, entities: Entities): string | undefined {
  if (reference[1] !== '#') return entities.get(reference.slice(1));
  const code = Number(`0${reference.slice(2).replace(/;$/, '')}`);
  // Browsers read the numbers of these controls as bytes of Windows-1252.
  if (entities !== XML_ENTITIES && code >= 0x80 && code < 0xa0)
    return decodeBytes(Uint8Array.of(code), LEGACY_CHARSET);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** The text of an XML attribute or element. */
export function unescapeXml(text: string): string {
  return text.replace(/&#?\w+;/g, (reference) => characterOf(reference, XML_ENTITIES) ?? reference);
}

/** In HTML, `&eacutes` starts with a reference, and `&T` holds none. */
function addBareReference(flow: Flow, text: string, entities: Entities): void {
  let end = Math.min(text.length, LONGEST_BARE_NAME + 1);
  while (end > 0 && !entities.has(text.slice(1, end))) end--;
  if (end > 0) addReference(flow, `${text.slice(0, end)};`, entities);
  if (end < text.length) flow.add('text', text.slice(end));
}

/** A letter joins its word, a symbol keeps its spelling, and an unknown reference is left alone. */
export function addReference(flow: Flow, written: string, entities: Entities, run?: Wrapper): void {
  const isNumber = written[1] === '#';
  if (!isNumber && !written.endsWith(';')) return addBareReference(flow, written, entities);
  const reference = written.replace(/;?$/, ';');
  const character = characterOf(reference, entities);
  // An XML document's own entities mostly stand for names.
  if (character === undefined && entities === XML_ENTITIES) flow.addWord(reference, 'name', run);
  else if (character === undefined || /[\p{Cc}\p{Cs} ]/u.test(character))
    flow.add('verbatim', reference, run);
  else if (/[\p{L}\p{M}\d]/u.test(character)) flow.add('text', character, run);
  else if (character === SOFT_HYPHEN && run === undefined) flow.add('mark', reference);
  else flow.addSymbol(character === '’' ? "'" : character, reference, run);
}
