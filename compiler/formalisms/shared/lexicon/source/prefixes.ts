import { paradigmUses, tagsOf, type Dictionary, type Entry, type Pair } from '../model.js';

const PREFIXES = 'prefixes_';

function pairsOf({ parts }: Entry): Pair[] {
  return parts.filter((part) => part.kind === 'pair');
}

/** The converter does not see a blank in an `<i>`. */
function isMultiword(entry: Entry): boolean {
  const pair = pairsOf(entry).find(({ left, right }) => left !== right);
  const tokens = [...(pair?.left ?? []), ...(pair?.right ?? [])];
  return tokens.some((token) => typeof token !== 'string' && token.name === 'b');
}

/** The `n` of `casa__n`, or else the entry's first tag. */
function wordClassOf(entry: Entry): string | undefined {
  const [use] = paradigmUses(entry);
  return use === undefined ? tagsOf(entry)[0] : use.name.split('__').slice(1).at(-1);
}

/**
 * What the metadix converter of the Spanish and Catalan dictionaries does: each single word of the
 * main section gets the paradigm `prefixes_CLASS` before it, or `prefixes_CLASS_r` before an r.
 */
export function withPrefixes(dictionary: Dictionary): Dictionary {
  const paradigms = new Set(dictionary.paradigms.map(({ name }) => name));
  const prefixed = (entry: Entry): Entry => {
    const general = `${PREFIXES}${wordClassOf(entry)}`;
    if (!paradigms.has(general) || isMultiword(entry)) return entry;
    const start = pairsOf(entry)[0]?.left[0];
    const doublesR = typeof start === 'string' && start[0] === 'r' && paradigms.has(`${general}_r`);
    const name = doublesR ? `${general}_r` : general;
    return { ...entry, parts: [{ kind: 'paradigm', name, arguments: undefined }, ...entry.parts] };
  };
  const sections = dictionary.sections.map((section) =>
    section.name.startsWith('main@')
      ? { ...section, entries: section.entries.map(prefixed) }
      : section,
  );
  return { ...dictionary, sections };
}
