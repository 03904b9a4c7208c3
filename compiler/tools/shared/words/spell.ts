/** Writes entries. Typed text reaches XML only through `escape`. */
import type { Inflection } from './inflections.js';
import type { Lemma } from './outline.js';

type Attributes = Readonly<Record<string, string | undefined>>;

const ENTITIES: Attributes = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign);
}

function letters(text: string): string {
  return escape(text).replaceAll(' ', '<b/>');
}

function symbols(tags: readonly string[]): string {
  return tags.map((tag) => `<s n="${escape(tag)}"/>`).join('');
}

function group(tail: string): string {
  return tail === '' ? '' : `<g>${letters(tail)}</g>`;
}

function paradigmUse(name: string | undefined): string {
  return name === undefined ? '' : `<par n="${escape(name)}"/>`;
}

function pair(left: string, right: string): string {
  return `<p><l>${left}</l><r>${right}</r></p>`;
}

function entry(attributes: Attributes, content: string): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value ? ` ${name}="${escape(value)}"` : '',
  );
  return `<e${written.join('')}>${content}</e>`;
}

export function monolingualEntry(
  { head, tail }: Lemma,
  { paradigm, ending, tags }: Inflection,
  attributes: Attributes = {},
): string {
  const stem = letters(head.slice(0, head.length - ending.length));
  const inflected =
    paradigm === undefined
      ? pair(stem, stem + symbols(tags))
      : (stem && `<i>${stem}</i>`) + paradigmUse(paradigm);
  const rest = tail && pair(letters(tail), group(tail));
  return entry({ lm: head + tail, ...attributes }, inflected + rest);
}

/** One entry for one form. A multiword that is spelt out so needs nothing of the transfer rules. */
export function fullFormEntry(
  lemma: string,
  surface: string,
  tags: readonly string[],
  attributes: Attributes,
): string {
  return entry(
    { lm: lemma, ...attributes },
    pair(letters(surface), letters(lemma) + symbols(tags)),
  );
}

/** A bilingual entry less its lemmas. */
export interface Link {
  readonly restriction?: string;
  readonly left: readonly string[];
  readonly right: readonly string[];
  readonly paradigm?: string;
}

export function bilingualEntry(left: Lemma, right: Lemma, link: Link, more: Attributes): string {
  const side = ({ head, tail }: Lemma, tags: readonly string[]): string =>
    letters(head) + group(tail) + symbols(tags);
  const content = pair(side(left, link.left), side(right, link.right));
  return entry({ r: link.restriction, ...more }, content + paradigmUse(link.paradigm));
}
