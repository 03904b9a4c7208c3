import { BACKSLASH } from '../stream/escapes.js';
import type { Form } from './form.js';
import { ANY_CHARACTER, ANY_TAG, FIRST_TAG, NO_STATE, WORD_END } from './pattern-table.js';
import type { PatternTable } from './pattern-table.js';

const LESS_THAN = 0x3c;
const FIRST_NON_ASCII = 0x80;
const MOST_PREFIXES = 20_000;

/** The forms that no pattern tells apart: for each state where a word starts, where it can end. */
export type Category = ReadonlyMap<number, readonly number[]>;

/** How far the beginning of a form has got in all word patterns at once. */
export class Prefix {
  readonly next = new Map<number, Prefix>();
  category: Category | undefined = undefined;
  /** Whether every character leads back here. */
  ignoresLemma = false;

  /** @param threads Pairs of the state where a word started and the state that it has reached. */
  constructor(readonly threads: readonly number[]) {}
}

/**
 * Sorts forms into categories, with an automaton that grows as forms come: built ahead, it would
 * be exponential in the number of patterns like `n.*.pl`.
 */
export class Categoriser {
  private readonly prefixes = new Map<string, Prefix>();
  private readonly categories = new Map<string, Category>();
  private readonly tagLabels: ReadonlyMap<string, number>;
  private readonly start: Prefix;

  constructor(
    private readonly table: PatternTable,
    tags: readonly string[],
  ) {
    this.tagLabels = new Map(tags.map((tag, index) => [tag, FIRST_TAG + index]));
    this.start = new Prefix(table.wordStarts().flatMap((state) => [state, state]));
  }

  categoryOf({ lemma, tags }: Form): Category {
    // The `<` that ends this lemma may be an escaped one.
    if (lemma.prefix === undefined && lemma.text.endsWith('\\')) {
      return this.categoryAfter(this.start, this.labelsOf(lemma.text + tags.text));
    }
    const prefix = (lemma.prefix ??= this.readLemma(lemma.text));
    if (tags.lastCategory === undefined || tags.lastLemma !== prefix) {
      tags.lastLemma = prefix;
      tags.lastCategory = this.categoryAfter(prefix, (tags.labels ??= this.labelsOf(tags.text)));
    }
    return tags.lastCategory;
  }

  /** Most lemmas soon part from all those that patterns name, and the rest need not be read. */
  private readLemma(lemma: string): Prefix {
    let prefix = this.start;
    for (let index = 0; index < lemma.length && !prefix.ignoresLemma; index++) {
      const code = lemma.charCodeAt(index);
      prefix = this.step(prefix, lower(code === BACKSLASH ? lemma.charCodeAt(++index) : code));
    }
    return prefix;
  }

  private labelsOf(text: string): number[] {
    const labels: number[] = [];
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code !== LESS_THAN) {
        labels.push(lower(code === BACKSLASH ? text.charCodeAt(++index) : code));
        continue;
      }
      const end = text.indexOf('>', index);
      if (end < 0) continue;
      labels.push(this.tagLabels.get(text.slice(index, end + 1)) ?? ANY_TAG);
      index = end;
    }
    return labels;
  }

  private categoryAfter(start: Prefix, labels: readonly number[]): Category {
    let prefix = start;
    for (let index = 0; index < labels.length; index++) prefix = this.step(prefix, labels[index]);
    return (prefix.category ??= this.close(prefix));
  }

  private step(prefix: Prefix, label: number): Prefix {
    let next = prefix.next.get(label);
    if (next === undefined) {
      const wildcard = label <= ANY_CHARACTER ? ANY_CHARACTER : ANY_TAG;
      next = this.isNamed(prefix, label, wildcard)
        ? this.prefixWith(this.advance(prefix, label === wildcard ? [label] : [label, wildcard]))
        : this.step(prefix, wildcard);
      prefix.next.set(label, next);
      if (label === ANY_CHARACTER && next === prefix) prefix.ignoresLemma = this.namesNone(prefix);
    }
    return next;
  }

  /** Most symbols are named by no live pattern, and go where the wildcard goes. */
  private isNamed({ threads }: Prefix, label: number, wildcard: number): boolean {
    for (let index = 1; index < threads.length; index += 2) {
      if (this.table.follow(threads[index], label) !== NO_STATE) return true;
    }
    return label === wildcard;
  }

  private namesNone({ threads }: Prefix): boolean {
    return threads.every((state, index) => index % 2 === 0 || !this.table.namesCharacter(state));
  }

  /** Threads keep their order, which decides between rules of equal length. */
  private advance({ threads }: Prefix, labels: readonly number[]): number[] {
    const advanced: number[] = [];
    for (let index = 0; index < threads.length; index += 2) {
      for (const label of labels) {
        const state = this.table.follow(threads[index + 1], label);
        if (state !== NO_STATE) addThread(advanced, threads[index], state);
      }
    }
    return advanced;
  }

  private prefixWith(threads: number[]): Prefix {
    const key = threads.join();
    let prefix = this.prefixes.get(key);
    if (prefix === undefined) {
      if (this.prefixes.size === MOST_PREFIXES) this.forget();
      this.prefixes.set(key, (prefix = new Prefix(threads)));
    }
    return prefix;
  }

  /** Lemmas hold on to their prefixes, which must not hold on to all others. */
  private forget(): void {
    for (const prefix of [this.start, ...this.prefixes.values()]) prefix.next.clear();
    this.prefixes.clear();
    this.categories.clear();
  }

  private close(prefix: Prefix): Category {
    const threads = this.advance(prefix, [WORD_END]);
    const key = threads.join();
    const known = this.categories.get(key);
    if (known !== undefined) return known;
    const ends = new Map<number, number[]>();
    for (let index = 0; index < threads.length; index += 2) {
      ends.set(threads[index], [...(ends.get(threads[index]) ?? []), threads[index + 1]]);
    }
    this.categories.set(key, ends);
    return ends;
  }
}

/** The threads of one start lie together, so a duplicate can only be among the last. */
function addThread(threads: number[], start: number, state: number): void {
  for (let index = threads.length - 2; index >= 0 && threads[index] === start; index -= 2) {
    if (threads[index + 1] === state) return;
  }
  threads.push(start, state);
}

function lower(code: number): number {
  if (code < FIRST_NON_ASCII) return code >= 0x41 && code <= 0x5a ? code | 0x20 : code;
  return String.fromCharCode(code).toLowerCase().charCodeAt(0);
}
