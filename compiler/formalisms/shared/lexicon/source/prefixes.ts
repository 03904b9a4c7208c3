// What the metadix converters of the Spanish and Catalan dictionaries do: a single word of the main
// section gets the paradigm `prefixes_CLASS` before it. Each has its own idea of which words.

import type { PrefixRule } from '../../../../core/resource.js';
import {
  paradigmUses,
  type Dictionary,
  type Entry,
  type Marker,
  type Pair,
  type Side,
} from '../model.js';

const PREFIXES = 'prefixes_';

/** An entry's `<i>` elements, and its first `<p>`. */
interface Shape {
  readonly identities: readonly Side[];
  readonly pair: Pair | undefined;
}

function shapeOf({ parts, source, offset, length }: Entry): Shape {
  const pairs = parts.filter((part) => part.kind === 'pair');
  const others = pairs.filter(({ left, right }) => left !== right);
  // The model keeps an `<ig>` as a pair, but to the converters it is neither.
  const names: string[] | null =
    others.length === 0 ? [] : source.text.slice(offset, offset + length).match(/<(ig|p)\b/g);
  return {
    identities: pairs.filter(({ left, right }) => left === right).map(({ left }) => left),
    pair: others[names?.indexOf('<p') ?? 0],
  };
}

function markersOf(side: Side = []): Marker[] {
  return side.filter((token) => typeof token !== 'string');
}

function firstTag(side: Side | undefined): string | undefined {
  return markersOf(side).find(({ name }) => name === 's')?.attributes.n;
}

/** The first blank or group, and the element after it. */
function breakIn(side: Side | undefined): string[] {
  const names = markersOf(side).map(({ name }) => name);
  const first = names.findIndex((name) => name === 'b' || name === 'g');
  return first < 0 ? [] : names.slice(first, first + 2);
}

function isMultiword({ identities, pair }: Shape, rule: PrefixRule): boolean {
  const isLax = rule.endsWith('lax');
  const isBroken = ([first, next = 's']: string[]): boolean =>
    first === 'b' || (first === 'g' && (!isLax || next !== 's'));
  if ([pair?.left, pair?.right].map(breakIn).some(isBroken)) return true;
  const seesIdentities = !isLax && !rule.startsWith('bilingual');
  return seesIdentities && identities.some((side) => breakIn(side)[0] === 'b');
}

/** The text before the first element: of the last `<i>`, or else of one side of the `<p>`. */
function wordOf({ identities, pair }: Shape, side: 'left' | 'right'): string {
  const starts = [identities.at(-1)?.[0], pair?.[side][0]];
  return starts.find((token) => typeof token === 'string') ?? '';
}

function monolingualPrefixes(entry: Entry, shape: Shape, names: readonly string[]): string[] {
  const { identities, pair } = shape;
  const paradigm = paradigmUses(entry).at(0)?.name;
  const tag = firstTag(pair?.right) ?? firstTag(identities[0]);
  return names.filter((name) => {
    const wordClass = name.slice(PREFIXES.length);
    if (wordClass.includes('_')) return false;
    return paradigm === undefined ? tag === wordClass : paradigm.endsWith(`__${wordClass}`);
  });
}

/** Short words and abbreviations get none. Of the paradigms for one class, the last counts. */
function bilingualPrefixes(shape: Shape, names: readonly string[]): string[] {
  const words = [wordOf(shape, 'left'), wordOf(shape, 'right')];
  const lengths = words.map((word) => [...word].length);
  if (/[_.]|<b/.test(words.join(' ')) || Math.max(...lengths) < 4 || Math.min(...lengths) < 3)
    return [];
  const tag = firstTag(shape.pair?.left) ?? firstTag(shape.identities[0]);
  return names.filter((name) => name.split('_')[1] === tag).slice(-1);
}

export function withPrefixes(dictionary: Dictionary, rule: PrefixRule): Dictionary {
  const all = dictionary.paradigms.map(({ name }) => name);
  const names = [...new Set(all.filter((name) => name.startsWith(PREFIXES)))];
  if (names.length === 0) return dictionary;
  const prefixed = (entry: Entry): Entry => {
    const shape = shapeOf(entry);
    if (isMultiword(shape, rule)) return entry;
    const chosen = rule.startsWith('bilingual')
      ? bilingualPrefixes(shape, names)
      : monolingualPrefixes(entry, shape, names);
    const doubles = rule.startsWith('doubling r') && wordOf(shape, 'left').startsWith('r');
    const uses = chosen.map((general) => {
      const name = doubles && names.includes(`${general}_r`) ? `${general}_r` : general;
      return { kind: 'paradigm', name, arguments: undefined } as const;
    });
    return uses.length === 0 ? entry : { ...entry, parts: [...uses, ...entry.parts] };
  };
  const main = dictionary.sections.find(({ name }) => name.startsWith('main@'));
  const sections = dictionary.sections.map((section) =>
    section === main ? { ...section, entries: section.entries.map(prefixed) } : section,
  );
  return { ...dictionary, sections };
}
