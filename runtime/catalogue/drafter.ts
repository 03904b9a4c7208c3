import type { MessageEvent } from '../api.js';
import type { ParagraphFilter } from '../format/paragraph/translate.js';
import type { FormatOptions } from '../stream/format.js';
import { hasLetter } from '../text/letters.js';
import { lineCounter } from '../text/lines.js';
import { Atoms, Untranslatable } from './atoms.js';
import { translateMessage, type MessageSyntax } from './message.js';
import { placeholdersIn } from './placeholders.js';

const LONGEST_MESSAGE = 100_000;

/** One message, as its format writes it. */
export interface Message extends MessageSyntax {
  /** Its text, with an atom for each piece of the format's own markup. */
  read(atoms: Atoms): string;
  /** Spells text in the format's notation. */
  readonly escape?: (text: string) => string;
}

export interface Place {
  /** Where the entry starts in the source file. */
  readonly offset: number;
  /** Its key, or its source text. */
  readonly id: string;
}

/** Drafts the messages of one catalogue, and tells the listeners what became of each. */
export class Drafter {
  private readonly lineOf: (offset: number) => number;
  /** The memory is asked for whole messages here, so the paragraphs need not ask it again. */
  private readonly filter: ParagraphFilter;

  constructor(
    source: string,
    filter: ParagraphFilter,
    readonly options: FormatOptions,
  ) {
    this.lineOf = lineCounter(source);
    this.filter = (stream) => filter(stream);
  }

  /** The translations of an entry's messages, in their format's notation: all of them, or none. */
  draft(place: Place, messages: readonly Message[]): string[] | undefined {
    try {
      const drafts = messages.map((message) => this.draftOne(message));
      this.tell(place, drafts.every(({ isRecalled }) => isRecalled) ? 'recalled' : 'translated');
      return drafts.map(({ text }) => text);
    } catch (cause) {
      if (!(cause instanceof Untranslatable)) throw cause;
      this.tell(place, 'skipped', cause.message);
      return undefined;
    }
  }

  tell({ offset, id }: Place, outcome: MessageEvent['outcome'], reason?: string): void {
    const { onMessage } = this.options;
    if (onMessage === undefined) return;
    const event = { line: this.lineOf(offset), id, outcome };
    onMessage(reason === undefined ? event : { ...event, reason });
  }

  private draftOne(message: Message): { text: string; isRecalled: boolean } {
    const atoms = new Atoms();
    const source = message.read(atoms);
    if (source.length > LONGEST_MESSAGE)
      throw new Untranslatable(`it is longer than ${LONGEST_MESSAGE} characters`);
    const recalled = this.recall(source, atoms, message);
    const translated = recalled ?? translateMessage(source, atoms, this.filter, message);
    const record = this.options.segments?.record;
    if (record && hasLetter(source))
      record(atoms.spell(source).trim(), atoms.spell(translated).trim());
    return { text: atoms.spell(translated, message.escape), isRecalled: recalled !== undefined };
  }

  /** A remembered translation counts only if it has the message's placeholders and markup. */
  private recall(source: string, atoms: Atoms, { isFormat = false }: Message): string | undefined {
    const known = this.options.segments?.get(atoms.spell(source));
    if (known === undefined) return undefined;
    let target = atoms.text(known);
    for (const [character] of source.matchAll(/[\ue000-\uf8ff]/g)) {
      const markup = atoms.spell(character);
      if (!target.includes(markup)) return undefined;
      target = target.replace(markup, character);
    }
    const fillers = (text: string): string =>
      placeholdersIn(text, isFormat)
        .filter((each) => /^[%$]|^\{+\w*\}/.test(each))
        .map((each) => each.replace(/^%\d+\$/, '%'))
        .sort()
        .join();
    if (fillers(target) !== fillers(source)) return undefined;
    return (
      source.slice(0, source.length - source.trimStart().length) +
      target +
      source.slice(source.trimEnd().length)
    );
  }
}
