import type { Flow } from '../flow.js';
import type { Wrapper } from '../paragraph/pieces.js';

/** The text of named character references. */
export type Entities = ReadonlyMap<string, string>;

export const XML_ENTITIES: Entities = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);

const ESCAPES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, (character) => ESCAPES[character]);
}

/** The character that `&name;` or `&#number;` stands for, unless it is a control or unknown. */
export function resolveReference(reference: string, entities: Entities): string | undefined {
  const name = reference.slice(1).replace(/;$/, '');
  if (!name.startsWith('#')) return entities.get(name);
  const code = Number(`0${name.slice(1)}`);
  const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
  return /[\p{Cc}\p{Cs} ]/u.test(character) ? undefined : character;
}

/** A letter joins its word, a symbol keeps its spelling, and an unknown reference is left alone. */
export function addReference(
  flow: Flow,
  reference: string,
  entities: Entities,
  run?: Wrapper,
): void {
  // Like the reference, this reads "&rsquo;" as the apostrophe that dictionaries have.
  const character = reference === '&rsquo;' ? "'" : resolveReference(reference, entities);
  if (character === undefined) flow.add('verbatim', reference, run);
  else if (/[\p{L}\p{M}\d]/u.test(character)) flow.add('text', character, run);
  else flow.addSymbol(character, reference, run);
}
