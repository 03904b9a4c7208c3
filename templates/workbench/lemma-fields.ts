import type { Choice, Language, LemmaDraft } from '../../runtime/workbench/protocol.js';
import type { LemmaProposal } from '../../runtime/workbench/protocol.js';
import { byId, element } from '../demo/dom.js';
import { faint, Region } from './view.js';

const CATEGORY_NAMES = new Map([
  ['n', 'noun'],
  ['np', 'proper noun'],
  ['adj', 'adjective'],
  ['adv', 'adverb'],
  ['vblex', 'verb'],
  ['pr', 'preposition'],
  ['prn', 'pronoun'],
  ['det', 'determiner'],
  ['num', 'numeral'],
  ['ij', 'interjection'],
]);

function categoryOption(tag: string): HTMLOptionElement {
  return new Option(CATEGORY_NAMES.has(tag) ? `${tag} (${CATEGORY_NAMES.get(tag)})` : tag, tag);
}

/** One language's half of the form. What the user has not picked, the server suggests. */
export class LemmaFields {
  readonly lemma: HTMLInputElement;
  private readonly form: HTMLInputElement;
  private readonly category: Region;
  private readonly head: Region;
  private readonly choices: Region;
  private picked: Omit<LemmaDraft, 'lemma'> = {};
  /** The form is a word of the text, which says nothing of a lemma that the user types instead. */
  private isGuessed = false;

  constructor(
    private readonly language: Language,
    onChange: () => void,
  ) {
    this.lemma = byId(`${language}-lemma`);
    this.form = byId(`${language}-form`);
    this.category = new Region(`${language}-category`);
    this.head = new Region(`${language}-head`);
    this.choices = new Region(`${language}-choices`);
    const on = (field: HTMLElement, pick: (value: string) => Partial<LemmaDraft>): void => {
      field.oninput = ({ target }) => {
        this.picked = { ...this.picked, ...pick((target as HTMLInputElement).value) };
        onChange();
      };
    };
    on(this.lemma, () => {
      if (this.isGuessed) this.form.value = '';
      this.isGuessed = false;
      return { choice: undefined, headWords: undefined };
    });
    on(this.form, () => {
      this.isGuessed = false;
      return { choice: undefined };
    });
    on(this.category.element, (category) => ({ category, choice: undefined }));
    on(this.head.element, (count) => ({ headWords: Number(count), choice: undefined }));
    on(this.choices.element, (choice) => ({ choice }));
  }

  get draft(): LemmaDraft {
    return { ...this.picked, lemma: this.lemma.value, form: this.form.value || undefined };
  }

  reset({ lemma, form = '', ...picked }: LemmaDraft): void {
    this.isGuessed = lemma === '' && form !== '';
    this.form.value = form;
    this.lemma.value = lemma;
    this.picked = picked;
    this.choices.show('waiting', () => [faint('Reading the dictionary…')]);
  }

  show({ draft, categories, choices }: LemmaProposal): void {
    if (this.lemma.value === '') this.lemma.value = draft.lemma;
    const words = draft.lemma.split(' ');
    this.category.show(categories, () => categories.map(categoryOption));
    this.head.show(words, () => words.map((word, index) => new Option(word, String(index + 1))));
    Object.assign(this.category.element, { value: draft.category });
    Object.assign(this.head.element, { value: String(draft.headWords) });
    this.head.element.parentElement?.toggleAttribute('hidden', words.length === 1);
    const hint =
      draft.lemma === ''
        ? 'Type the lemma.'
        : `No paradigm ${draft.form ? 'gives this form' : 'fits this ending'}.`;
    this.choices.show([choices, hint], () =>
      choices.length > 0 ? choices.map((choice) => this.drawChoice(choice)) : [faint(hint)],
    );
    for (const radio of this.choices.element.querySelectorAll('input')) {
      radio.checked = radio.value === draft.choice;
    }
  }

  private drawChoice({ id, label, tags, reason, forms }: Choice): HTMLElement {
    const drawn = forms.map(({ surface, tags }) =>
      element('span', {}, [surface, ' ', element('small', {}, [tags])]),
    );
    return element('label', {}, [
      element('input', { type: 'radio', name: `${this.language}-choice`, value: id }, []),
      element('b', {}, [label]),
      element('span', { className: 'tag' }, [` ${tags.join('.')} `]),
      reason,
      element('span', { className: 'forms' }, drawn),
    ]);
  }
}
