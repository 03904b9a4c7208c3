// Dictionary entries, and their counterparts in the pair's other dictionaries.

import type { Span } from '../../core/editor/support.js';
import type { Dictionary, Entry } from '../../formalisms/shared/lexicon/model.js';
import { readDictionary } from '../../formalisms/shared/lexicon/read.js';
import { unlessFaulty } from '../shared/faults.js';
import { Headwords, type Headword } from '../shared/words/headwords.js';
import { agrees, type Outline, type SideName } from '../shared/words/outline.js';
import { contains, type Document } from './document.js';
import type { Library } from './library.js';

export interface Wordbook {
  readonly document: Document;
  readonly model: Dictionary;
  readonly headwords: Headwords;
}

/** Where an entry's word should be in another dictionary, and what is there. */
export interface Counterpart {
  readonly word: Outline;
  readonly book: Wordbook;
  /** In a bilingual dictionary, the side that the word is on. */
  readonly side?: SideName;
  readonly found: readonly Headword[];
}

const SIDES = ['left', 'right'] as const;

export function spanOfEntry({ offset, length }: Entry): Span {
  return { start: offset, end: offset + length };
}

export class Entries {
  private readonly books = new Map<string, Wordbook>();

  constructor(private readonly library: Library) {}

  /** Undefined for another kind of file, and for one that is not well formed. */
  bookOf(document: Document): Wordbook | undefined {
    const { path, source } = document;
    if (this.library.documents.registry.sourceKindOf(path)?.name !== 'dictionary') return undefined;
    const last = this.books.get(path);
    if (last?.document === document) return last;
    let isSound = true;
    const model = unlessFaulty(() => readDictionary(source, () => (isSound = false), last?.model));
    const book = model && { document, model, headwords: new Headwords(model) };
    if (book && isSound) this.books.set(path, book);
    return book;
  }

  entryAt(document: Document, offset: number): [Wordbook, Entry] | undefined {
    const book = this.bookOf(document);
    const entry = book?.model.sections
      .map(({ entries }) => entries.find((each) => contains(spanOfEntry(each), offset)))
      .find(Boolean);
    return book && entry && [book, entry];
  }

  async counterpartsOf({ document, headwords }: Wordbook, entry: Entry): Promise<Counterpart[]> {
    const { path } = document;
    const counterparts = new Map<string, Counterpart>();
    const add = (word: Outline | undefined, other: string, key: string, side?: SideName): void => {
      const book = word && this.bookAt(other);
      if (word === undefined || book === undefined) return;
      const namesakes = book.headwords.on(side ?? 'right').find(word, word.tags[0]);
      const agreeing = namesakes.filter(({ tags }) => agrees(tags, word.tags));
      // Tags that only transfer resolves, such as GD, agree with nothing.
      const found = agreeing.length > 0 ? agreeing : namesakes;
      counterparts.set(`${other} ${key}`, { word, book, side, found });
    };
    const pairs = await this.library.pairsOf(path);
    for (const bridge of pairs.flatMap(({ bridges }) => bridges)) {
      for (const side of SIDES) {
        if (bridge.bilingual === path) {
          const word = headwords.outliner(side).ofEntry(entry);
          for (const other of bridge[side]) add(word, other, side);
        } else if (bridge[side].includes(path)) {
          add(headwords.outliner('right').ofEntry(entry), bridge.bilingual, side, side);
        }
      }
    }
    return [...counterparts.values()];
  }

  private bookAt(path: string): Wordbook | undefined {
    const document = this.library.documents.get(path);
    return document && this.bookOf(document);
  }
}
