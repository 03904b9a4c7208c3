import { categoryOf } from '../categories.js';
import type { Word } from '../word.js';
import type { Language } from '../language.js';

/** Longer runs are cut, so that no grammar's work grows with the text. */
const LONGEST_SENTENCE = 250;

const FULL_STOP = /^[.…!?]+$/;
const CLOSER = /^["'»”’)\]]$/;
const OPENER = /^[\p{Lu}\p{N}"'«“‘([¿¡\p{Pd}]/u;

/** A line that ends so has only been wrapped. */
function awaitsMore({ form, analyses }: Word): boolean {
  const leading = ['preposition', 'determiner', 'conjunction'];
  return (
    form === ',' ||
    analyses.some(({ tags }) => tags[0] !== 'num' && leading.includes(categoryOf(tags)))
  );
}

function endsBefore(words: readonly Word[], next: Word, text: string, language: Language): boolean {
  const last = words[words.length - 1];
  const gap = text.slice(last.end, next.start);
  if (next.start < last.end) return false;
  if (words.length >= LONGEST_SENTENCE) return true;
  if (gap === '' && (CLOSER.test(next.form) || FULL_STOP.test(next.form))) return false;
  const closing = words.findLast(({ form }) => !CLOSER.test(form)) ?? last;
  if (closing === last && last.form === '.') return true;
  if (!OPENER.test(next.form)) return false;
  if (closing.kind === 'abbreviation') {
    return language.closingAbbreviations.includes(closing.form.toLowerCase());
  }
  return FULL_STOP.test(closing.form) || (gap === '\n' && !awaitsMore(last));
}

/** Groups the words of a paragraph, whose clean text is `text`. */
export function* sentencesOf(
  words: Iterable<Word>,
  text: string,
  language: Language,
): Generator<Word[]> {
  let sentence: Word[] = [];
  for (const word of words) {
    if (sentence.length > 0 && endsBefore(sentence, word, text, language)) {
      yield sentence;
      sentence = [];
    }
    sentence.push(word);
  }
  if (sentence.length > 0) yield sentence;
}
