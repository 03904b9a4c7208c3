/** What the dictionary's own words suggest about a new one. */
import type { Inflection } from '../../shared/words/inflections.js';
import { likelihoods } from '../../shared/words/likelihood.js';
import type { SourceLookUp } from '../../shared/words/look-up.js';
import { tagsOfForm, type Lemma } from '../../shared/words/outline.js';

const LONGEST_ENDING = 8;
/** A form fits so many paradigms that one word which ends alike is weak evidence. */
const CAUTION = 4;
const PREPOSITION = 'pr';

export function isVerb(category: string): boolean {
  return category.startsWith('v');
}

function stemOf(head: string, { ending }: Inflection): string {
  return head.slice(0, head.length - ending.length);
}

/** Whether a lemma has `form`, if it inflects so. The rest of a multiword may be left out. */
export function hasForm(
  { head, tail }: Lemma,
  inflection: Inflection,
  form: string,
  analyser: SourceLookUp,
): boolean {
  const inflected = (
    tail && form.endsWith(tail) ? form.slice(0, -tail.length) : form
  ).toLowerCase();
  const stem = stemOf(head, inflection).toLowerCase();
  if (!inflected.startsWith(stem)) return false;
  const { paradigm } = inflection;
  const ending = inflected.slice(stem.length);
  return paradigm === undefined ? ending === '' : analyser.inflect(paradigm, ending).length > 0;
}

/** The likeliest lemma of a form that was met in a text, with its part of speech. */
export function guessLemma(
  form: string,
  inflections: readonly Inflection[],
  analyser: SourceLookUp,
): { lemma: string; category: string } | undefined {
  const cuts = Array.from(
    { length: Math.min(form.length, LONGEST_ENDING) },
    (_, size) => form.length - size,
  );
  const guesses = inflections.flatMap((inflection) =>
    cuts.flatMap((cut) => {
      const { paradigm, tags, examples } = inflection;
      const [lemma, ending] = [form.slice(0, cut) + inflection.ending, form.slice(cut)];
      if (!hasForm({ head: lemma, tail: '' }, inflection, form, analyser)) return [];
      // Of a word with many forms, each one is met more rarely.
      const weight = 1 / Math.max(2, analyser.sizeOf(paradigm ?? ''));
      const forms = examples.map((each) => stemOf(each, inflection) + ending);
      return { lemma, category: tags[0], examples: forms, weight };
    }),
  );
  const chances = likelihoods(form, guesses, CAUTION).map(
    (chance, index) => chance * guesses[index].weight,
  );
  return guesses[chances.indexOf(Math.max(...chances))];
}

/** The parts of speech under which the analyser knows a word as a lemma. */
export function categoriesOfLemma(word: string, analyser: SourceLookUp): string[] {
  const readings = analyser.whole(word).map(({ output }) => output);
  return readings.filter((each) => each.startsWith(`${word}<`)).map((each) => tagsOfForm(each)[0]);
}

/** A multiword inflects at a verb that it begins with, or else before its first preposition. */
export function guessHeadWords(
  words: readonly string[],
  category: string | undefined,
  analyser: SourceLookUp,
): number {
  const first = category === undefined ? categoriesOfLemma(words[0], analyser) : [category];
  if (first.length > 0 && first.every(isVerb)) return 1;
  const preposition = words.findIndex((word) =>
    analyser.whole(word).some(({ output }) => tagsOfForm(output)[0] === PREPOSITION),
  );
  return preposition > 0 ? preposition : words.length;
}
