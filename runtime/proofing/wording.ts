import { BoundedCache } from '../stream/bounded-cache.js';
import type { Filter } from './cascade.js';
import { anyOf, type Language } from './preprocess/language.js';
import { tagsText } from './units.js';
import { ownTags, withCaseOf, type Word } from './word.js';

/** The generator's mark on a word that its neighbour may change. */
const PENDING = '~';
const PLAIN = /^[^\\^$/<>{}[\]@*~\0]*$/;

/** Stands in for a post-generator in a mode that has none. */
export function contractor({ contractions }: Language): Filter {
  const forms = new Map(
    Object.entries(contractions).map(([form, parts]) => [parts.join(' '), form]),
  );
  const pairs = new RegExp(`(?<=^| )${anyOf([...forms.keys()])}(?= )`, 'giu');
  return (text) =>
    text.replace(pairs, (pair) => withCaseOf(pair, forms.get(pair.toLowerCase()) ?? pair));
}

/** Spells out mends, with a mode's generator and post-generators. */
export class Wording {
  private readonly known = new BoundedCache<string, string>();

  constructor(
    private readonly generator: Filter,
    private readonly postGenerator: Filter,
  ) {}

  /** Undefined if the generator lacks the form. */
  generate(lemma: string, tags: readonly string[]): string | undefined {
    if (!PLAIN.test(lemma)) return undefined;
    const unit = `^${lemma}${tagsText(tags)}$`;
    const form = this.known.get(unit) ?? this.generator(unit);
    this.known.set(unit, form);
    return /^[#*@^]|^$/.test(form) ? undefined : form.split('/')[0];
  }

  /** `words` as running text, each with the generated form that `changes` has for it, if any. */
  spell(words: readonly Word[], changes: ReadonlyMap<Word, string>): string | undefined {
    let text = '';
    for (const [index, word] of words.entries()) {
      if (!PLAIN.test(word.form)) return undefined;
      const previous = words[index - 1];
      const isTouched = changes.has(words[index + 1]) || this.isContracted(word, words);
      const generated = changes.get(word) ?? (isTouched ? this.pendingForm(word) : undefined);
      const wasElided = previous?.form.endsWith("'") && !text.endsWith("'");
      if (index > 0 && (previous.end !== word.start || wasElided)) text += ' ';
      text += generated === undefined ? word.form : withCaseOf(word.form, generated);
    }
    // The post-generator settles a word only when it sees what follows.
    return this.postGenerator(`${text} `).trimEnd().replaceAll(PENDING, '');
  }

  private isContracted(word: Word, words: readonly Word[]): boolean {
    return words.some(
      (other) => other !== word && other.start < word.end && word.start < other.end,
    );
  }

  /** The word with the generator's mark, if it is one that elides or contracts. */
  private pendingForm({ analyses: [analysis] }: Word): string | undefined {
    const form = this.generate(analysis.lemma, ownTags(analysis));
    return form?.includes(PENDING) ? form : undefined;
  }
}
