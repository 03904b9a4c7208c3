/** What `apertium-validate-dictionary` objects to, and `lt-comp` lets pass. */
import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import { invalidDictionaryMarkup } from '../diagnostics.js';
import { paradigmUses, tagsOf, type Dictionary, type Entry, type EntryList } from '../model.js';
import { withInstances } from '../source/metaparadigms.js';

/** By element, its attributes, with their values where only some are allowed. */
const ATTRIBUTES: Readonly<Record<string, ReadonlyMap<string, readonly string[] | undefined>>> = {
  e: new Map([
    ...['lm', 'a', 'c', 'i', 'slr', 'srl', 'alt', 'v', 'vl', 'vr', 'w'].map(anyValue),
    ['r', ['LR', 'RL']],
  ]),
  pardef: new Map(['n', 'c', 'alt'].map(anyValue)),
  section: new Map([
    ...['id', 'alt'].map(anyValue),
    ['type', ['standard', 'inconditional', 'postblank', 'preblank']],
  ]),
};

function anyValue(name: string): [string, readonly string[] | undefined] {
  return [name, undefined];
}

export function checkMarkup(dictionary: Dictionary, entries: readonly Entry[]): Diagnostic[] {
  const { tags, paradigms, sections } = dictionary;
  const tagNames = new Set(tags.map(({ name }) => name));
  const paradigmNames = new Set(withInstances(dictionary, () => true).map(({ name }) => name));
  const ids = sections.map(({ attributes }) => attributes.id);
  const warn = (item: Entry | EntryList, causes: readonly string[]): Diagnostic[] =>
    causes.map((cause) => invalidDictionaryMarkup(item, cause));
  return [
    ...paradigms.flatMap((paradigm) =>
      warn(paradigm, [
        ...attributeFaults('pardef', paradigm),
        ...(paradigm.entries.length === 0 ? ['this paradigm has no entry; add one'] : []),
      ]),
    ),
    ...sections.flatMap((section, index) =>
      warn(section, [
        ...attributeFaults('section', section),
        ...(ids.indexOf(ids[index]) < index ? [`another section has the id "${ids[index]}"`] : []),
      ]),
    ),
    ...entries.flatMap((entry) =>
      warn(entry, [...attributeFaults('e', entry), ...entryFaults(entry, tagNames, paradigmNames)]),
    ),
  ];
}

function attributeFaults(element: string, { attributes }: Entry | EntryList): string[] {
  return Object.entries(attributes).flatMap(([name, value = '']) => {
    if (!ATTRIBUTES[element].has(name)) return `<${element}> has no attribute "${name}"; remove it`;
    const allowed = ATTRIBUTES[element].get(name);
    if (allowed === undefined || allowed.includes(value)) return [];
    return `"${name}" must be one of ${allowed.join(', ')}, not "${value}"`;
  });
}

/** Faults in the entries that this direction and variant leave out, where they stop no build. */
function entryFaults(
  entry: Entry,
  tags: ReadonlySet<string>,
  paradigms: ReadonlySet<string>,
): string[] {
  const missingTags = [...new Set(tagsOf(entry))].filter((name) => !tags.has(name));
  const missingParadigms = paradigmUses(entry).filter(({ name }) => !paradigms.has(name));
  return [
    ...(entry.parts.length === 0 ? ['this entry is empty; write <i/> if that is meant'] : []),
    ...entry.faults.map(({ message }) => message),
    ...missingTags.map((name) => `the symbol "${name}" is not defined`),
    ...missingParadigms.map(({ name }) => `the paradigm "${name}" is not defined`),
  ];
}
