import {
  paradigmUses,
  type Dictionary,
  type Entry,
} from '../../../formalisms/shared/lexicon/model.js';

/** The dictionary with no words but `entries`, and only the paradigms that they need. */
export function narrowedTo(entries: readonly Entry[], dictionary: Dictionary): Dictionary {
  const namesIn = (list: readonly Entry[]): string[] =>
    list.flatMap(paradigmUses).map(({ name }) => name);
  const needed = new Set(namesIn(entries));
  // A paradigm is defined before its uses.
  for (const { name, entries: inner } of dictionary.paradigms.toReversed()) {
    if (needed.has(name)) for (const used of namesIn(inner)) needed.add(used);
  }
  const attributes = { id: 'main', type: 'standard' };
  return {
    ...dictionary,
    paradigms: dictionary.paradigms.filter(({ name }) => needed.has(name)),
    sections: [{ ...dictionary.source.at(0), name: 'main@standard', attributes, entries }],
  };
}
