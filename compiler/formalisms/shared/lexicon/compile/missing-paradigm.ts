import type { Diagnostic } from '../../../../core/source/diagnostic.js';
import { lineOf } from '../../../../core/source/source-file.js';
import { paradigmCycle, paradigmUsedEarly, undefinedParadigm } from '../diagnostics.js';
import { placeIn, type Dictionary, type Entry, type Paradigm } from '../model.js';

/** Says why a paradigm is not there when an entry needs it. `owner` is the paradigm of the entry. */
export function diagnoseMissingParadigm(
  { paradigms }: Dictionary,
  entry: Entry,
  name: string,
  owner: Paradigm | undefined,
): Diagnostic {
  const place = placeIn(entry, `<par n="${name}"`);
  const definition = paradigms.find((paradigm) => paradigm.name === name);
  const ownName = owner?.attributes.n;
  if (definition === undefined || ownName === undefined) return undefinedParadigm(place, name);
  const route = findRoute(paradigms, name, ownName);
  if (route !== undefined) return paradigmCycle(place, [ownName, ...route]);
  return paradigmUsedEarly(place, name, lineOf(definition));
}

/** The shortest chain of uses from one paradigm to another, with both of them. */
function findRoute(paradigms: readonly Paradigm[], from: string, to: string): string[] | undefined {
  const byName = new Map(paradigms.map((paradigm) => [paradigm.name, paradigm]));
  const routes = new Map([[from, [from]]]);
  for (const [name, route] of routes) {
    if (name === to) return route;
    for (const part of byName.get(name)?.entries.flatMap(({ parts }) => parts) ?? []) {
      if (part.kind !== 'paradigm' || routes.has(part.name)) continue;
      routes.set(part.name, [...route, part.name]);
    }
  }
  return undefined;
}
