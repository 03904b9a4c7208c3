import type { Unit } from '../stream/unit.js';
import type { Text } from './attributes.js';
import type { ChunkBody } from './chunk.js';
import type { Form } from './form.js';
import type { Forms } from './forms.js';
import { NO_CLASS } from './word-class.js';

/** What a stage works out once for each distinct word or chunk head. */
export class Entry {
  /** What is written when no rule changes it, once that has happened. */
  unchanged: Unit | undefined = undefined;

  constructor(
    readonly wordClass: number,
    readonly sl: Form,
    readonly tl: Form,
    readonly ref: Form,
    /** The length of the tags that a bilingual dictionary copied without translating. */
    readonly queueLength = 0,
    /** A word with a word-bound blank has an entry of its own. */
    readonly bond = '',
  ) {}
}

/** A word or chunk as one rule sees and changes it. A chunk's head is its `tl`. */
export class Word {
  sl: Form;
  tl: Form;
  ref: Form;
  /** The word-bound blank. */
  bond: string;

  constructor(
    readonly entry: Entry,
    readonly body: ChunkBody | undefined,
  ) {
    this.sl = entry.sl;
    this.tl = entry.tl;
    this.ref = entry.ref;
    this.bond = entry.bond;
  }

  /** Stands at every position past the last word: all its clips are empty. */
  static missing({ missing }: Forms): Word {
    return new Word(new Entry(NO_CLASS, missing, missing, missing), undefined);
  }

  /** The body with its braces. */
  get braced(): Text {
    return this.body === undefined ? '' : `{${this.body.text}}`;
  }

  /** A chunk's clip `chcontent`. */
  get content(): Text {
    return this.tl.tail.content || this.braced;
  }

  /** A chunk's head for the clips `lem` and `lemh`, which run on into the body if it has no tag. */
  get named(): Form {
    const { tl } = this;
    if (tl.tail.text !== '' || this.body === undefined) return tl;
    return tl.tail.forms.of(tl.lemma.text + this.braced);
  }
}
