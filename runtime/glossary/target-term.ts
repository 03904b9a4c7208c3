import { Inflection } from './inflection.js';
import { GENDERS, headAmong, NUMBERS, tagAmong, type Reading } from './reading.js';
import type { Form, Vocabulary } from './vocabulary.js';

/** What a term becomes, as one part of speech. */
export class TargetTerm {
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
    const agreeing = {
      tags: reading.tags.filter((tag) => [...GENDERS, ...NUMBERS].includes(tag)),
      joined: '',
    };
    const spelt = this.words.map((word, index) => {
      const inflection = this.inflections[index];
      return inflection?.spell(inflection === this.head ? reading : agreeing) ?? word;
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

/** The forms of a part of speech that `word` is. Those of which it is the lemma come first. */
function formsAs(word: string, partOfSpeech: string, vocabulary: Vocabulary): Form[] {
  const rank = ({ lemma, tags }: Form): number =>
    (lemma === word ? 0 : 4) + (tags.includes('inf') ? 0 : 2) + (tags.includes('f') ? 1 : 0);
  return vocabulary
    .formsSpelt(word)
    .filter(
      ({ lemma, tags }) => tags[0] === partOfSpeech && (partOfSpeech !== 'vblex' || lemma === word),
    )
    .sort((one, other) => rank(one) - rank(other));
}

/** The term with all that the dictionary knows of it as this part of speech, if it knows its head. */
export function inflectingTerm(
  target: string,
  like: string | undefined,
  partOfSpeech: string,
  vocabulary: Vocabulary,
): TargetTerm | undefined {
  const words = target.split(' ');
  const lookUp = (word: string, tag: string): Form[] => formsAs(word, tag, vocabulary);
  const known = words.map((word) => lookUp(word, partOfSpeech));
  const adjectives = words.map((word) =>
    words.length > 1 && partOfSpeech === 'n' ? lookUp(word, 'adj') : [],
  );
  const [model] = like === undefined ? [] : lookUp(like, partOfSpeech);
  const isUnknown = (word: string): boolean => vocabulary.formsSpelt(word).length === 0;
  const candidates = known.map((forms, index) => {
    if (model !== undefined && (words.length === 1 || isUnknown(words[index]))) return [model];
    return forms;
  });
  const index = headAmong(candidates, (each) => adjectives[each]?.length > 0);
  // Only adjectives stand before a head: "de pago" is no noun, and "poner fin" is no adjective.
  if (
    index < 0 ||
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
  const hasFixedGender = words.length > 1 && partOfSpeech === 'n' && gender !== undefined;
  return new TargetTerm(
    words,
    partOfSpeech,
    hasFixedGender ? [gender] : head.genders,
    inflections,
    head,
  );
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
