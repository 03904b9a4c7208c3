import { UsageError } from '../../../core/source/diagnostic.js';

export type PatternSyntax = 'basic' | 'extended' | 'fixed';

const BRACKETS = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]/y;
const BOUNDS = { basic: /\\\{(\d+(?:,\d*)?)\\\}/y, extended: /\{(\d+(?:,\d*)?)\}/y };
const CLASSES = new Map([
  ['[:blank:]', ' \\t'],
  ['[:space:]', ' \\t-\\r'],
  ['[:digit:]', '0-9'],
]);

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function refuse(pattern: string): never {
  throw new UsageError(`uses the pattern ${pattern}`);
}

function matchAt(sticky: RegExp, text: string, index: number): RegExpExecArray | null {
  sticky.lastIndex = index;
  return sticky.exec(text);
}

function characterSet(written: string): string {
  const start = written.startsWith('[^') ? '[^' : '[';
  const members = written
    .slice(start.length, -1)
    .replace(/\[[:.=]\w+[:.=]\]|\\t|[[\]\\]/g, (found) =>
      found.length === 1 ? `\\${found}` : (CLASSES.get(found) ?? refuse(written)),
    );
  return `${start}${members}]`;
}

/** The JavaScript for what stands at `index`, and how long that is. */
function pieceAt(
  pattern: string,
  index: number,
  syntax: 'basic' | 'extended',
  before: string,
): [string, number] {
  const set = matchAt(BRACKETS, pattern, index)?.[0];
  if (set !== undefined) return [characterSet(set), set.length];
  const bounds = matchAt(BOUNDS[syntax], pattern, index);
  if (bounds !== null) return [`{${bounds[1]}}`, bounds[0].length];
  const isEscaped = pattern[index] === '\\';
  const character = pattern[index + Number(isEscaped)] ?? refuse(pattern);
  const length = isEscaped ? 2 : 1;
  if ('()|+?'.includes(character) && isEscaped === (syntax === 'basic')) return [character, length];
  if (isEscaped) return /[\w<>`']/.test(character) ? refuse(pattern) : [escaped(character), 2];
  const isFirst = ['', '(', '|'].includes(before);
  const isLast = /^($|\\[)|])/.test(pattern.slice(index + 1));
  const isSpecial =
    character === '.' ||
    (character === '*' && (syntax === 'extended' || (!isFirst && before !== '^'))) ||
    (character === '^' && (isFirst || syntax === 'extended')) ||
    (character === '$' && (isLast || syntax === 'extended'));
  return [isSpecial ? character : escaped(character), 1];
}

/**
 * The source of a JavaScript pattern, for the flags `su`, that finds the same as a POSIX one.
 * POSIX takes the longest alternative and JavaScript the first, so where the extent of a match
 * counts there must be none. It throws a `UsageError` for what it cannot render exactly.
 */
export function fromPosix(pattern: string, syntax: PatternSyntax, extentCounts = false): string {
  if (syntax === 'fixed') return escaped(pattern);
  const pieces: string[] = [];
  for (let index = 0; index < pattern.length;) {
    const before = pieces.at(-1) ?? '';
    const [piece, length] = pieceAt(pattern, index, syntax, before);
    const repeatsMany = /^[*+?{]/.test(piece) && /^[)*+?{]/.test(before);
    if (repeatsMany || (piece === '|' && extentCounts)) refuse(pattern);
    pieces.push(piece);
    index += length;
  }
  try {
    new RegExp(pieces.join(''), 'su');
  } catch {
    refuse(pattern);
  }
  return pieces.join('');
}
