// The syntax of gettext's PO files, with offsets, so that a file can be changed in place.

import { faultAt } from '../text/lines.js';

const KEYWORD = /[ \t]*(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)(?=[\s"])/y;
const STRING = /\s*"((?:[^"\\\n]+(?![^"\\\n])|\\.)*)"/y;
const COMMENT_OR_BLANK = /[ \t\r]*(?:(#.*)\r?\n?|\n|$)/y;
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

class Reader {
  private index = 0;

  constructor(private readonly text: string) {}

  entry(): PoEntry | undefined {
    let [start, flagsStart, flags] = [this.index, -1, [] as string[]];
    for (let line; this.index < this.text.length && (line = this.take(COMMENT_OR_BLANK));) {
      const comment = line[1] ?? '';
      if (comment.startsWith('#~')) [start, flagsStart, flags] = [this.index, -1, []];
      else if (comment === '' && start === line.index) start = this.index;
      if (comment.startsWith('#,') && flags.length === 0) flagsStart = line.index;
      if (comment.startsWith('#,'))
        flags.push(
          ...comment
            .slice(2)
            .split(',')
            .map((flag) => flag.trim()),
        );
      if (comment.startsWith('#|') && flagsStart < 0) flagsStart = line.index;
    }
    if (this.index >= this.text.length) return undefined;
    if (flagsStart < 0) flagsStart = this.index;
    const context = this.field('msgctxt');
    const id = this.field('msgid') ?? this.fail('expected msgid');
    const plural = this.field('msgid_plural');
    const translationsStart = this.skipSpace();
    const translations =
      plural === undefined
        ? [this.field('msgstr') ?? this.fail('expected msgstr')]
        : this.pluralForms();
    const end = this.index;
    this.take(/[ \t\r]*\n/y);
    return {
      start,
      flagsStart,
      flags,
      isFuzzy: flags.includes('fuzzy'),
      context,
      id,
      plural,
      translations,
      translationsStart,
      end,
    };
  }

  private pluralForms(): string[] {
    const forms: string[] = [];
    for (let form; (form = this.field(`msgstr[${forms.length}]`)) !== undefined;) forms.push(form);
    return forms.length > 0 ? forms : this.fail('expected msgstr[0]');
  }

  private field(keyword: string): string | undefined {
    const before = this.index;
    this.skipSpace();
    if (this.take(KEYWORD)?.[1] !== keyword) {
      this.index = before;
      return undefined;
    }
    let value: string | undefined;
    for (let found; (found = this.take(STRING));) value = (value ?? '') + this.unescape(found[1]);
    if (value === undefined || /^\s*"/.test(this.text.slice(this.index, this.index + 200))) {
      this.fail(`${keyword} needs a string that is closed on its line`);
    }
    return value;
  }

  private unescape(text: string): string {
    return text.replace(
      /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/g,
      (escape, octal?: string, hex?: string, letter = '') => {
        if (octal ?? hex)
          return String.fromCharCode(Number.parseInt(octal ?? hex ?? '', octal ? 8 : 16));
        if (Object.hasOwn(ESCAPES, letter)) return ESCAPES[letter];
        throw faultAt(this.text, this.index, `${escape} is no escape; write a backslash as \\\\`);
      },
    );
  }

  private skipSpace(): number {
    this.take(/\s*/y);
    return this.index;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const found = pattern.exec(this.text);
    if (found !== null) this.index = pattern.lastIndex;
    return found;
  }

  private fail(cause: string): never {
    throw faultAt(this.text, Math.min(this.skipSpace(), this.text.trimEnd().length), cause);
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
  return text.replace(/[\0-\x1f"\\]/g, (character) => {
    const letter = Object.keys(ESCAPES).find((each) => ESCAPES[each] === character);
    return `\\${letter ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  });
}

/** A keyword with its string, wrapped as gettext's own tools wrap it. */
export function spellField(keyword: string, value: string, lineEnd: string, wraps = true): string {
  const lines = value.split(/(?<=\n)/).flatMap((line) => {
    const wrapped = [''];
    for (const word of escapePo(line).split(/(?<= )/)) {
      const last = wrapped.length - 1;
      if (wraps && wrapped[last] !== '' && wrapped[last].length + word.length > WIDEST_LINE)
        wrapped.push(word);
      else wrapped[last] += word;
    }
    return wrapped;
  });
  const fits = lines.length === 1 && (!wraps || keyword.length + lines[0].length < WIDEST_LINE);
  return `${keyword} ${(fits ? lines : ['', ...lines]).map((line) => `"${line}"`).join(lineEnd)}`;
}
