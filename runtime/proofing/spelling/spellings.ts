import { anyOf, type Language } from '../language.js';

/** What a language's `spellings` tell the speller, as of Catalan's `l·l`. */
export class Spellings {
  private readonly variants: RegExp;
  /** Each standard spelling, with what is typed by those who do not know that it is due. */
  private readonly plainer: (readonly [standard: string, plain: string])[];

  constructor(private readonly language: Language) {
    this.variants = new RegExp(anyOf(Object.keys(language.spellings)), 'gu');
    this.plainer = [...new Set(Object.values(language.spellings))].flatMap((standard) => {
      const letters = standard.replace(/\P{L}/gu, '');
      const plain = new Set([letters, letters.replace(/(.)\1/gu, '$1')]);
      return [...plain]
        .filter((each) => each !== '' && each !== standard)
        .map((each) => [standard, each] as const);
    });
  }

  /** A dictionary also reads variants, such as `ŀl`, which must not be suggested. */
  standard(form: string): string {
    return form.replace(this.variants, (variant) => this.language.spellings[variant]);
  }

  /** `typed` with a standard spelling at each place where one may have been left out. */
  *restored(typed: string): Iterable<string> {
    for (const [standard, plain] of this.plainer) {
      for (let at = typed.indexOf(plain); at >= 0; at = typed.indexOf(plain, at + 1)) {
        yield typed.slice(0, at) + standard + typed.slice(at + plain.length);
      }
    }
  }
}
