import { CompileError } from '../../../core/source/diagnostic.js';
import type { SourceFile } from '../../../core/source/source-file.js';
import { lexiconRedefined } from '../diagnostics.js';
import { Scanner, unescaped } from '../scanner.js';
import { KeptEntries } from './kept-entries.js';
import type { Lexc, LexcEntry, LexcLexicon, Span } from './model.js';

const BLANK = /(?:[ \t\n]+|!.*)*/y;
const WORD = /(?:[^ \t\n!%:;<"]|%.)+/y;
/** Nearly every entry of a large lexicon has this form, and one pattern reads it much sooner. */
const PLAIN_ENTRY = new RegExp(
  `(${WORD.source}):(${WORD.source})[ \\t]+(${WORD.source})([ \\t]*;${BLANK.source})`,
  'y',
);
const SYMBOL = /(?:[^ \t\n!%]|%.)+/y;
const LEXICON = /(?:LEXICON|Lexicon)[ \t]+(?=[^\s;:])/y;
const SECTION = /(?:LEXICON|Lexicon|Definitions|Declarations|NOFLAGS|NoFlags|END)(?!\S)/y;
const END = /END(?=[ \t]*(?:!.*)?$)/my;
const REST_OF_ENTRY = /.*/y;

/** `earlier` is the model of the text before an edit. It gives up its entries if this succeeds. */
export function readLexc(source: SourceFile, earlier?: Lexc): Lexc {
  const scanner = new Scanner(source, BLANK);
  const lexc: Lexc = { source, multichars: [], definitions: [], lexicons: new Map() };
  readDeclarations(scanner, lexc);
  if (!scanner.sees(LEXICON)) scanner.fail('Multichar_Symbols, Definitions or LEXICON');
  const kept = earlier && new KeptEntries(earlier, source.text);
  const names = new Map<string, string>();
  let entries: LexcEntry[] = [];
  const add = (entry: LexcEntry): void => {
    // A slice of a text keeps all of it alive, and each edit brings a new text.
    entries.push(kept ? { ...entry, ...copiesOf(entry) } : entry);
  };
  const readNext = (): void => {
    if (scanner.takeAdjacent(LEXICON) === undefined) add(readEntry(scanner));
    else ({ entries } = openLexicon(scanner, lexc));
  };
  for (;;) {
    if (kept) scanner.offset = kept.take(scanner.offset, entries);
    const entry = readPlainEntry(scanner, names);
    if (entry) add(entry);
    else if (scanner.atEnd() || scanner.sees(END)) break;
    else scanner.recover(REST_OF_ENTRY, readNext);
    if (!entry) scanner.skip();
  }
  scanner.finish();
  kept?.settle();
  return lexc;
}

function copiesOf({ upper, lower, next }: LexcEntry): Partial<LexcEntry> {
  return JSON.parse(JSON.stringify({ upper, lower, next })) as Partial<LexcEntry>;
}

function readDeclarations(scanner: Scanner, { multichars, definitions }: Lexc): void {
  const goesOn = (): boolean => !scanner.atEnd() && !scanner.sees(SECTION);
  if (scanner.takes(/Multichar_Symbols|MULTICHAR_SYMBOLS|Alphabets?/y)) {
    while (goesOn()) {
      const { offset } = scanner.here();
      multichars.push({ name: unescaped(scanner.expect(SYMBOL, 'a symbol')), offset });
    }
  }
  // These name the lexicons that hyperminimisation leaves alone, which changes no word.
  if (scanner.takes(/NOFLAGS|NoFlags/y)) scanner.expect(/[^;]*;/y, '";"');
  if (!scanner.takes(/Definitions|Declarations/y)) return;
  while (goesOn()) {
    const { offset } = scanner.here();
    const name = scanner.expect(/[^\s=]+/y, 'the name of a definition');
    scanner.expect('=');
    definitions.push({
      name,
      offset,
      regex: readSpan(scanner, /(?:%.|"[^"\n]*"|!.*|[^;%])*/y, ';'),
    });
  }
}

function readSpan(scanner: Scanner, content: RegExp, closing: string): Span {
  const start = scanner.offset;
  scanner.takeAdjacent(content);
  const end = scanner.offset;
  scanner.expect(closing);
  return { start, end };
}

function openLexicon(scanner: Scanner, { lexicons, source }: Lexc): LexcLexicon {
  const place = scanner.here();
  const name = unescaped(scanner.expect(WORD, 'the name of a lexicon'));
  const earlier = lexicons.get(name);
  if (earlier) {
    throw new CompileError(lexiconRedefined(place, name, source.positionOf(earlier.offset).line));
  }
  const lexicon = { name, offset: place.offset, entries: [] };
  lexicons.set(name, lexicon);
  return lexicon;
}

/** Entries share equal strings, through `names`, since there are very many of them to keep. */
function readPlainEntry(scanner: Scanner, names: Map<string, string>): LexcEntry | undefined {
  const { offset } = scanner;
  PLAIN_ENTRY.lastIndex = offset;
  const found = PLAIN_ENTRY.exec(scanner.text);
  if (found === null) return undefined;
  const { 1: upper, 3: written, 4: rest } = found;
  const lower = found[2] === upper ? upper : found[2];
  let next = names.get(written);
  if (next === undefined) names.set(written, (next = unescaped(written)));
  const end = (scanner.offset = PLAIN_ENTRY.lastIndex);
  const nextOffset = end - rest.length - written.length;
  return { offset, end, upper, lower, regex: undefined, next, nextOffset, weight: 0 };
}

/** `[UPPER][:[LOWER]] NEXT ["GLOSS"] ;`, or `<REGEX> NEXT ["GLOSS"] ;`. */
function readEntry(scanner: Scanner): LexcEntry {
  const { offset } = scanner;
  const regex = scanner.takeAdjacent('<')
    ? readSpan(scanner, /(?:%.|"[^"\n]*"|\{[^}\n]*\}|[-@=^]>|[^>%])*/y, '>')
    : undefined;
  let upper = regex ? '' : (scanner.takeAdjacent(WORD) ?? '');
  const hasColon = !regex && scanner.takes(':');
  scanner.skip();
  let nextOffset = hasColon ? scanner.offset : offset;
  let lower = hasColon ? (scanner.takeAdjacent(WORD) ?? '') : upper;
  scanner.skip();
  const wordOffset = scanner.offset;
  let next = scanner.takeAdjacent(WORD);
  if (next === undefined) {
    // What looked like a form was the continuation.
    next = lower || scanner.fail('the name of the next lexicon, or "#"');
    lower = '';
    if (!hasColon) upper = '';
  } else {
    nextOffset = wordOffset;
  }
  const gloss = scanner.take(/"[^"\n]*"/y);
  scanner.expect(';', '";" at the end of the entry');
  const weight = gloss === undefined ? 0 : Number(/weight:\s*(-?[\d.]+)/.exec(gloss)?.[1]) || 0;
  scanner.skip();
  const { offset: end } = scanner;
  return { offset, end, upper, lower, regex, next: unescaped(next), nextOffset, weight };
}
