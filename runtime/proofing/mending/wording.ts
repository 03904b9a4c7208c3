import { BoundedCache } from '../../stream/bounded-cache.js';
import type { Filter } from '../cascade.js';
import { tagsText } from '../units.js';
import { withCaseOf, type Word } from '../word.js';
import { overlap, type Edit } from './draft.js';

/** The generator's mark on a word that its neighbour may change. */
export const PENDING = '~';
export const PLAIN = /^[^\\^$/<>{}[\]@*~\0]*$/;

/** The generated forms of the words that change. */
export type Changes = ReadonlyMap<Word, string>;

export const isElided = (form: string): boolean => form.endsWith("'");

/** A mode's generator, a word at a time. */
export class Generator {
  private readonly known = new BoundedCache<string, string>();

  constructor(private readonly filter: Filter) {}

  /** Undefined if the generator lacks the form. */
  generate(lemma: string, tags: readonly string[]): string | undefined {
    if (!PLAIN.test(lemma)) return undefined;
    const unit = `^${lemma}${tagsText(tags)}$`;
    const form = this.known.get(unit) ?? this.filter(unit);
    this.known.set(unit, form);
    return /^[#*@^]|^$/.test(form) ? undefined : form.split('/')[0];
  }
}

/**
 * `text` with the white space of `written`, the last gap first. Where a gap is gone, a line break
 * in it goes to one that is left.
 */
export function withGapsOf(written: string, text: string): string {
  const gaps = [...(written.match(/\s+/g) ?? [])];
  const count = text.split(' ').length - 1;
  for (
    let plain = gaps.indexOf(' ');
    plain >= 0 && gaps.length > count;
    plain = gaps.indexOf(' ')
  ) {
    gaps.splice(plain, 1);
  }
  let place = gaps.length - count;
  return text.replaceAll(' ', () => gaps[place++] ?? ' ');
}

/** Puts each changed word in its full form, and takes a contraction apart if a part of it changes. */
export function editsFor(changes: Changes, words: readonly Word[], text: string): Edit[] {
  const spell = (word: Word): string =>
    withCaseOf(word.form, changes.get(word)?.replaceAll(PENDING, '') ?? word.form);
  return words.flatMap((word, index) => {
    if (overlap(word, words[index - 1])) return [];
    const parts = overlap(word, words[index + 1]) ? [word, words[index + 1]] : [word];
    if (!parts.some((part) => changes.has(part))) return [];
    const [{ start }, { end, form }] = [word, parts[parts.length - 1]];
    const spelt = withGapsOf(text.slice(start, end), parts.map(spell).join(' '));
    const needsGap = isElided(form) && !isElided(spelt) && /\S/.test(text.charAt(end));
    return { start, end, text: needsGap ? `${spelt} ` : spelt };
  });
}
