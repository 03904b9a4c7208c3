import { lineOf, type Location } from '../source/source-file.js';

// These are the only ways by which text from a rule file reaches generated code.

/** A string literal for any text. It is also safe inside a comment or a `<script>`. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]|(?<=[*<])\//g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A one-line comment that holds any text. */
export function comment(text: string): string {
  const escaped = quote(text.replace(/\s+/g, ' ').trim()).slice(1, -1).replaceAll('\\"', '"');
  // The colon keeps it from being a tool's directive.
  return /^[@#/!]/.test(escaped) ? `// : ${escaped}` : `// ${escaped}`;
}

/** The comment over a generated function: its file and line, and what its author called it. */
export function originComment(place: Location, description = ''): string {
  return comment(`${place.source.name}:${lineOf(place)} ${description}`);
}

const LONGEST_NAME = 48;

/** Makes distinct identifiers for one module, named after their sources. */
export class Identifiers {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  /** `prefix` is ours, such as `rule`, and keeps the result from being a reserved word. */
  make(prefix: string, sourceName: string): string {
    const words =
      sourceName
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .match(/[A-Za-z0-9]+/g) ?? [];
    const base = `${prefix}_${words.join('_')}`.slice(0, LONGEST_NAME);
    let suffix = this.lastSuffix.get(base) ?? 1;
    let name = base;
    while (this.taken.has(name)) name = `${base}_${++suffix}`;
    this.lastSuffix.set(base, suffix);
    this.taken.add(name);
    return name;
  }
}
