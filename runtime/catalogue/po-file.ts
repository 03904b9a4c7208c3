// The syntax of gettext's PO files, with offsets, so that a file can be changed in place.

import { binaryText, decodeStrictly } from '../text/charset.js';
import { faultAt } from '../text/lines.js';

const STRING = String.raw`\s*"([^"\\\n]*(?:\\.[^"\\\n]*)*)"`;
const FIELD = new RegExp(
  String.raw`(\s*)(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)(?=[\s"])(?:${STRING})?`,
  'y',
);
const MORE = new RegExp(String.raw`${STRING}|\s*"`, 'y');
const COMMENT_OR_BLANK = /[ \t\r]*(?:(#[^\r\n]*)\r?\n?|\n|$)/y;
const BLANK_LINES = /(?:[ \t\r]*\n)*/y;
const ESCAPE = /((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(.)/g;
const ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  t: '\t',
  r: '\r',
  a: '\x07',
  b: '\b',
  f: '\f',
  v: '\v',
  '"': '"',
  '\\': '\\',
};
const LETTERS = new Map(Object.entries(ESCAPES).map(([letter, character]) => [character, letter]));
const WIDEST_LINE = 77;

export const CHARSET = /^(?:msgstr )?"Content-Type:[^"\n]*charset=([\w.:-]+)/m;

/** A template names no charset yet. */
export function poCharset(head: string): string | undefined {
  return CHARSET.exec(head)?.[1].replace(/^(CHARSET|(US-)?ASCII)$/i, 'utf-8');
}

export interface PoEntry {
  /** Where its comments start. */
  readonly start: number;
  /** Where a line of flags belongs, or where the one that it has starts. */
  readonly flagsStart: number;
  readonly flags: readonly string[];
  readonly isFuzzy: boolean;
  readonly context: string | undefined;
  readonly id: string;
  readonly plural: string | undefined;
  readonly translations: readonly string[];
  readonly translationsStart: number;
  readonly end: number;
}

export interface PoFile {
  readonly header: PoEntry | undefined;
  readonly language: string | undefined;
  /** Without the header and the obsolete ones. */
  readonly entries: readonly PoEntry[];
  readonly obsoleteIds: readonly string[];
}

export function headerField(header: PoEntry | undefined, name: string): string | undefined {
  return new RegExp(`^${name}:(.*)$`, 'mi').exec(header?.translations[0] ?? '')?.[1].trim();
}

/** Escapes by number are bytes, which mostly spell UTF-8. */
function bytesAsText(escapes: string): string {
  const codes = escapes.split('\\').slice(1);
  const bytes = Uint8Array.from(codes, (code) =>
    Number(code[0] === 'x' ? `0${code}` : `0o${code}`),
  );
  return decodeStrictly(bytes, 'utf-8') ?? binaryText(bytes);
}

class Reader {
  private index = 0;
  /** Where the keyword of the last field is. */
  private fieldStart = 0;
  /** The field that was last looked at, which may be asked for under several keywords. */
  private ahead: RegExpExecArray | null = null;

  constructor(private readonly text: string) {}

  entry(): PoEntry | undefined {
    const { text } = this;
    this.take(BLANK_LINES);
    let start = this.index;
    let flagsStart = -1;
    let flags: string[] = [];
    for (
      let line;
      this.index < text.length && text[this.index] !== 'm' && (line = this.take(COMMENT_OR_BLANK));
    ) {
      const comment = line[1] ?? '';
      if (comment[1] === '~') {
        start = this.index;
        flagsStart = -1;
        flags = [];
      } else if (comment[1] === ',') {
        if (flags.length === 0) flagsStart = line.index;
        flags = flags.concat(
          comment
            .slice(2)
            .trim()
            .split(/\s*,\s*/),
        );
      } else if (comment[1] === '|' && flagsStart < 0) flagsStart = line.index;
      else if (comment === '' && start === line.index) start = this.index;
    }
    if (this.index >= text.length) return undefined;
    if (flagsStart < 0) flagsStart = this.index;
    const context = this.field('msgctxt');
    const id = this.field('msgid') ?? this.fail('expected msgid');
    const plural = this.field('msgid_plural');
    const first = plural === undefined ? 'msgstr' : 'msgstr[0]';
    const translations = [this.field(first) ?? this.fail(`expected ${first}`)];
    const translationsStart = this.fieldStart;
    for (
      let form;
      plural !== undefined && (form = this.field(`msgstr[${translations.length}]`)) !== undefined;
    )
      translations.push(form);
    const isFuzzy = flags.includes('fuzzy');
    return {
      start,
      flagsStart,
      flags,
      isFuzzy,
      context,
      id,
      plural,
      translations,
      translationsStart,
      end: this.index,
    };
  }

  private field(keyword: string): string | undefined {
    const found = this.nextField();
    if (found?.[2] !== keyword) return undefined;
    this.fieldStart = this.index + found[1].length;
    this.index += found[0].length;
    let value = '';
    for (let piece: string | undefined = found[3]; piece !== undefined;) {
      value += piece.includes('\\') ? this.unescape(piece) : piece;
      const more = this.take(MORE);
      if (more === null) return value;
      piece = more[1];
    }
    return this.fail(`${keyword} needs a string that is closed on its line`, true);
  }

  private nextField(): RegExpExecArray | null {
    FIELD.lastIndex = this.index;
    return this.ahead?.index === this.index ? this.ahead : (this.ahead = FIELD.exec(this.text));
  }

  private unescape(text: string): string {
    return text.replace(ESCAPE, (escape, bytes: string | undefined, letter: string) => {
      if (bytes !== undefined) return bytesAsText(bytes);
      return (
        ESCAPES[letter] ?? this.fail(`${escape} is no escape; write a backslash as \\\\`, true)
      );
    });
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found !== null) this.index = pattern.lastIndex;
    return found;
  }

  private fail(cause: string, isOnThisLine = false): never {
    if (!isOnThisLine) this.take(/\s*/y);
    throw faultAt(this.text, Math.min(this.index, this.text.trimEnd().length), cause);
  }
}

export function readPoFile(text: string): PoFile {
  const reader = new Reader(text);
  const all: PoEntry[] = [];
  for (let entry; (entry = reader.entry());) all.push(entry);
  const header = all.find(({ id, context }) => id === '' && context === undefined);
  const language = headerField(header, 'Language')?.replace(/^(LANGUAGE|LL)$/, '') || undefined;
  const obsoleteIds = Array.from(text.matchAll(/^#~ msgid "(.+)"/gm), ([, id]) => id);
  return { header, language, entries: all.filter((entry) => entry !== header), obsoleteIds };
}

export function escapePo(text: string): string {
  if (!/[\0-\x1f"\\]/.test(text)) return text;
  return text.replace(
    /[\0-\x1f"\\]/g,
    (character) =>
      `\\${LETTERS.get(character) ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
}

/** Cuts an escaped line after spaces, as late as the width allows. */
function wrap(line: string): string[] {
  const parts: string[] = [];
  let start = 0;
  while (line.length - start > WIDEST_LINE) {
    const last = line.lastIndexOf(' ', start + WIDEST_LINE - 1);
    const end = (last >= start ? last : line.indexOf(' ', start)) + 1;
    if (end === 0 || end === line.length) break;
    parts.push(line.slice(start, end));
    start = end;
  }
  parts.push(line.slice(start));
  return parts;
}

/** A keyword with its string, wrapped as gettext's own tools wrap it. */
export function spellField(keyword: string, value: string, lineEnd: string, wraps = true): string {
  if (!/\n[^]/.test(value)) {
    const line = escapePo(value);
    if (!wraps || keyword.length + line.length < WIDEST_LINE) return `${keyword} "${line}"`;
  }
  const between = `"${lineEnd}"`;
  const lines = value.split(/(?<=\n)/).map(escapePo);
  return `${keyword} "${between}${lines.map((line) => (wraps ? wrap(line).join(between) : line)).join(between)}"`;
}
