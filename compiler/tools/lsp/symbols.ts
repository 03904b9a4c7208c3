import { SymbolKind, type DocumentSymbol, type SymbolInformation } from 'vscode-languageserver';
import { TAG, type NamedSpan } from '../../core/editor/support.js';
import { spanOfEntry, type Entries } from './entries.js';
import type { Document } from './document.js';
import type { Library } from './library.js';

const MOST_MATCHES = 200;
const LONGEST_NAME = 80;

/** A file's definitions and rules. Its entries are too many, and are found by search. */
export function outlineOf(document: Document): DocumentSymbol[] {
  const definitions = document.definitions.map((mention): DocumentSymbol => ({
    name: mention.name,
    detail: mention.kind,
    kind: mention.kind === TAG ? SymbolKind.EnumMember : SymbolKind.Class,
    range: document.rangeOf(mention.body ?? mention),
    selectionRange: document.rangeOf(mention),
  }));
  const rules = (document.scan.rules ?? []).map((rule): DocumentSymbol => {
    const range = document.rangeOf(rule);
    const name = rule.name.slice(0, LONGEST_NAME);
    return { name, detail: 'rule', kind: SymbolKind.Function, range, selectionRange: range };
  });
  return [...definitions, ...rules]
    .filter(({ name }) => name.trim() !== '')
    .sort((one, other) => one.range.start.line - other.range.start.line);
}

/** Bilingual entries have no `lm`, and some others lack it. */
function lemmasOf(
  document: Document,
  entries: Entries,
  isBilingual: boolean,
): readonly NamedSpan[] {
  const book = entries.bookOf(document);
  if (book === undefined) return document.scan.lemmas ?? [];
  return (isBilingual ? (['left', 'right'] as const) : (['right'] as const))
    .flatMap((side) => book.headwords.on(side).words)
    .map(({ head, tail, entry }) => ({ name: head + tail, ...spanOfEntry(entry) }));
}

/** The lemmas and definitions of all known pairs that hold `query`; the shortest come first. */
export async function search(
  { library, entries }: { library: Library; entries: Entries },
  query: string,
): Promise<SymbolInformation[]> {
  const wanted = query.normalize('NFC').toLowerCase();
  if (wanted === '') return [];
  const pairs = await library.allPairs();
  const bilinguals = new Set(pairs.flatMap(({ bridges }) => bridges.map((each) => each.bilingual)));
  const paths = [...library.documents.open.keys(), ...pairs.flatMap(({ sources }) => [...sources])];
  const matches = library.documents.all(paths).flatMap((document) => {
    const matching = (spans: readonly NamedSpan[], kind: SymbolKind): SymbolInformation[] =>
      spans
        .filter(({ name }) => name.toLowerCase().includes(wanted))
        .map((span) => ({ name: span.name, kind, location: document.locationOf(span) }));
    const lemmas = lemmasOf(document, entries, bilinguals.has(document.path));
    return [
      ...matching(lemmas, SymbolKind.String),
      ...matching(document.definitions, SymbolKind.Class),
    ];
  });
  const distinct = new Map(matches.map((each) => [JSON.stringify(each), each]));
  return [...distinct.values()]
    .sort((one, other) => one.name.length - other.name.length)
    .slice(0, MOST_MATCHES);
}
