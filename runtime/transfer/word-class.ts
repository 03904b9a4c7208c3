import { BoundedCache } from '../stream/bounded-cache.js';
import { toLower } from '../text/characters.js';
import { indexOfUnescaped, unescape } from './escapes.js';
import type { Form } from './form.js';

/** In a glob, one or more characters or tags. */
export const ANY = null;

export type Glob = readonly (string | typeof ANY)[];

/** A `<cat-item>`. Items that stand in the same categories share a symbol. */
export type PatternItem = readonly [symbol: number, lemma: string | Glob, tags: Glob];

/** The words that match the same items. */
export interface WordClass {
  readonly id: number;
  readonly symbols: ReadonlySet<number>;
}

export const NO_CLASS: WordClass = { id: 0, symbols: new Set() };

const ASCII = /^[\0-\x7f]*$/;
const CACHE_SIZE = 1 << 13;

export function matchesGlob(glob: Glob, subject: ArrayLike<string>): boolean {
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
  if (ASCII.test(text)) return text.toLowerCase();
  let lower = '';
  for (let index = 0; index < text.length; index++) {
    lower += String.fromCharCode(toLower(text.charCodeAt(index)));
  }
  return lower;
}

interface TagFacts {
  /** Undefined when there is more than tags. */
  readonly tags: readonly string[] | undefined;
  /** The class of a word with these tags whose lemma no item names. */
  readonly common: WordClass;
  /** The items with a wildcard inside their lemma that take these tags. */
  readonly partial: readonly PatternItem[];
}

const UNMATCHABLE: TagFacts = { tags: undefined, common: NO_CLASS, partial: [] };

export class Classifier {
  private readonly byLemma = new Map<string, PatternItem[]>();
  private readonly withWildcard: PatternItem[] = [];
  private readonly byTags = new BoundedCache<string, TagFacts>(CACHE_SIZE);
  private readonly classes = new Map([['', NO_CLASS]]);

  constructor(items: readonly PatternItem[]) {
    for (const item of items) {
      const lemma = item[1];
      if (typeof lemma !== 'string') this.withWildcard.push(item);
      else if (!this.byLemma.get(lemma)?.push(item)) this.byLemma.set(lemma, [item]);
    }
  }

  classify(form: Form): WordClass {
    const { lemma, tail } = form;
    if (!lemma.text.endsWith('\\')) return this.classifyParts(lemma.text, tail.text);
    const { text } = form;
    const firstTag = indexOfUnescaped(`${text}<`, '<');
    return this.classifyParts(text.slice(0, firstTag), text.slice(firstTag));
  }

  /** `tagText` is all that follows the lemma; if it holds more than tags, nothing matches. */
  classifyParts(escapedLemma: string, tagText: string): WordClass {
    if (escapedLemma === '') return NO_CLASS;
    const { tags, common, partial } = this.byTags.get(tagText) ?? this.learnTags(tagText);
    if (tags === undefined) return NO_CLASS;
    const lemma = lowerEach(unescape(escapedLemma));
    const named = this.byLemma.get(lemma);
    if (named === undefined && partial.length === 0) return common;
    const items = [
      ...(named ?? []).filter((item) => matchesGlob(item[2], tags)),
      ...partial.filter((item) => matchesGlob(item[1] as Glob, lemma)),
    ];
    return this.classOf([...common.symbols, ...items.map((item) => item[0])]);
  }

  private learnTags(tagText: string): TagFacts {
    const tags = tagText.match(/<[^>]*>/g) ?? [];
    const facts = tags.join('') === tagText ? this.factsOf(tags) : UNMATCHABLE;
    this.byTags.set(tagText, facts);
    return facts;
  }

  private factsOf(tags: readonly string[]): TagFacts {
    const symbols: number[] = [];
    const partial: PatternItem[] = [];
    for (const item of this.withWildcard) {
      if (!matchesGlob(item[2], tags)) continue;
      if (item[1].length === 1) symbols.push(item[0]);
      else partial.push(item);
    }
    return { tags, common: this.classOf(symbols), partial };
  }

  private classOf(matched: readonly number[]): WordClass {
    const symbols = new Set(matched);
    const key = [...symbols].sort().join();
    let wordClass = this.classes.get(key);
    if (wordClass === undefined) {
      this.classes.set(key, (wordClass = { id: this.classes.size, symbols }));
    }
    return wordClass;
  }
}
