/** What `check` says of a dictionary that compiles. */
import type { Diagnostic } from '../../../core/source/diagnostic.js';
import { lineOf, type Location } from '../../../core/source/source-file.js';
import { checkMarkup } from './check/markup.js';
import * as diagnostics from './diagnostics.js';
import { paradigmUses, tagsOf } from './model.js';
import type { Dictionary, Entry, EntryList, Part, Side } from './model.js';

const MEANINGFUL_ATTRIBUTES = ['r', 'w', 'v', 'vl', 'vr', 'alt', 'slr', 'srl'];

export function checkDictionary(dictionary: Dictionary): Diagnostic[] {
  const { tags, paradigms, sections } = dictionary;
  const entries = [...paradigms, ...sections].flatMap((list) => list.entries);
  const paradigmKey = ({ name, attributes }: EntryList): string => `${name} ${attributes.alt}`;
  return [
    ...checkMarkup(dictionary, entries),
    ...repeats(tags, ({ name }) => name).map(([tag, line]) =>
      diagnostics.duplicateSymbol(tag, tag.name, line),
    ),
    ...repeats(paradigms, paradigmKey).map(([paradigm, line]) =>
      diagnostics.duplicateParadigm(paradigm, paradigm.name, line),
    ),
    ...findUnused(dictionary, entries),
    ...findDuplicateEntries([...paradigms, ...sections]),
  ];
}

/** Each item whose key has come before, with the line where it first did. */
function repeats<Item extends Location>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): [Item, number][] {
  const firsts = new Map<string, Item>();
  return items.flatMap((item): [Item, number][] => {
    const key = keyOf(item);
    const first = firsts.get(key);
    if (first !== undefined) return [[item, lineOf(first)]];
    firsts.set(key, item);
    return [];
  });
}

/** One warning a kind: healthy dictionaries keep many spare definitions. */
function findUnused({ tags, paradigms }: Dictionary, entries: readonly Entry[]): Diagnostic[] {
  const usedTags = new Set(entries.flatMap(tagsOf));
  const usedParadigms = new Set(entries.flatMap(paradigmUses).map(({ name }) => name));
  // The validator demands an <sdef> even where there are no tags, as in a post-generator.
  const spareTags = usedTags.size > 0 ? tags.filter(({ name }) => !usedTags.has(name)) : [];
  const spareParadigms = paradigms.filter(({ name }) => !usedParadigms.has(name));
  return [
    { spare: spareTags, warn: diagnostics.unusedSymbol },
    { spare: spareParadigms, warn: diagnostics.unusedParadigm },
  ].flatMap(({ spare, warn }) =>
    spare.length > 0 ? warn(spare[0], [...new Set(spare.map(({ name }) => name))]) : [],
  );
}

/** One warning a file: real dictionaries have hundreds, and they change no output. */
function findDuplicateEntries(lists: readonly EntryList[]): Diagnostic[] {
  const isUsed = ({ attributes }: Entry): boolean => attributes.i !== 'yes';
  const duplicates = lists.flatMap(({ entries }) => repeats(entries.filter(isUsed), meaningOf));
  if (duplicates.length === 0) return [];
  const [[entry, line], ...others] = duplicates;
  const otherLines = others.map(([other]) => lineOf(other));
  return [diagnostics.duplicateEntry(entry, line, otherLines)];
}

function meaningOf({ attributes, group, parts }: Entry): string {
  const marks = MEANINGFUL_ATTRIBUTES.map((name) => attributes[name]);
  return [...marks, group, ...parts.map(spellPart)].join('\0');
}

function spellPart(part: Part): string {
  if (part.kind === 'pair') return `${spellSide(part.left)}\n${spellSide(part.right)}`;
  return JSON.stringify(part);
}

function spellSide(side: Side): string {
  return side
    .map((token) =>
      typeof token === 'string' ? token : `<${token.name} ${Object.values(token.attributes)}>`,
    )
    .join('');
}
