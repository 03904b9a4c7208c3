import { toLower } from '../text/characters.js';
import { indexOfUnescaped, unescape } from '../stream/escapes.js';
import type { Form } from './form.js';
import type { Tail } from './tail.js';

/** In a glob, one or more characters or tags. */
export const ANY = null;

export type Glob = readonly (string | typeof ANY)[];

/** A `<cat-item>`. Items that stand in the same categories share a symbol. */
export type PatternItem = readonly [symbol: number, lemma: string | Glob, tags: Glob];

/** Words that match the same items are one class, known by its number. These match none. */
export const NO_CLASS = 0;

const UNCLOSED_TAG = /(\\.)|</gs;

export function matchesGlob(glob: Glob, subject: string | Glob): boolean {
  let step = 0;
  let retryStep = -1;
  let retryIndex = 0;
  for (let index = 0; index < subject.length; index++) {
    if (step < glob.length && glob[step] === ANY) {
      retryStep = ++step;
      retryIndex = index;
    } else if (step < glob.length && glob[step] === subject[index]) {
      step++;
    } else if (retryStep < 0) {
      return false;
    } else {
      step = retryStep;
      index = ++retryIndex;
    }
  }
  return step === glob.length;
}

/** Character by character, as the reference's matcher does: no final sigma, no longer forms. */
function lowerEach(text: string): string {
  let lower = '';
  for (let index = 0; index < text.length; index++) {
    lower += String.fromCharCode(toLower(text.charCodeAt(index)));
  }
  return lower;
}

export interface TagFacts {
  /** Undefined when the tail holds more than tags, which no item matches. */
  readonly tags: readonly string[] | undefined;
  /** The class of a word with these tags whose lemma no item names. */
  readonly common: number;
  /** The items with a wildcard inside their lemma that take these tags. */
  readonly partial: readonly PatternItem[];
}

export class Classifier {
  /** By class. */
  readonly symbols: ReadonlySet<number>[] = [new Set()];
  private readonly byLemma = new Map<string, PatternItem[]>();
  /** The items whose lemma has a wildcard. */
  private readonly byFirstTag = new Map<Glob[number] | undefined, PatternItem[]>();
  private readonly classes = new Map([['', NO_CLASS]]);

  constructor(items: readonly PatternItem[]) {
    for (const item of items) {
      const lemma = item[1];
      if (typeof lemma === 'string') addTo(this.byLemma, lemma, item);
      else addTo(this.byFirstTag, item[2][0], item);
    }
  }

  classify(form: Form): number {
    const { lemma, tail } = form;
    if (tail.endsInTag && lemma.isPlain) return this.classOfParts(lemma.lower, tail);
    return this.classOfText(form);
  }

  classOf(matched: readonly number[]): number {
    const symbols = new Set(matched);
    const key = [...symbols].sort().join();
    const wordClass = this.classes.get(key) ?? this.symbols.push(symbols) - 1;
    this.classes.set(key, wordClass);
    return wordClass;
  }

  private classOfText({ text: whole, tail }: Form): number {
    // The reference skips a `<` that is never closed.
    const end = whole.lastIndexOf('>') + 1;
    const text = whole.slice(0, end) + whole.slice(end).replace(UNCLOSED_TAG, '$1');
    const firstTag = indexOfUnescaped(`${text}<`, '<');
    const lower = lowerEach(unescape(text.slice(0, firstTag)));
    return lower === ''
      ? NO_CLASS
      : this.classOfParts(lower, tail.forms.tail(text.slice(firstTag)));
  }

  private classOfParts(lemma: string, tail: Tail): number {
    const facts = (tail.tagFacts ??= this.factsOf(tail.text));
    if (facts.partial.length === 0 && !this.byLemma.has(lemma)) return facts.common;
    return this.classByLemma(lemma, facts);
  }

  private classByLemma(lemma: string, { tags, common, partial }: TagFacts): number {
    if (tags === undefined) return NO_CLASS;
    const named = this.byLemma.get(lemma);
    const symbols: number[] = [];
    for (const item of named ?? []) if (matchesGlob(item[2], tags)) symbols.push(item[0]);
    for (const item of partial) if (matchesGlob(item[1] as Glob, lemma)) symbols.push(item[0]);
    return symbols.length === 0 ? common : this.classOf([...this.symbols[common], ...symbols]);
  }

  private factsOf(text: string): TagFacts {
    const tags: string[] = text.match(/<[^>]*>/g) ?? [];
    const symbols: number[] = [];
    const partial: PatternItem[] = [];
    if (tags.join('') !== text) return { tags: undefined, common: NO_CLASS, partial };
    for (const item of this.itemsStartingWith(tags[0])) {
      if (!matchesGlob(item[2], tags)) continue;
      if (item[1].length === 1) symbols.push(item[0]);
      else partial.push(item);
    }
    return { tags, common: this.classOf(symbols), partial };
  }

  private itemsStartingWith(tag: string | undefined): readonly PatternItem[] {
    return [...(this.byFirstTag.get(tag) ?? []), ...(this.byFirstTag.get(ANY) ?? [])];
  }
}

function addTo<Key>(index: Map<Key, PatternItem[]>, key: Key, item: PatternItem): void {
  if (!index.get(key)?.push(item)) index.set(key, [item]);
}
