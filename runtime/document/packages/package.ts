// What the kinds of archive share. They look into parts with patterns, before the reader sees them.

import { unescapeXml } from '../../format/readers/references.js';
import { attributesOf } from '../../format/readers/vocabulary.js';
import { primaryLanguage } from '../../text/languages.js';

export interface Part {
  readonly name: string;
  readonly xml: string;
}

export interface Package {
  /** The parts with such a name, in which `*` stands for any characters but a slash. */
  read(pattern: string): Part[];
  warn(message: string): void;
}

/** Gives a part's new text. `translate` is the format's reader. */
export type PartEditor = (xml: string, translate: (xml: string) => string) => string;

export interface Plan {
  /** What the document calls its own language. */
  readonly sourceLanguages?: readonly string[];
  /** By name, the parts that need more than the reader, whether or not the spec lists them. */
  readonly editors: ReadonlyMap<string, PartEditor>;
}

export interface Found {
  readonly tag: string;
  readonly inner: string;
  readonly start: number;
  readonly end: number;
}

/** A pattern for the elements of a name, under any prefix, that do not hold one another. */
function elementPattern(name: string): RegExp {
  const attributes = String.raw`(?:\s(?:[^>"']|"[^"]*"|'[^']*')*?)?`;
  return new RegExp(
    String.raw`(<((?:[\w.-]+:)?(?:${name}))${attributes}(?:/>|>))(?:(?<=/>)|([^]*?)</\2\s*>)`,
    'g',
  );
}

const patterns = new Map<string, RegExp>();

export function findAll(xml: string, name: string): Found[] {
  const pattern = patterns.get(name) ?? elementPattern(name);
  patterns.set(name, pattern);
  return [...xml.matchAll(pattern)].map(
    ({ 0: { length }, 1: tag, 3: inner = '', index: start }) => ({
      tag,
      inner,
      start,
      end: start + length,
    }),
  );
}

/** The value of an attribute, under any prefix, or the empty text. */
export function attribute({ tag }: Pick<Found, 'tag'>, name: string): string {
  for (const [key, value] of tag.includes(name) ? attributesOf(tag) : [])
    if (key === name || key.endsWith(`:${name}`)) return unescapeXml(value);
  return '';
}

export function withoutTags(xml: string): string {
  return xml.replace(/<[^<>]*>/g, '');
}

/** `found` is in the order of the text. */
function replaceFound(
  xml: string,
  found: readonly Found[],
  change: (each: Found, index: number) => string,
): string {
  let [changed, position] = ['', 0];
  found.forEach((each, index) => {
    changed += xml.slice(position, each.start) + change(each, index);
    position = each.end;
  });
  return changed + xml.slice(position);
}

/** Changes the text of the elements of these names that hold nothing else. */
export function changeLeaves(xml: string, names: string, change: (text: string) => string): string {
  const leaves = findAll(xml, names).filter(({ inner }) => /^[^<]+$/.test(inner));
  return replaceFound(
    xml,
    leaves,
    ({ tag, inner, start, end }) =>
      tag + change(inner) + xml.slice(start + tag.length + inner.length, end),
  );
}

/** Changes `<dc:language>` as the reader changes the `attribute` of an `element` that names a language. */
export function withTargetLanguage(
  xml: string,
  translate: (xml: string) => string,
  [element, name]: readonly [element: string, attribute: string],
): string {
  return changeLeaves(xml, 'language', (language) =>
    /^[\w-]+$/.test(language)
      ? attribute({ tag: translate(`<${element} ${name}="${language}"/>`) }, name)
      : language,
  );
}

/** Translates all of a part but the elements in `kept`, which the reader never sees, and `change` may edit. */
export function translateAround<Kept extends Found>(
  xml: string,
  kept: readonly Kept[],
  translate: (xml: string) => string,
  change = (_: Kept, source: string): string => source,
): string {
  const translated = translate(
    replaceFound(xml, kept, (_, index) => `<?pairsmith-kept ${index}?>`),
  );
  return translated.replace(/<\?pairsmith-kept (\d+)\?>/g, (whole, index: string) => {
    const element = kept.at(Number(index));
    return element ? change(element, xml.slice(element.start, element.end)) : whole;
  });
}

/** The path that `target` names, as seen from the part `from`. */
export function resolvePart(from: string, target: string): string {
  const path = target.startsWith('/') ? [] : from.split('/').slice(0, -1);
  for (const step of target.split('/')) {
    if (step === '..') path.pop();
    else if (step !== '.' && step !== '') path.push(step);
  }
  return path.join('/');
}

/** The language that most of the text is marked with. Authors often leave a template's in place. */
export function mainLanguage(
  passages: readonly (readonly [language: string, text: string])[],
): string {
  const lengths = new Map<string, number>();
  for (const [tag, { length }] of passages)
    lengths.set(primaryLanguage(tag), (lengths.get(primaryLanguage(tag)) ?? 0) + length);
  return [...lengths].sort(([, one], [, other]) => other - one)[0]?.[0] ?? '';
}
