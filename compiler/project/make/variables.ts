import { posix } from 'node:path';
import { CompileError } from '../../core/source/diagnostic.js';
import type { Location } from '../../core/source/source-file.js';
import { runawayMakefile } from './diagnostics.js';

const DEEPEST_EXPANSION = 100;
const MOST_STEPS = 200_000;
const LONGEST_VALUE = 1 << 20;

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

/** What the `%` of `pattern` stands for in `name`, if it matches. */
export function stemOf(pattern: string, name: string): string | undefined {
  const [before, after] = pattern.split('%');
  if (after === undefined) return pattern === name ? '' : undefined;
  const fits = name.length >= pattern.length - 1 && name.startsWith(before) && name.endsWith(after);
  return fits ? name.slice(before.length, name.length - after.length) : undefined;
}

function eachWord(text: string, change: (word: string) => string): string {
  return wordsOf(text).map(change).join(' ');
}

function replacePattern(from: string, to: string, text: string): string {
  return eachWord(text, (word) => {
    const stem = stemOf(from, word);
    return stem === undefined ? word : to.replace('%', () => stem);
  });
}

function filtered(patterns: string, text: string, keep: boolean): string {
  const matches = (word: string): boolean =>
    wordsOf(patterns).some((pattern) => stemOf(pattern, word) !== undefined);
  return wordsOf(text)
    .filter((word) => matches(word) === keep)
    .join(' ');
}

const FUNCTIONS = new Map<string, (...args: string[]) => string>([
  ['subst', (from, to = '', text = '') => text.split(from).join(to)],
  ['patsubst', (from, to = '', text = '') => replacePattern(from, to, text)],
  ['addprefix', (prefix, text = '') => eachWord(text, (word) => prefix + word)],
  ['addsuffix', (suffix, text = '') => eachWord(text, (word) => word + suffix)],
  ['basename', (text) => eachWord(text, (word) => word.replace(/\.[^./]*$/, ''))],
  ['notdir', (text) => eachWord(text, (word) => posix.basename(word))],
  ['dir', (text) => eachWord(text, (word) => `${posix.dirname(word)}/`)],
  ['filter', (patterns, text = '') => filtered(patterns, text, true)],
  ['filter-out', (patterns, text = '') => filtered(patterns, text, false)],
  ['word', (index, text = '') => wordsOf(text)[Number(index) - 1] ?? ''],
  ['firstword', (text) => wordsOf(text)[0] ?? ''],
  ['lastword', (text) => wordsOf(text).at(-1) ?? ''],
  ['strip', (text) => wordsOf(text).join(' ')],
  [
    'suffix',
    (text) =>
      wordsOf(text)
        .flatMap((word) => posix.extname(word) || [])
        .join(' '),
  ],
  ['sort', (text) => [...new Set(wordsOf(text))].sort().join(' ')],
  ['words', (text) => String(wordsOf(text).length)],
  [
    'wordlist',
    (from, to, text = '') =>
      wordsOf(text)
        .slice(Number(from) - 1, Number(to))
        .join(' '),
  ],
  ['findstring', (sought, text = '') => (text.includes(sought) ? sought : '')],
  ['or', (...values) => values.find((value) => value.trim() !== '') ?? ''],
  [
    'and',
    (...values) => (values.some((value) => value.trim() === '') ? '' : values[values.length - 1]),
  ],
  ['abspath', (text) => text],
  ['realpath', (text) => text],
  ['info', () => ''],
  ['warning', () => ''],
  // In a recipe this comes to the same, and the shell's reader decides whether it may run.
  ['shell', (...parts) => `$(${parts.join(',')})`],
]);

/** The index of the first of `wanted` that stands outside any brackets, or -1. */
export function indexOutsideBrackets(text: string, wanted: string, from = 0): number {
  let depth = 0;
  for (let index = from; index < text.length; index++) {
    if (depth === 0 && wanted.includes(text[index])) return index;
    if ('({'.includes(text[index])) depth++;
    else if (')}'.includes(text[index])) depth--;
  }
  return -1;
}

function splitArguments(text: string): string[] {
  const comma = indexOutsideBrackets(text, ',');
  return comma < 0 ? [text] : [text.slice(0, comma), ...splitArguments(text.slice(comma + 1))];
}

/** What some functions need beside their arguments. */
export interface Effects {
  filesMatching(pattern: string): readonly string[];
  /** Reads text as part of the makefile. */
  evaluate(text: string, place: Location): void;
}

/** One expansion of make's references. A function that we do not know stays as it is written. */
export class Expansion {
  private steps = 0;
  private depth = 0;
  /** Those of `foreach` and `call`. */
  private locals = new Map<string, string>();

  constructor(
    private readonly valueOf: (name: string) => string | undefined,
    private readonly place: Location,
    private readonly effects: Effects,
  ) {}

  of(text: string): string {
    if (++this.depth > DEEPEST_EXPANSION || ++this.steps > MOST_STEPS) this.refuse();
    let expanded = '';
    let start = 0;
    for (let dollar = text.indexOf('$'); dollar >= 0; dollar = text.indexOf('$', start)) {
      const isLong = /[({]/.test(text.charAt(dollar + 1));
      const end = isLong ? indexOutsideBrackets(text, ')}', dollar + 2) : dollar + 1;
      if (end < 0) break;
      const reference = isLong ? text.slice(dollar + 2, end) : text.charAt(end);
      expanded += text.slice(start, dollar) + (reference === '$' ? '$' : this.follow(reference));
      if (expanded.length > LONGEST_VALUE) this.refuse();
      start = end + 1;
    }
    this.depth--;
    return expanded + text.slice(start);
  }

  private follow(reference: string): string {
    const call = /^([a-z-]+)\s+(.*)$/s.exec(reference);
    if (call !== null) return this.apply(call[1], splitArguments(call[2])) ?? `$(${reference})`;
    const [name, from, to = ''] = this.of(reference).split(/[:=]/);
    const value = this.locals.get(name) ?? this.of(this.valueOf(name) ?? '');
    if (from === undefined) return value;
    return from.includes('%')
      ? replacePattern(from, to, value)
      : replacePattern(`%${from}`, `%${to}`, value);
  }

  private apply(name: string, [first, ...rest]: string[]): string | undefined {
    switch (name) {
      case 'if':
        return this.of(this.of(first).trim() === '' ? rest.slice(1).join(',') : (rest[0] ?? ''));
      case 'foreach':
        return eachWord(this.of(rest[0] ?? ''), (word) =>
          this.withLocals([[this.of(first).trim(), word]], rest.slice(1).join(',')),
        );
      case 'call': {
        const values = rest.map((each, index) => [String(index + 1), this.of(each)] as const);
        return this.withLocals(values, this.valueOf(this.of(first).trim()) ?? '');
      }
      case 'wildcard':
        return wordsOf(this.of(first))
          .flatMap((pattern) => this.effects.filesMatching(pattern))
          .join(' ');
      case 'eval':
        this.effects.evaluate(this.of([first, ...rest].join(',')), this.place);
        return '';
      default:
        return FUNCTIONS.get(name)?.(...[first, ...rest].map((each) => this.of(each)));
    }
  }

  private withLocals(values: readonly (readonly [string, string])[], text: string): string {
    const outer = this.locals;
    this.locals = new Map([...outer, ...values]);
    const expanded = this.of(text);
    this.locals = outer;
    return expanded;
  }

  private refuse(): never {
    throw new CompileError(runawayMakefile(this.place, 'a variable'));
  }
}
