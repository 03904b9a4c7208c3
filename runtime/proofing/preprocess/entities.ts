import type { Word } from '../word.js';
import { anyOf, type Language } from '../language.js';

/** A token that is known by its shape. */
export interface Entity {
  readonly end: number;
  readonly kind: Word['kind'];
  readonly tags: string;
}

type Shape = readonly [pattern: RegExp, kind: Word['kind'], tags: string];

const WORD_END = '(?![\\p{L}\\p{N}])';
const HOST = '(?:[\\p{L}\\p{N}·-]{1,63}\\.){1,8}';
const PATH = '[^\\s<>"«»“”]{0,2000}[\\p{L}\\p{N}/=]';
const ADDRESS = `(?:https?://|ftp://|www\\.)${PATH}|[\\p{L}\\p{N}._+·-]{1,64}@${HOST}\\p{L}{2,24}|${HOST}(?:com|org|net|edu|cat)(?:/${PATH})?${WORD_END}|[@#][\\p{L}_][\\p{L}\\p{N}_]*`;
const FIGURES = '\\d+(?:[.,:]\\d+){0,20}';

function datePattern({ months, dateLinks }: Language): string {
  const link = `\\s${anyOf(dateLinks)}`;
  const spelt = `[0-3]?\\d${link}${anyOf(months)}(?:${link}\\d{4})?`;
  return `(?:${spelt}|\\d{4}-\\d\\d-\\d\\d|\\d\\d?([/.-])\\d\\d?\\1(?:\\d{4}|\\d\\d))${WORD_END}`;
}

function sticky(source: string, flags = 'iuy'): RegExp {
  return new RegExp(source, flags);
}

/** Finds addresses, dates, numbers, abbreviations and initials. */
export class EntityFinder {
  private readonly shapes: readonly Shape[];
  private readonly abbreviation: RegExp;

  constructor(private readonly language: Language) {
    this.abbreviation = sticky(anyOf(Object.keys(language.abbreviations)));
    this.shapes = [
      [sticky(ADDRESS), 'address', 'web'],
      [sticky(datePattern(language)), 'date', 'date'],
      [sticky(`\\d+\\.?${anyOf(language.ordinals)}${WORD_END}`), 'number', 'adj ord mf sp'],
      [sticky(`${FIGURES}(?:\\s?%|${WORD_END})`), 'number', 'num'],
      [sticky('(?:\\p{Lu}\\.){2,10}|\\p{Lu}\\.(?= \\p{Lu})', 'uy'), 'abbreviation', 'np mf sp'],
    ];
  }

  at(text: string, start: number): Entity | undefined {
    for (const [pattern, kind, tags] of this.shapes) {
      pattern.lastIndex = start;
      if (pattern.test(text)) return { end: pattern.lastIndex, kind, tags };
    }
    this.abbreviation.lastIndex = start;
    const form = this.abbreviation.exec(text)?.[0];
    const tags = form && this.language.abbreviations[form.toLowerCase()];
    return tags ? { end: start + form.length, kind: 'abbreviation', tags } : undefined;
  }
}
