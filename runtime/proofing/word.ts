import type { Token } from './parser-api.js';

/** A reading inside the cascade: functions and error marks are tags like the others. */
export interface Analysis {
  /** The invariable part of a multiword follows a `#`. */
  readonly lemma: string;
  readonly tags: readonly string[];
}

/** A token on its way through the cascade. `start` and `end` are offsets in the input. */
export interface Word {
  readonly form: string;
  readonly start: number;
  readonly end: number;
  readonly kind: Token['kind'];
  readonly analyses: readonly Analysis[];
  /** Set by the speller on a word that it takes for misspelt. */
  readonly suggestions?: readonly Suggestion[];
}

export interface Suggestion {
  readonly form: string;
  /** Minus the logarithm of its chance. */
  readonly cost: number;
}

export interface Sentence {
  /** Counts from 1. */
  readonly paragraph: number;
  readonly words: readonly Word[];
}

/** The tag of readings that the dictionary did not give for the written word. */
export const GUESSED = 'guess';

export const FUNCTION_PREFIX = '@';
export const MARK_PREFIX = '&';

/** The tags that describe the word itself. */
export function ownTags({ tags }: Analysis): string[] {
  return tags.filter((tag) => tag[0] !== FUNCTION_PREFIX && tag[0] !== MARK_PREFIX);
}

/** Reads `lemma<tag><tag># queue`. */
export function parseAnalysis(text: string): Analysis {
  const tags = Array.from(text.matchAll(/<([^<>]+)>/g), ([, tag]) => tag);
  return { lemma: text.replace(/<[^<>]+>/g, ''), tags };
}

export function startsWithCapital(text: string): boolean {
  return /^\p{Lu}/u.test(text);
}

/** `text` in capitals, or with a first one, if `model` is so. */
export function withCaseOf(model: string, text: string): string {
  if (!startsWithCapital(model)) return text;
  if (/^(\p{Lu}\P{L}*){2,}$/u.test(model)) return text.toUpperCase();
  return text.replace(/\p{L}/u, (letter) => letter.toUpperCase());
}
