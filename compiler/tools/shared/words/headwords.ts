import type { Dictionary, Entry } from '../../../formalisms/shared/lexicon/model.js';
import { Outliner, type Lemma, type Outline, type SideName } from './outline.js';

export interface Headword extends Outline {
  readonly entry: Entry;
}

function keyOf({ head, tail }: Lemma, category: string): string {
  return `${category}\0${head}${tail}`;
}

/** The words on one side of a dictionary. */
export class WordList {
  readonly words: Headword[] = [];
  private readonly byLemma = new Map<string, Headword[]>();
  private readonly bySpelling = new Map<string, Headword[]>();
  private readonly byEntry = new Map<Entry, Headword>();

  constructor(
    dictionary: Dictionary,
    readonly outliner: Outliner,
  ) {
    for (const entry of dictionary.sections.flatMap(({ entries }) => entries)) {
      const outline = entry.attributes.i === 'yes' ? undefined : this.outliner.ofEntry(entry);
      if (outline === undefined) continue;
      const word = { ...outline, entry };
      const key = keyOf(word, word.tags[0]);
      this.words.push(word);
      this.byEntry.set(entry, word);
      this.byLemma.set(key, [...(this.byLemma.get(key) ?? []), word]);
    }
  }

  find(lemma: Lemma, category: string): readonly Headword[] {
    return this.byLemma.get(keyOf(lemma, category)) ?? [];
  }

  /** In lower case. */
  get lemmas(): string[] {
    return [...this.spellings().keys()];
  }

  /** The words of any part of speech that have this lemma, in whatever case. */
  spelt(lemma: string): readonly Headword[] {
    return this.spellings().get(lemma.toLowerCase()) ?? [];
  }

  private spellings(): Map<string, Headword[]> {
    if (this.bySpelling.size > 0) return this.bySpelling;
    for (const word of this.words) {
      const key = (word.head + word.tail).toLowerCase();
      if (!this.bySpelling.get(key)?.push(word)) this.bySpelling.set(key, [word]);
    }
    return this.bySpelling;
  }

  of(entry: Entry): Headword | undefined {
    return this.byEntry.get(entry);
  }
}

/** A dictionary's word lists, each made when first asked for. */
export class Headwords {
  private readonly lists: Partial<Record<SideName, WordList>> = {};
  private readonly outliners: Partial<Record<SideName, Outliner>> = {};

  constructor(private readonly dictionary: Dictionary) {}

  on(side: SideName): WordList {
    return (this.lists[side] ??= new WordList(this.dictionary, this.outliner(side)));
  }

  outliner(side: SideName): Outliner {
    return (this.outliners[side] ??= new Outliner(this.dictionary, side));
  }
}
