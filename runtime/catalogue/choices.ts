// The branches of a plural or a select are translated in their sentence, since the words around
// them may have to agree. What all the translations share then moves out of the branches again.

import { ATOM, Untranslatable, type Atoms, type Choice } from './atoms.js';

const MOST_SENTENCES = 256;

/** How many words all the texts start with. Each keeps at least one for itself. */
function sharedStart(
  texts: readonly (readonly string[])[],
  isMovable: (word: string) => boolean,
): number {
  let count = 0;
  const [first] = texts;
  const isShared = (words: readonly string[]): boolean =>
    count < words.length - 1 && words[count] === first[count];
  while (texts.every(isShared) && isMovable(first[count])) count++;
  return count;
}

export class ChoiceTranslator {
  private sentences = 0;

  constructor(
    private readonly atoms: Atoms,
    private readonly translateSentence: (text: string) => string,
  ) {}

  translate(message: string): string {
    return this.nameNumbers(this.translateEach(message), undefined);
  }

  private choiceAt(character: string): Choice | undefined {
    const atom = this.atoms.get(character);
    return 'frames' in atom ? atom : undefined;
  }

  private translateEach(message: string): string {
    const character = message.match(ATOM)?.find((each) => this.choiceAt(each));
    const choice = character && this.choiceAt(character);
    if (!choice) {
      if (++this.sentences <= MOST_SENTENCES) return this.translateSentence(message);
      throw new Untranslatable(`its choices make more than ${MOST_SENTENCES} sentences`);
    }
    const [before, after] = message.split(character);
    const inside = (text: string): string =>
      choice.number === undefined
        ? text
        : text.replaceAll('#', () => this.atoms.add({ blank: '#', isText: true, of: '' }));
    const whole = choice.branches.map((branch) =>
      this.translateEach(inside(before) + branch + inside(after)),
    );
    const words = whole.map((text) =>
      text.split(/(\s|[.,:;!?]+(?=\s|$))/).filter((word) => word !== ''),
    );
    const isMovable = (word: string): boolean =>
      (word.match(ATOM) ?? []).every((each) => {
        const atom = this.atoms.get(each);
        return !('name' in atom) && (atom.of === undefined || atom.of !== choice.number);
      });
    const start = before === '' ? 0 : sharedStart(words, isMovable);
    const end =
      after === ''
        ? 0
        : sharedStart(
            words.map((each) => each.slice(start).reverse()),
            isMovable,
          );
    const branches = words.map((each) => each.slice(start, each.length - end).join(''));
    const [first] = words;
    return (
      first.slice(0, start).join('') +
      this.atoms.add({ ...choice, branches }) +
      first.slice(first.length - end).join('')
    );
  }

  /** A `#` means the number of the nearest plural around it, and that may have become another. */
  private nameNumbers(message: string, nearest: string | undefined): string {
    return message.replace(ATOM, (character) => {
      const atom = this.atoms.get(character);
      if ('frames' in atom) {
        const branches = atom.branches.map((branch) => this.nameNumbers(branch, atom.number));
        return this.atoms.add({ ...atom, branches });
      }
      if (atom.of === undefined || atom.of === (nearest ?? '')) return character;
      if (atom.of.includes('offset:')) throw new Untranslatable('its "#" would lose its offset');
      return this.atoms.add({ word: atom.of || "'#'", isText: true });
    });
  }
}
