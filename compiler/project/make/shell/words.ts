import { UsageError } from '../../../core/source/diagnostic.js';

export interface WordPart {
  /** Only a real shell can tell the value of an `obscure` one, such as `${a%.b}`. */
  readonly kind: 'text' | 'variable' | 'output' | 'obscure';
  /** The text, the variable's name or the command. */
  readonly value: string;
  readonly isQuoted: boolean;
}

export interface Word {
  readonly text: string;
  readonly parts: readonly WordPart[];
}

/** What a word's expansions stand for; undefined where that cannot be told. */
export interface Expander {
  valueOf(part: WordPart): string | undefined;
  filesMatching(pattern: string): readonly string[] | undefined;
}

const EXPANSION =
  /\$(\w+)|\$\{(\w+)\}|`([^`]*)`|\$\(((?:[^()]|\([^()]*\))*)\)|\$\{[^}]*\}|\$[?#*@!]/y;
const PATTERN = /[*?]|\[.+\]|\{.*,.*\}/;

function expansionAt(
  line: string,
  index: number,
  isQuoted: boolean,
): [WordPart, number] | undefined {
  EXPANSION.lastIndex = index;
  const match = EXPANSION.exec(line);
  if (match === null) return undefined;
  const [name, command] = [match[1] ?? match[2], match[3] ?? match[4]];
  const kind = name === undefined ? (command === undefined ? 'obscure' : 'output') : 'variable';
  return [{ kind, value: name ?? command ?? match[0], isQuoted }, match[0].length];
}

/** The piece of a word at `index`, and its length. */
function partAt(line: string, index: number, isQuoted: boolean): [WordPart, number] {
  const [character, next = ''] = [line[index], line[index + 1]];
  if (character === "'" && !isQuoted) {
    const end = line.indexOf("'", index + 1);
    if (end < 0) throw new UsageError('leaves a quotation open');
    return [{ kind: 'text', value: line.slice(index + 1, end), isQuoted: true }, end + 1 - index];
  }
  if (character === '\\' && (!isQuoted || '$`"\\'.includes(next))) {
    return [{ kind: 'text', value: next, isQuoted: true }, 2];
  }
  if (!isQuoted && (line.startsWith("$'", index) || line.startsWith('$((', index))) {
    throw new UsageError(`uses the shell's ${line.slice(index, index + 3)}`);
  }
  return expansionAt(line, index, isQuoted) ?? [{ kind: 'text', value: character, isQuoted }, 1];
}

export function scanWord(line: string, start: number): Word {
  const parts: WordPart[] = [];
  let isQuoted = false;
  let index = start;
  while (index < line.length && (isQuoted || !/[\s|;&()<>]/.test(line[index]))) {
    if (line[index] === '"') isQuoted = !isQuoted;
    const [part, length]: [WordPart, number] =
      line[index] === '"'
        ? [{ kind: 'text', value: '', isQuoted: true }, 1]
        : partAt(line, index, isQuoted);
    parts.push(part);
    index += length;
  }
  if (isQuoted) throw new UsageError('leaves a quotation open');
  return { text: line.slice(start, index), parts };
}

/** The value of a word that is not split, as after `NAME=`. */
export function wholeValue({ parts }: Word, expander: Expander): string | undefined {
  const values = parts.map((part) => (part.kind === 'text' ? part.value : expander.valueOf(part)));
  return values.includes(undefined) ? undefined : values.join('');
}

function fieldsOf({ parts }: Word, expander: Expander): readonly string[] | undefined {
  const fields: string[] = [];
  let field: string | undefined;
  let bare = '';
  for (const part of parts) {
    const value = part.kind === 'text' ? part.value : expander.valueOf(part);
    if (value === undefined) return undefined;
    if (!part.isQuoted) bare += value;
    for (const [index, piece] of (part.isQuoted ? [value] : value.split(/\s+/)).entries()) {
      if (index > 0 && field !== undefined) fields.push(field);
      if (index > 0) field = undefined;
      if (part.isQuoted || piece !== '') field = (field ?? '') + piece;
    }
  }
  if (field !== undefined) fields.push(field);
  if (!PATTERN.test(bare)) return fields;
  return fields.length === 1 ? expander.filesMatching(fields[0]) : undefined;
}

/** The arguments that the shell would make of `words`, or undefined if only a shell can tell. */
export function expandWords(words: readonly Word[], expander: Expander): string[] | undefined {
  const fields = words.map((word) => fieldsOf(word, expander));
  return fields.every((each) => each !== undefined) ? fields.flat() : undefined;
}

export function quoteWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
