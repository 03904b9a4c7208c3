import { GENDERS, NUMBERS, tagAmong, type Reading } from './reading.js';
import type { Form, Vocabulary } from './vocabulary.js';

/** The tags of a form that will do where another is asked for. */
const SUBSTITUTES = new Map(
  Object.entries({
    m: ['mf'],
    f: ['mf'],
    mf: ['m'],
    GD: ['m', 'mf'],
    sg: ['sp'],
    pl: ['sp'],
    sp: ['sg'],
    ND: ['sg', 'sp'],
  }),
);

function fit({ tags }: Form, wanted: readonly string[]): number {
  let points = -tags.length;
  for (const tag of wanted) {
    if (tags.includes(tag)) points += 20;
    else if (SUBSTITUTES.get(tag)?.some((each) => tags.includes(each))) points += 15;
  }
  return points;
}

function bestFit(model: Form, forms: readonly Form[], wanted: readonly string[]): Form {
  let best = model;
  let most = fit(model, wanted);
  for (const form of forms) {
    const points = fit(form, wanted);
    if (points <= most) continue;
    best = form;
    most = points;
  }
  return best;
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
  private paradigm: readonly Form[] | undefined = undefined;

  /** `model` is the word itself where the dictionary has it, and else the form that it is like. */
  constructor(
    private readonly word: string,
    readonly model: Form,
    private readonly vocabulary: Vocabulary,
  ) {}

  private get forms(): readonly Form[] {
    const { lemma, tags } = this.model;
    return (this.paradigm ??= this.vocabulary.formsOf({ lemma, tags: [tags[0]], joined: '' }));
  }

  /** A verb has too many forms to list unless it must, and no gender or number of its own. */
  private get isVerb(): boolean {
    return this.model.tags[0] === 'vblex';
  }

  /** A word that is written in one gender or in the plural, and not as its lemma, stays so. */
  private get isLemma(): boolean {
    return this.model.surface.replace('~', '') === this.model.lemma;
  }

  get genders(): string[] {
    const genders: string[] = [];
    if (this.isVerb) return genders;
    for (const { tags } of this.isLemma || this.model.tags[0] !== 'n' ? this.forms : [this.model]) {
      const gender = tagAmong(tags, GENDERS);
      if (gender !== undefined && !genders.includes(gender)) genders.push(gender);
    }
    return genders;
  }

  get fixedNumber(): string | undefined {
    const isPluralOnly = this.forms.every(({ tags }) => tagAmong(tags, NUMBERS) === 'pl');
    return isPluralOnly || (!this.isLemma && this.model.tags.includes('pl')) ? 'pl' : undefined;
  }

  spell({ tags, joined }: Pick<Reading, 'tags' | 'joined'>): string {
    const { lemma, surface } = this.model;
    const exact =
      joined !== '' || this.isVerb ? this.vocabulary.formsOf({ lemma, tags, joined }) : [];
    const form =
      (joined !== '' && exact.at(0)) ||
      bestFit(this.model, exact.length > 0 ? exact : this.forms, tags);
    const written = surface.replace('~', '');
    return this.word === written ? form.surface : byAnalogy(this.word, written, form.surface);
  }
}
