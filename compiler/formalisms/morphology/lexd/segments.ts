/** Reads the columns of lexd's entries, with their tags and regular expressions. */
import type { Scanner } from '../scanner.js';
import type { LexdRegex, Segment } from './model.js';

const MULTICHAR = String.raw`<[^>\n]*>|\{[^}\n]*\}`;
const symbolPattern = (special: string): RegExp =>
  new RegExp(String.raw`${MULTICHAR}|(?:\\.|[^ \t\n\\#${special}])\p{M}*`, 'uy');
const SYMBOL = symbolPattern(String.raw`:\[\]`);
const REGEX_SYMBOL = new RegExp(`${symbolPattern(String.raw`:\[\]\/()|?*+`).source}|[ #]`, 'uy');
const CLASS_SYMBOL = new RegExp(`${symbolPattern(String.raw`\]`).source}|[ #]`, 'uy');
const MOST_IN_RANGE = 0x10000;

/** Tags in square brackets, right at the cursor. */
export function readTags(scanner: Scanner): string[] {
  const list = scanner.takeAdjacent(/\[[^[\]\n]*\]/y) ?? '[]';
  return list
    .slice(1, -1)
    .split(/[,\s]+/)
    .filter(Boolean);
}

export function readSegment(scanner: Scanner, defaults: readonly string[]): Segment {
  const start = scanner.here().offset;
  const regex = scanner.takeAdjacent('/') ? readClosed(scanner, '/') : undefined;
  const upper = readSymbols(scanner);
  const written = readTags(scanner);
  const lower = scanner.takeAdjacent(':') ? readSymbols(scanner) : upper;
  written.push(...readTags(scanner));
  if (scanner.offset === start) scanner.fail('a column of the entry');
  const tags = [...defaults, ...written].filter(
    (tag) => !tag.startsWith('-') && !written.includes(`-${tag}`),
  );
  return { upper, lower, regex, tags };
}

function readSymbols(scanner: Scanner): string[] {
  const symbols: string[] = [];
  for (let symbol; (symbol = scanner.takeAdjacent(SYMBOL));) symbols.push(plain(symbol));
  return symbols;
}

function plain(symbol: string): string {
  return symbol.startsWith('\\') ? symbol.slice(1) : symbol;
}

function readClosed(scanner: Scanner, closing: string): LexdRegex {
  const parts: LexdRegex[] = [];
  do parts.push(readSequence(scanner));
  while (scanner.takeAdjacent('|'));
  if (!scanner.takeAdjacent(closing)) scanner.fail(`"${closing}" (only a group can be repeated)`);
  return { kind: 'union', parts };
}

function readSequence(scanner: Scanner): LexdRegex {
  const parts: LexdRegex[] = [];
  for (let start = -1; start < scanner.offset;) {
    start = scanner.offset;
    const upper = readChoices(scanner);
    parts.push({
      kind: 'run',
      upper,
      lower: scanner.takeAdjacent(':') ? readChoices(scanner) : undefined,
    });
    if (!scanner.takeAdjacent('(')) continue;
    const part = scanner.nested(() => readClosed(scanner, ')'));
    parts.push({ kind: 'repeat', part, quantifier: scanner.takeAdjacent(/[?*+]/y) ?? '' });
  }
  return { kind: 'sequence', parts };
}

function readChoices(scanner: Scanner): string[][] {
  const places: string[][] = [];
  for (;;) {
    const symbol = scanner.takeAdjacent(REGEX_SYMBOL);
    if (symbol !== undefined) places.push([plain(symbol)]);
    else if (scanner.takeAdjacent('[')) places.push(readClass(scanner));
    else return places;
  }
}

function readClass(scanner: Scanner): string[] {
  const next = (): string => plain(scanner.takeAdjacent(CLASS_SYMBOL) ?? scanner.fail('"]"'));
  const members: string[] = [];
  while (!scanner.takeAdjacent(']')) {
    const first = next();
    members.push(first);
    if (!scanner.takeAdjacent(/-(?!\])/y)) continue;
    const [low, high] = [first, next()].map((symbol) => symbol.codePointAt(0) ?? 0);
    if (high < low || high - low > MOST_IN_RANGE) scanner.fail('a short, rising range before this');
    for (let code = low + 1; code <= high; code++) members.push(String.fromCodePoint(code));
  }
  return members;
}
