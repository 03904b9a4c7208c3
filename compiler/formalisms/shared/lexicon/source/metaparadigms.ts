import type { Dictionary, Entry, EntryList, Paradigm, ParadigmUse } from '../model.js';

/** The name of the paradigm that a `<par>` stands for, which may be a metaparadigm's instance. */
export function instanceName({ name, arguments: values }: ParadigmUse): string {
  if (values === undefined) return name;
  const { prm, ...others } = values;
  // This is the stylesheets' name for an instance, and some entries use it as it stands.
  if (Object.keys(others).length === 0) return `${name}__${prm}`;
  return `${name} ${JSON.stringify(values)}`;
}

/**
 * The paradigms, with an instance for each set of arguments that a metaparadigm is given.
 * Instances come where the pairs' stylesheets put them, since that numbers their symbol pairs.
 */
export function withInstances(
  dictionary: Dictionary,
  isOffered: (item: Entry | EntryList) => boolean,
): Paradigm[] {
  const paradigms: Paradigm[] = [];
  const definitions = new Map<string, Paradigm>();
  const made = new Set<string>();
  const instantiate = (use: ParadigmUse): void => {
    const name = instanceName(use);
    const definition = definitions.get(use.name);
    if (definition === undefined || made.has(name)) return;
    made.add(name);
    paradigms.push({ ...definition, name, arguments: use.arguments });
  };
  const usesIn = ({ entries }: EntryList): ParadigmUse[] => usesWithArguments(entries, isOffered);

  for (const paradigm of dictionary.paradigms.filter(isOffered)) {
    usesIn(paradigm).forEach(instantiate);
    paradigms.push(paradigm);
    const earlier = definitions.get(paradigm.name)?.entries ?? [];
    definitions.set(paradigm.name, { ...paradigm, entries: earlier.concat(paradigm.entries) });
  }
  const uses = new Set(dictionary.sections.filter(isOffered).flatMap(usesIn));
  [...uses].sort(inStylesheetOrder).forEach(instantiate);
  return paradigms;
}

function usesWithArguments(
  entries: readonly Entry[],
  isOffered: (entry: Entry) => boolean,
): ParadigmUse[] {
  const uses: ParadigmUse[] = [];
  for (const entry of entries) {
    for (const part of entry.parts) {
      if (part.kind === 'paradigm' && part.arguments && isOffered(entry)) uses.push(part);
    }
  }
  return uses;
}

/** Those with a `prm` come first; then by name and by argument, both descending. */
function inStylesheetOrder(one: ParadigmUse, other: ParadigmUse): number {
  const keyOf = ({ name, arguments: values }: ParadigmUse): string =>
    [Number(values?.prm !== undefined), name, values?.prm ?? values?.sa].join('\0');
  return Number(keyOf(one) < keyOf(other)) - Number(keyOf(one) > keyOf(other));
}
