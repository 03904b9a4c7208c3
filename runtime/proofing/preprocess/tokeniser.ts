import { GUESSED, startsWithCapital, type Analysis, type Word } from '../word.js';
import { EntityFinder } from './entities.js';
import type { Language } from '../language.js';
import { splitEntry } from './split.js';
import type { WordFinder } from '../word-finder.js';

const LETTERS = /[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}]|·(?=\p{L})){0,1000}/uy;
const SYMBOL = /[.…]{1,20}|[!?]{1,20}|./suy;

const PUNCTUATION: readonly (readonly [RegExp, string])[] = [
  [/[.…!?;:]/, 'sent'],
  [/,/, 'cm'],
  [/[([{]/, 'lpar'],
  [/[)\]}]/, 'rpar'],
  [/[¿¡]/, 'lquest'],
  [/["'«»“”‘’]/, 'quot'],
  [/\p{Pd}/u, 'guio'],
  [/\p{Sc}|%/u, 'n mf sp'],
];

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function wordOf(form: string, start: number, kind: Word['kind'], tags: readonly string[]): Word {
  const analyses = tags.map((each): Analysis => ({ lemma: form, tags: each.split(' ') }));
  return { form, start, end: start + form.length, kind, analyses };
}

/** Cuts clean text into words. Their offsets are those of the clean text. */
export class Tokeniser {
  private readonly entities: EntityFinder;

  constructor(
    private readonly dictionary: WordFinder,
    private readonly language: Language,
  ) {
    this.entities = new EntityFinder(language);
  }

  *words(text: string): Generator<Word> {
    for (let start = 0; start < text.length;) {
      const isSpace = text[start] === ' ' || text[start] === '\n';
      const words = isSpace ? [] : this.wordsAt(text, start);
      yield* words;
      start = words.at(-1)?.end ?? start + 1;
    }
  }

  private wordsAt(text: string, start: number): Word[] {
    const formUpTo = (end: number): string => text.slice(start, end).replaceAll('\n', ' ');
    const letters = matchAt(LETTERS, text, start);
    const entity = this.entities.at(text, start);
    const entry = letters === undefined ? undefined : this.dictionary.longestAt(text, start);
    if (entity !== undefined && entity.end >= (entry?.end ?? start)) {
      return [wordOf(formUpTo(entity.end), start, entity.kind, [entity.tags])];
    }
    if (entry !== undefined) {
      return splitEntry(formUpTo(entry.end), start, entry.readings, this.language);
    }
    if (letters !== undefined) return [this.unknown(letters, start)];
    const symbol = matchAt(SYMBOL, text, start) ?? text[start];
    const tags = PUNCTUATION.find(([pattern]) => pattern.test(symbol))?.[1] ?? 'punct';
    return [wordOf(symbol, start, 'punctuation', [tags])];
  }

  private unknown(form: string, start: number): Word {
    if (startsWithCapital(form) || /[\p{Lu}\p{N}]/u.test(form)) {
      return wordOf(form, start, 'name', [`np mf sp ${GUESSED}`]);
    }
    const { guesses } = this.language;
    const ending = Object.keys(guesses)
      .filter((each) => form.endsWith(each))
      .reduce((longest, each) => (each.length > longest.length ? each : longest), '');
    const tags = (guesses[ending] ?? ['n mf sp']).map((each) => `${each} ${GUESSED}`);
    return wordOf(form, start, 'unknown', tags);
  }
}
