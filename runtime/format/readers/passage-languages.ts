import type { FormatOptions } from '../../stream/format.js';
import type { Languages } from '../../text/languages.js';
import { attributesOf, withAttributes, type ElementTraits } from './vocabulary.js';

/** Reads the tags that name a language, and makes them name the target where text is translated. */
export class PassageLanguages {
  private known: Languages | undefined;

  constructor(private readonly options: Pick<FormatOptions, 'languages'>) {}

  get languages(): Languages | undefined {
    return (this.known ??= this.options.languages);
  }

  /** The language that a start tag names. */
  namedIn(tag: string, { languageAttribute }: ElementTraits): string | undefined {
    if (languageAttribute === undefined || !/lang/i.test(tag)) return undefined;
    const attributes = attributesOf(tag.toLowerCase());
    const values = languageAttribute
      .toLowerCase()
      .split(' ')
      .map((name) => attributes.get(name));
    // A template may fill the language in.
    return values.find((value) => value !== undefined && /^[a-z]{2,3}([-_]|$)/.test(value));
  }

  /** What a document calls its own language is the source, even if its template had another. */
  takeAsSource(language: string): void {
    this.known = this.languages?.withSources([language]);
  }

  isForeign(language: string): boolean {
    return this.languages?.isForeign(language) ?? false;
  }

  /** Office programs want a region, and OpenDocument wants it in an attribute of its own. */
  retagged(tag: string, traits: ElementTraits, form: 'plain' | 'regional'): string {
    const { languages } = this;
    if (languages === undefined) return tag;
    const target = form === 'plain' ? languages.target : languages.regionalTarget;
    const [language, region = 'none'] = target.split('-');
    const name = traits.regionAttribute === undefined ? target : language;
    const named = withAttributes(tag, traits.languageAttribute, () => name);
    return withAttributes(named, traits.regionAttribute, () => region);
  }
}
