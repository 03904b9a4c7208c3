import { withCaseOf } from '../word.js';
import { anyOf, type Language } from '../language.js';

/** A text as the dictionary wants it, and the way back to what was written. */
export interface CleanText {
  /** Each run of white space is one space, or one line feed if it held a line's end. */
  readonly text: string;
  /** For each place in `text`, its end included, the offset in the input. */
  readonly offsets: readonly number[];
}

const SPACE = '[\\s\\p{Cc}\\uFEFF]';
const INVISIBLE = '[\\u00AD\\u200B\\u2060]';
const IRREGULAR = `(?<space>${SPACE}{2,}|(?! )${SPACE})|(?<invisible>${INVISIBLE}+)|(?<apostrophe>(?<=[\\p{L}\\p{M}])[’ʼ´](?=[\\p{L}\\p{N}“"«]))|\\p{L}\\p{M}{1,8}`;
const PARAGRAPH_BREAK = /(?:\r\n|\r(?!\n)|\n)[^\S\r\n]*[\r\n]|[\f\0\u2029]/g;

export class TextCleaner {
  private readonly irregular: RegExp;
  private readonly spellings: ReadonlyMap<string, string>;

  constructor({ spellings }: Language) {
    this.spellings = new Map(Object.entries(spellings));
    const spelling = `(?<=[\\p{L}\\p{M}])(?<spelling>${anyOf(Object.keys(spellings))})(?=\\p{L})`;
    this.irregular = new RegExp(`${spelling}|${IRREGULAR}`, 'giu');
  }

  /** An empty line, a form feed or a NUL ends a paragraph. */
  *paragraphs(input: string): Generator<CleanText> {
    let start = 0;
    for (const { index } of input.matchAll(PARAGRAPH_BREAK)) {
      yield this.clean(input.slice(start, index), start);
      start = index;
    }
    yield this.clean(input.slice(start), start);
  }

  private clean(written: string, base: number): CleanText {
    const pieces: string[] = [];
    const offsets: number[] = [];
    let done = 0;
    const copyUpTo = (end: number): void => {
      pieces.push(written.slice(done, end));
      while (done < end) offsets.push(base + done++);
    };
    for (const match of written.matchAll(this.irregular)) {
      copyUpTo(match.index);
      const regular = this.regular(match);
      pieces.push(regular);
      for (let unit = 0; unit < regular.length; unit++) offsets.push(base + done);
      done += match[0].length;
    }
    copyUpTo(written.length);
    offsets.push(base + done);
    return { text: pieces.join(''), offsets };
  }

  private regular({ 0: text, groups = {} }: RegExpMatchArray): string {
    if (groups.space !== undefined) return /[\r\n]/.test(text) ? '\n' : ' ';
    if (groups.invisible !== undefined) return '';
    if (groups.apostrophe !== undefined) return "'";
    if (groups.spelling === undefined) return text.normalize();
    // In "el.La" the full stop ends a sentence.
    if (/^\p{Ll}.*\p{Lu}/u.test(text)) return text;
    return withCaseOf(text, this.spellings.get(text.toLowerCase()) ?? text);
  }
}
