import { GENDERS, NUMBERS, tagAmong, tagsText, type Reading } from './reading.js';
import type { Form, Vocabulary } from './vocabulary.js';

/** The tags of a form that will do where another is asked for. */
const SUBSTITUTES: Readonly<Record<string, readonly string[]>> = {
  m: ['mf'],
  f: ['mf'],
  mf: ['m'],
  GD: ['m', 'mf'],
  sg: ['sp'],
  pl: ['sp'],
  sp: ['sg'],
  ND: ['sg', 'sp'],
};

function fit({ tags }: Form, wanted: readonly string[]): number {
  const has = (tag: string): boolean => tags.includes(tag);
  const points = wanted.map((tag) => (has(tag) ? 20 : SUBSTITUTES[tag]?.some(has) ? 15 : 0));
  return points.reduce((sum: number, each) => sum + each, -tags.length);
}

/** Changes the end of `word` as `model` changes into `form`. */
function byAnalogy(word: string, model: string, form: string): string {
  const [, wake, surface] = /^(~?)(.*)$/s.exec(form) ?? [];
  let shared = 0;
  while (shared < model.length && model[shared] === surface[shared]) shared++;
  const ending = model.slice(shared);
  if (!word.endsWith(ending)) return word;
  return wake + word.slice(0, word.length - ending.length) + surface.slice(shared);
}

/** One word of a term, which inflects as a word of the target dictionary does. */
export class Inflection {
  private readonly forms: readonly Form[];

  /** `model` is the word itself where the dictionary has it, and else the form that it is like. */
  constructor(
    private readonly word: string,
    readonly model: Form,
    private readonly vocabulary: Vocabulary,
  ) {
    this.forms = vocabulary.formsOf(model.lemma + tagsText(model.tags.slice(0, 1)));
  }

  /** A word that is written in one gender or in the plural, and not as its lemma, stays so. */
  private get isLemma(): boolean {
    return this.model.surface.replace('~', '') === this.model.lemma;
  }

  get genders(): string[] {
    const forms = this.isLemma || this.model.tags[0] !== 'n' ? this.forms : [this.model];
    return [...new Set(forms.flatMap(({ tags }) => tagAmong(tags, GENDERS) ?? []))];
  }

  get fixedNumber(): string | undefined {
    const isPluralOnly = this.forms.every(({ tags }) => tagAmong(tags, NUMBERS) === 'pl');
    return isPluralOnly || (!this.isLemma && this.model.tags.includes('pl')) ? 'pl' : undefined;
  }

  spell({ tags, joined }: Pick<Reading, 'tags' | 'joined'>): string {
    const { lemma, surface } = this.model;
    const [exact] = joined === '' ? [] : this.vocabulary.formsOf(lemma + tagsText(tags) + joined);
    const best = (one: Form, other: Form): Form =>
      fit(other, tags) > fit(one, tags) ? other : one;
    const form = exact ?? this.forms.reduce(best, this.model);
    const written = surface.replace('~', '');
    return this.word === written ? form.surface : byAnalogy(this.word, written, form.surface);
  }
}
