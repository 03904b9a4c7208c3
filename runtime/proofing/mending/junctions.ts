/** Elision and contraction: what the post-generator makes of words that meet. */
import type { Filter } from '../cascade.js';
import type { Catalogue } from '../catalogue.js';
import { anyOf, type Language } from '../language.js';
import { ownTags, withCaseOf, type Analysis, type Word } from '../word.js';
import { overlap, type Edit } from './draft.js';
import { isElided, PENDING, PLAIN, withGapsOf, type Generator } from './wording.js';

/** A post-generator knows few of the words that take an apostrophe, so here the writer is believed. */
const MAY_FOLLOW_APOSTROPHE = /^([hH]?[aeiouAEIOU]|\P{L}|\p{Lu}{2})/u;

/** A sentence as the cascade has read it. */
export interface Reading {
  readonly text: string;
  readonly words: readonly Word[];
}

/** Stands in for a post-generator in a mode that has none. */
function contractor({ contractions }: Language): Filter {
  const forms = new Map(
    Object.entries(contractions).map(([form, parts]) => [parts.join(' '), form]),
  );
  const pairs = new RegExp(`(?<=^| )${anyOf([...forms.keys()])}(?= )`, 'giu');
  return (text) =>
    text.replace(pairs, (pair) => withCaseOf(pair, forms.get(pair.toLowerCase()) ?? pair));
}

const comparable = (text: string): string =>
  text.replace(/[’ʼ´]/g, "'").replace(/\s+/g, ' ').toLowerCase();

export class Junctions {
  private readonly postGenerator: Filter;
  /** Without a post-generator, these are the words that may join. */
  private readonly contracting: ReadonlySet<string>;

  constructor(
    private readonly generator: Generator,
    postGenerator: Filter | undefined,
    language: Language,
    private readonly features: Catalogue['features'],
  ) {
    this.postGenerator = postGenerator ?? contractor(language);
    this.contracting = new Set(postGenerator ? [] : Object.values(language.contractions).flat());
  }

  /** What is due where the words in `changed` meet their neighbours. */
  around(reading: Reading, changed: readonly Edit[]): Edit[] {
    const { words } = reading;
    const isChanged = (word: Word): boolean => changed.some((place) => overlap(word, place));
    const edits: Edit[] = [];
    for (const [index, word] of words.entries()) {
      if (word.start < (edits.at(-1)?.end ?? 0) || overlap(word, words[index - 1])) continue;
      if (!words.slice(index, index + 3).some(isChanged)) continue;
      const forms = this.pendingRun(words, index, 2);
      if (!words.slice(index, index + forms.length + 1).some(isChanged)) continue;
      const edit = this.respell(reading, index, forms);
      if (edit !== undefined) edits.push(edit);
    }
    return edits;
  }

  /** What is due for `count` words from `index` on, before the next one. It may be nothing. */
  after(reading: Reading, index: number, count: number): Edit | undefined {
    const { words } = reading;
    if (overlap(words[index], words[index + 1])) return undefined;
    const first = overlap(words[index], words[index - 1]) ? index - 1 : index;
    const forms = this.pendingRun(words, first, index - first + count);
    return this.respell(reading, first, forms);
  }

  /** The forms, as the post-generator takes them, of up to `most` words in a row that may change. */
  private pendingRun(words: readonly Word[], first: number, most: number): string[] {
    const forms: string[] = [];
    for (let index = first; index < Math.min(words.length, first + most); index++) {
      const form = this.pendingForm(words[index], words[index + 1]);
      if (form === undefined) break;
      forms.push(withCaseOf(words[index].form, form));
    }
    // A contraction goes through whole, or not at all.
    const last = first + forms.length - 1;
    return forms.length > 0 && overlap(words[last], words[last + 1]) ? forms.slice(0, -1) : forms;
  }

  private pendingForm({ form, analyses }: Word, next: Word | undefined): string | undefined {
    const written = form.toLowerCase();
    if (this.contracting.has(written)) return written;
    const sequel = next?.form.normalize('NFD');
    if (isElided(form) && (!sequel || MAY_FOLLOW_APOSTROPHE.test(sequel))) return undefined;
    return analyses
      .flatMap((analysis) => this.generated(analysis) ?? [])
      .filter((each) => each.includes(PENDING))
      .find((each) => isElided(form) || each.replaceAll(PENDING, '').toLowerCase() === written);
  }

  /** An elided word may fit any gender, and the generator then wants one. */
  private generated(analysis: Analysis): string | undefined {
    const tags = ownTags(analysis);
    const definite = tags.map((tag) => this.features.find((all) => all.at(-1) === tag)?.[0] ?? tag);
    return (
      this.generator.generate(analysis.lemma, tags) ??
      this.generator.generate(analysis.lemma, definite)
    );
  }

  /** The word after the run is shown to the post-generator, but is never part of the edit. */
  private respell(
    { text, words }: Reading,
    first: number,
    forms: readonly string[],
  ): Edit | undefined {
    const next = words.at(first + forms.length);
    if (forms.length === 0) return undefined;
    const [{ start }, last] = [words[first], words[first + forms.length - 1]];
    const meetsNext = next !== undefined && (isElided(last.form) || last.end < next.start);
    const sequel = meetsNext && PLAIN.test(next.form) ? next.form : '';
    const joined = this.postGenerator(`${forms.join(' ')} ${sequel} `).replaceAll(PENDING, '');
    if (!joined.endsWith(`${sequel} `)) return undefined;
    const head = joined.slice(0, -sequel.length - 1);
    const [end, due] = meetsNext ? [next.start, head] : [last.end, head.trimEnd()];
    const written = text.slice(start, end);
    if (comparable(due) === comparable(written)) return undefined;
    return { start, end, text: withGapsOf(written, due) };
  }
}
