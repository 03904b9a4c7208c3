import { everyVariant } from '../../core/resource.js';
import type { RuleSpan, Span } from '../../core/editor/support.js';
import { lineOf } from '../../core/source/source-file.js';
import { expandDictionary } from '../../formalisms/shared/lexicon/expand.js';
import type { Entry } from '../../formalisms/shared/lexicon/model.js';
import { unlessFaulty } from '../shared/faults.js';
import { narrowedTo } from '../shared/words/narrow.js';
import { spellOutline } from '../shared/words/outline.js';
import { contains, type Document } from './document.js';
import type { Counterpart, Entries, Wordbook } from './entries.js';
import type { Inspection } from './inspector.js';
import type { Library } from './library.js';
import { definitionsOf, type Found } from './names.js';

const MOST_LINES = 40;
const MOST_DEFINITIONS = 12;

/** The fence is longer than any run of backticks in the author's text. */
function block(lines: readonly string[]): string {
  const more = lines.length > MOST_LINES ? [`… and ${lines.length - MOST_LINES} more`] : [];
  const text = [...lines.slice(0, MOST_LINES), ...more].join('\n');
  const fence = '`'.repeat(
    Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1,
  );
  return `${fence}\n${text}\n${fence}`;
}

/** A set may be made of other sets, whose members are then its own. */
async function describeName(library: Library, first: readonly Found[]): Promise<string> {
  const shown = new Map(first.map((found) => [found.mention, found.document]));
  for (const [{ kind, body, start }, document] of shown) {
    if (kind !== 'set' || body === undefined || shown.size >= MOST_DEFINITIONS) continue;
    const inner = document.scan.mentions.filter(
      (each) => each.kind === kind && each.start !== start && contains(body, each.start),
    );
    for (const name of inner) {
      for (const found of await definitionsOf(library, document, name)) {
        shown.set(found.mention, found.document);
      }
    }
  }
  const texts = [...shown].map(([{ body }, { text }]) => text.slice(body?.start, body?.end));
  return block([...new Set(texts)].flatMap((text) => text.split('\n')));
}

/** Less those with clitics, which are many. */
function formsOf({ model }: Wordbook, entry: Entry): string[] {
  const { v, vl, vr, alt } = entry.attributes;
  const variants = everyVariant([v, vl, vr, alt].flatMap((mark) => mark?.split(' ') ?? []));
  const forms = unlessFaulty(() => [...expandDictionary(narrowedTo([entry], model), { variants })]);
  const simple = forms?.filter(({ right }) => !right.includes('>+'));
  return (simple?.length ? simple : (forms ?? [])).map(({ left, right }) => `${left}  ${right}`);
}

function describeCounterpart({ word, book, side, found }: Counterpart): string[] {
  const { name } = book.document.source;
  if (found.length === 0) return [`${name} lacks ${spellOutline(word)}`];
  return found.flatMap(({ entry }) => {
    const place = `${name}:${lineOf(entry)}`;
    if (side === undefined)
      return [
        place,
        ...formsOf(book, entry)
          .slice(0, 6)
          .map((form) => `  ${form}`),
      ];
    const other = book.headwords.outliner(side === 'left' ? 'right' : 'left').ofEntry(entry);
    const { r: way } = entry.attributes;
    const arrow = way === undefined ? '↔' : (way === 'LR') === (side === 'left') ? '→' : '←';
    return other === undefined ? [] : [`${arrow} ${spellOutline(other)}  ${place}`];
  });
}

async function describeRule(
  { path, source }: Document,
  { start, end }: RuleSpan,
  inspection: Inspection,
): Promise<string> {
  const [first, last] = [start, end].map((offset) => source.positionOf(offset).line);
  const sentences = await inspection.sentencesUsing(path, first, last);
  if (sentences === undefined)
    return 'No test sentence can be run: there is none, or the build fails.';
  if (sentences.length === 0) return 'No test sentence uses this rule.';
  return `${sentences.length} test sentence(s) use this rule:\n\n${block(sentences)}`;
}

/** Markdown for the name, the entry or the rule at `offset`. */
export async function describe(
  { library, entries, inspection }: { library: Library; entries: Entries; inspection: Inspection },
  document: Document,
  offset: number,
): Promise<[markdown: string, span?: Span] | undefined> {
  const mention = document.mentionAt(offset);
  const definitions = mention ? await definitionsOf(library, document, mention) : [];
  if (definitions.length > 0) return [await describeName(library, definitions), mention];
  const [book, entry] = entries.entryAt(document, offset) ?? [];
  if (book !== undefined && entry !== undefined) {
    const others = (await entries.counterpartsOf(book, entry)).flatMap(describeCounterpart);
    const parts = [others, formsOf(book, entry)].filter((lines) => lines.length > 0);
    return [parts.map(block).join('\n\n')];
  }
  const rule = document.scan.rules?.find((each) => contains(each, offset));
  return rule && [await describeRule(document, rule, inspection)];
}
