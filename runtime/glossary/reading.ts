// Readings as the glossary sees them, in the tags that Apertium's pairs share.

import { BoundedCache } from '../stream/bounded-cache.js';
import { unescape } from '../stream/escapes.js';

export const GENDERS = ['m', 'f', 'nt', 'ut', 'mf', 'mi', 'ma', 'mfn', 'un', 'GD'];
export const NUMBERS = ['sg', 'pl', 'sp', 'ND'];

/** In the order in which a term with no part of speech is tried. */
export const OPEN_CLASSES = ['n', 'adj', 'vblex', 'adv', 'np'];

export interface Reading {
  /** With the part of a multiword that does not inflect. */
  readonly lemma: string;
  /** The part of speech comes first. */
  readonly tags: readonly string[];
  /** The words that are joined to it, such as `+lo<prn>`. */
  readonly joined: string;
}

const READING = /^([^\\<]*(?:\\.[^\\<]*)*)((?:<[^>]*>)*)([^#]*)#?(.*)$/s;

/** A pair has few sequences of tags, so readings share them. */
const sequences = new BoundedCache<string, readonly string[]>();

function tagsIn(text: string): readonly string[] {
  let tags = sequences.get(text);
  if (tags === undefined) sequences.set(text, (tags = text ? text.slice(1, -1).split('><') : []));
  return tags;
}

export function parseReading(text: string): Reading {
  const parts = READING.exec(text) as RegExpExecArray;
  const lemma = unescape(parts[1] + parts[4]).replace('#', '');
  return { lemma, tags: tagsIn(parts[2]), joined: parts[3] };
}

export function tagsText(tags: readonly string[]): string {
  return tags.length === 0 ? '' : `<${tags.join('><')}>`;
}

export function tagAmong(tags: readonly string[], kind: readonly string[]): string | undefined {
  return tags.find((tag) => kind.includes(tag));
}

/**
 * Which word of a term inflects, given each word's readings of the wanted part of speech, or -1.
 * Of several nouns in a row it is the last in a language without genders, as in "user account",
 * and else the first, as in "página web".
 */
export function headAmong(
  readings: readonly (readonly Pick<Reading, 'tags'>[])[],
  isAdjective: (index: number) => boolean,
): number {
  let head = readings.findIndex((each) => each.length > 0);
  if (head < 0 || readings[head][0].tags[0] !== 'n') return head;
  const hasGenders = readings[head].some(({ tags }) => tagAmong(tags, GENDERS));
  if (hasGenders) return head;
  for (let next = head + 1; readings[next]?.length > 0 || isAdjective(next); next++) {
    if (readings[next].length > 0) head = next;
  }
  return head;
}
