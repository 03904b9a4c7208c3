import { Inflection } from './inflection.js';
import { GENDERS, headAmong, NUMBERS, tagAmong, type Reading } from './reading.js';
import type { Form, Vocabulary } from './vocabulary.js';

/** What a term becomes, as one part of speech. */
export class TargetTerm {
  /** The made-up lemma under which it travels, once it has one. */
  lemma: string | undefined = undefined;

  /** @param inflections By word: the head's, and those of the adjectives that agree with it. */
  constructor(
    readonly words: readonly string[],
    readonly partOfSpeech: string,
    readonly genders: readonly string[],
    private readonly inflections: readonly (Inflection | undefined)[] = [],
    private readonly head?: Inflection,
  ) {}

  /** The tags that transfer gets, given the source's and those of the pair's own translation. */
  tagsFor(source: readonly string[], usual: readonly string[] | undefined): string[] {
    const [, ...given] = usual ?? source;
    if (this.partOfSpeech === 'vblex') return ['vblex', ...given.filter((tag) => tag !== 'pron')];
    const sourceNumber = tagAmong(source, NUMBERS)?.replace('sp', 'ND');
    const number = this.head?.fixedNumber ?? sourceNumber ?? tagAmong(given, NUMBERS);
    const others = given.filter((tag) => !GENDERS.includes(tag) && !NUMBERS.includes(tag));
    const gender = this.genderFor(tagAmong(source, GENDERS), tagAmong(given, GENDERS));
    return [this.partOfSpeech, gender, number, ...others].filter((tag) => tag !== undefined);
  }

  spell(reading: Reading): string {
    const spelt = this.words.map((word, index) => {
      const inflection = this.inflections[index];
      if (inflection === undefined || inflection === this.head)
        return inflection?.spell(reading) ?? word;
      const tags = reading.tags.filter((tag) => GENDERS.includes(tag) || NUMBERS.includes(tag));
      return inflection.spell({ tags, joined: '' });
    });
    return spelt.join(' ');
  }

  /** `GD` leaves the gender for the transfer rules to decide. */
  private genderFor(source: string | undefined, usual: string | undefined): string | undefined {
    const { genders } = this;
    if (genders.length < 2) return genders.at(0);
    if (source !== undefined) return genders.includes(source) ? source : 'GD';
    if (usual === 'GD') return usual;
    return this.partOfSpeech === 'n' ? tagAmong(this.head?.model.tags ?? [], GENDERS) : undefined;
  }
}

/** A word, and all that the dictionary spells so. */
interface Spelling {
  readonly word: string;
  readonly forms: readonly Form[];
}

/** The forms of a part of speech that `word` is. Those of which it is the lemma come first. */
function formsAs({ word, forms }: Spelling, partOfSpeech: string): Form[] {
  const rank = ({ lemma, tags }: Form): number =>
    (lemma === word ? 0 : 4) + (tags.includes('inf') ? 0 : 2) + (tags.includes('f') ? 1 : 0);
  return forms
    .filter(
      ({ lemma, tags }) => tags[0] === partOfSpeech && (partOfSpeech !== 'vblex' || lemma === word),
    )
    .sort((one, other) => rank(one) - rank(other));
}

/** The term with all that the dictionary knows of it as this part of speech, if it knows its head. */
function inflectingTerm(
  spellings: readonly Spelling[],
  like: Spelling | undefined,
  partOfSpeech: string,
  vocabulary: Vocabulary,
): TargetTerm | undefined {
  const model = like && formsAs(like, partOfSpeech).at(0);
  const isPhrase = spellings.length > 1;
  const candidates = spellings.map((each) =>
    model && (!isPhrase || each.forms.length === 0) ? [model] : formsAs(each, partOfSpeech),
  );
  if (candidates.every((forms) => forms.length === 0)) return undefined;
  const words = spellings.map(({ word }) => word);
  if (!isPhrase) {
    const only = new Inflection(words[0], candidates[0][0], vocabulary);
    return new TargetTerm(words, partOfSpeech, only.genders, [only], only);
  }
  const adjectives = spellings.map((each) => (partOfSpeech === 'n' ? formsAs(each, 'adj') : []));
  const index = headAmong(candidates, (each) => adjectives[each]?.length > 0);
  // Only adjectives stand before a head: "de pago" is no noun, and "poner fin" is no adjective.
  if (
    adjectives.slice(0, index).some((forms, each) => forms.length + candidates[each].length === 0)
  ) {
    return undefined;
  }
  const head = new Inflection(words[index], candidates[index][0], vocabulary);
  const inflections = words.map((_, each) => (each === index ? head : undefined));
  for (const step of head.genders.length > 0 ? [-1, 1] : []) {
    for (let each = index + step; adjectives[each]?.length > 0; each += step) {
      inflections[each] = new Inflection(words[each], adjectives[each][0], vocabulary);
    }
  }
  const gender = tagAmong(head.model.tags, GENDERS);
  const hasFixedGender = partOfSpeech === 'n' && gender !== undefined;
  return new TargetTerm(
    words,
    partOfSpeech,
    hasFixedGender ? [gender] : head.genders,
    inflections,
    head,
  );
}

/** The term as each of these parts of speech that the dictionary can inflect it as. */
export function inflectingTerms(
  target: string,
  like: string | undefined,
  partsOfSpeech: readonly string[],
  vocabulary: Vocabulary,
): TargetTerm[] {
  const spell = (word: string): Spelling => ({ word, forms: vocabulary.formsSpelt(word) });
  const spellings = target.split(' ').map(spell);
  const model = like === undefined ? undefined : spell(like);
  return partsOfSpeech
    .map((tag) => inflectingTerm(spellings, model, tag, vocabulary))
    .filter((term) => term !== undefined);
}

/** A term that never changes. As a noun it is masculine, where the language has such a gender. */
export function termAsWritten(
  target: string,
  partOfSpeech: string,
  vocabulary: Vocabulary,
): TargetTerm {
  const hasGender = partOfSpeech === 'n' && vocabulary.hasTag('m');
  return new TargetTerm([target], partOfSpeech, hasGender ? ['m'] : []);
}
