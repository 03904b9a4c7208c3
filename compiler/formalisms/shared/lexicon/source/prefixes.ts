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

/** The elements of a side, up to and with the `<g>` that holds the rest. */
function markersOf(side: Side = []): Marker[] {
  const markers = side.filter((token) => typeof token !== 'string');
  const group = markers.findIndex(({ name }) => name === 'g');
  return group < 0 ? markers : markers.slice(0, group + 1);
}

function firstTag(side: Side = []): string | undefined {
  const markers = side.filter((token) => typeof token !== 'string');
  return markers.find(({ name }) => name === 's')?.attributes.n;
}

function isBroken(side: Side | undefined): boolean {
  return markersOf(side).some(({ name }) => name === 'b' || name === 'g');
}

/** The text before the first element: of the last `<i>`, or else of one side of the `<p>`. */
function wordOf({ identities, pair }: Shape, side: 'left' | 'right'): string {
  const starts = [identities.at(-1)?.[0], pair?.[side][0]];
  return starts.find((token) => typeof token === 'string') ?? '';
}

function monolingualPrefixes(entry: Entry, shape: Shape, names: readonly string[]): string[] {
  const { identities, pair } = shape;
  if (identities.some((side) => markersOf(side).some(({ name }) => name === 'b'))) return [];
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
    if (isBroken(shape.pair?.left) || isBroken(shape.pair?.right)) return entry;
    const chosen =
      rule === 'bilingual'
        ? bilingualPrefixes(shape, names)
        : monolingualPrefixes(entry, shape, names);
    const doubles = rule === 'doubling r' && wordOf(shape, 'left').startsWith('r');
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
