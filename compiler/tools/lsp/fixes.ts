import { distance } from 'fastest-levenshtein';
import { CodeActionKind, type CodeAction, type Range } from 'vscode-languageserver';
import { TAG, type Insertion, type Mention, type Span } from '../../core/editor/support.js';
import { unlessFaulty } from '../shared/faults.js';
import { inflectionsIn, nameOf, rank } from '../shared/words/inflections.js';
import { agrees, spellOutline } from '../shared/words/outline.js';
import { endOfMainSection } from '../shared/words/section-end.js';
import { bilingualEntry, monolingualEntry } from '../shared/words/spell.js';
import type { Document } from './document.js';
import type { Counterpart, Entries, Wordbook } from './entries.js';
import type { Library } from './library.js';
import { visibleIn } from './names.js';

const MOST_SUGGESTIONS = 3;
/** A selection longer than this asks for no fix of one name. */
const LONGEST_SPAN = 2000;

function fix(title: string, document: Document, span: Span, newText: string): CodeAction {
  const changes = { [document.uri]: [{ range: document.rangeOf(span), newText }] };
  return { title, kind: CodeActionKind.QuickFix, edit: { changes } };
}

function insertion(title: string, document: Document, { offset, text }: Insertion): CodeAction {
  return fix(title, document, { start: offset, end: offset }, text);
}

function nearestTo(typed: string, names: readonly string[]): string[] {
  const furthest = Math.max(2, typed.length / 3);
  return [...new Set(names)]
    .map((name) => ({ name, apart: distance(typed.toLowerCase(), name.toLowerCase()) }))
    .filter(({ apart }) => apart <= furthest && apart < typed.length)
    .sort((one, other) => one.apart - other.apart)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name }) => name);
}

async function fixName(
  library: Library,
  document: Document,
  mention: Mention,
): Promise<CodeAction[]> {
  const { kind, name } = mention;
  const known = (await visibleIn(library, document, kind)).map((found) => found.mention.name);
  if (name === '' || known.includes(name)) return [];
  const respellings = nearestTo(name, known).map((other) =>
    fix(`Change the ${kind} "${name}" to "${other}"`, document, mention, document.spell(other)),
  );
  const declaration = kind === TAG ? document.support.declareTag?.(document.text, name) : undefined;
  if (declaration === undefined) return respellings;
  return [...respellings, insertion(`Declare the tag "${name}"`, document, declaration)];
}

function addEntry(title: string, { document, model }: Wordbook, xml: string): CodeAction[] {
  const end = unlessFaulty(() => endOfMainSection(model));
  if (end === undefined) return [];
  const { offset } = end.endTag;
  const lineStart = document.text.lastIndexOf('\n', offset) + 1;
  const beginsLine = document.text.slice(lineStart, offset).trim() === '';
  const text = `${beginsLine ? '' : '\n'}${end.indentation}${xml}\n`;
  return [insertion(title, document, { offset: beginsLine ? lineStart : offset, text })];
}

function fixCounterpart({ word, book, side, found }: Counterpart): CodeAction[] {
  if (found.length > 0) return [];
  const adding = `Add ${spellOutline(word)} to ${book.document.source.name}`;
  if (side !== undefined) {
    const xml = bilingualEntry(word, word, { left: word.tags, right: word.tags }, {});
    return addEntry(`${adding}, with itself as the translation to replace`, book, xml);
  }
  const ofCategory = inflectionsIn(book).filter(({ tags }) => tags[0] === word.tags[0]);
  const agreeing = ofCategory.filter(({ tags }) => agrees(tags, word.tags));
  return rank(word.head, agreeing.length > 0 ? agreeing : ofCategory)
    .slice(0, MOST_SUGGESTIONS)
    .flatMap((each) =>
      addEntry(`${adding}, as ${nameOf(each)}`, book, monolingualEntry(word, each)),
    );
}

/** A diagnostic stands at the start of an element or a rule, so the whole lines are looked at. */
export async function fixesFor(
  { library, entries }: { library: Library; entries: Entries },
  document: Document,
  range: Range,
): Promise<CodeAction[]> {
  const start = document.offsetAt({ line: range.start.line, character: 0 });
  const end = document.offsetAt({ line: range.end.line + 1, character: 0 });
  if (end - start > LONGEST_SPAN && range.start.line !== range.end.line) return [];
  const lines = document.text.slice(start, end);
  const { mentionsAround } = document.support;
  const near = mentionsAround
    ? [...lines.matchAll(/</g)].flatMap(({ index }) =>
        mentionsAround(document.text, start + index + 1),
      )
    : document.scan.mentions.filter((each) => each.start >= start && each.end <= end);
  const fixes: CodeAction[] = [];
  for (const mention of near) fixes.push(...(await fixName(library, document, mention)));
  const cursor = Math.max(document.offsetAt(range.start), start + lines.search(/\S/));
  const at = entries.entryAt(document, cursor);
  if (at) fixes.push(...(await entries.counterpartsOf(...at)).flatMap(fixCounterpart));
  // A tag on both sides of an entry is declared once.
  return [...new Map(fixes.map((each) => [JSON.stringify(each), each])).values()];
}
