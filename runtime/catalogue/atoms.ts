// A message is handled as a string in which one private-use character stands for each thing that
// is not text. So a format can escape the text without touching its own markup.

import type { SentencePart } from '../format/sentence.js';

const FIRST = 0xe000;
const LAST = 0xf8ff;
export const ATOM = /[\ue000-\uf8ff]/g;

/** A choice among texts, such as an ICU plural. `frames` stand before, between and after them. */
export interface Choice {
  readonly frames: readonly string[];
  readonly branches: readonly string[];
  /** In a plural: how to name its number where `#` would mean another. */
  readonly number?: string;
}

export type Atom = (Exclude<SentencePart, { readonly text: string }> | Choice) & {
  /** True for a piece of the message's own text, which its format escapes as it does the rest. */
  readonly isText?: boolean;
  /** True for a placeholder that takes its argument by its order, such as `%s`. */
  readonly isOrdered?: boolean;
  /** For `#`: the plural whose number it is. */
  readonly of?: string;
};

/** A message that cannot be translated safely. Its text completes "skipped, because …". */
export class Untranslatable extends Error {}

export function markupOf(atom: Exclude<Atom, Choice>): string {
  return 'word' in atom
    ? atom.word
    : 'blank' in atom
      ? atom.blank
      : 'open' in atom
        ? atom.open
        : atom.close;
}

/** The atoms of one message. */
export class Atoms {
  private readonly atoms: Atom[] = [];

  get isEmpty(): boolean {
    return this.atoms.length === 0;
  }

  get hasChoices(): boolean {
    return this.atoms.some((atom) => 'frames' in atom);
  }

  add(atom: Atom): string {
    if (FIRST + this.atoms.length > LAST) throw new Untranslatable('it has too many placeholders');
    return String.fromCharCode(FIRST + this.atoms.push(atom) - 1);
  }

  get(character: string): Atom {
    return this.atoms[character.charCodeAt(0) - FIRST];
  }

  /** All text must pass here, because it may have private-use characters of its own, or a NUL. */
  text(text: string): string {
    if (!/[\0\ue000-\uf8ff]/.test(text)) return text;
    return text.replace(/[\0\ue000-\uf8ff]/g, (word) => this.add({ word, isText: true }));
  }

  /** The message in the notation of its format. */
  spell(message: string, escape: (text: string) => string = String): string {
    if (this.isEmpty) return message && escape(message);
    let spelt = '';
    for (let start = 0; start < message.length;) {
      const length = message.slice(start).search(ATOM);
      const end = length < 0 ? message.length : start + length;
      if (end > start) spelt += escape(message.slice(start, end));
      if (end < message.length) spelt += this.spellAtom(this.get(message[end]), escape);
      start = end + 1;
    }
    return spelt;
  }

  private spellAtom(atom: Atom, escape: (text: string) => string): string {
    if ('frames' in atom) {
      const frames = atom.frames.map((frame) => (atom.isText ? this.spell(frame, escape) : frame));
      return frames
        .map((frame, index) => frame + this.spell(atom.branches[index] ?? '', escape))
        .join('');
    }
    const markup = markupOf(atom);
    if (!atom.isText) return markup;
    return markup.length === 1 ? escape(markup) : this.spell(markup, escape);
  }
}
