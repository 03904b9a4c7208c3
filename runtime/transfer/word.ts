import type { Unit } from '../stream/unit.js';
import type { Text } from './attributes.js';
import type { ChunkBody } from './chunk.js';
import type { Form } from './form.js';
import type { Forms } from './forms.js';
import { NO_CLASS } from './word-class.js';

/** What a stage works out once for each distinct word or chunk head. */
export class Entry {
  /** What is written when no rule matches, once that has happened. */
  unmatched: Unit | undefined = undefined;
  /** The length of the tags that a bilingual dictionary copied without translating. */
  queueLength = 0;

  constructor(
    readonly wordClass: number,
    readonly sl: Form,
    readonly tl: Form,
    readonly ref: Form,
  ) {}
}

/** A word or chunk in the stream, as rules see and change it. A chunk's head is its `tl`. */
export class Word {
  sl: Form;
  tl: Form;
  ref: Form;

  constructor(
    readonly entry: Entry,
    readonly blank: string,
    /** The word-bound blank. */
    readonly bond: string,
    readonly body: ChunkBody | undefined,
  ) {
    this.sl = entry.sl;
    this.tl = entry.tl;
    this.ref = entry.ref;
  }

  /** Stands at every position past the last word: all its clips are empty. */
  static missing({ missing }: Forms): Word {
    return new Word(new Entry(NO_CLASS, missing, missing, missing), '', '', undefined);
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
    const { tail, lemma } = this.tl;
    if (tail.text !== '' || this.body === undefined) return this.tl;
    return tail.forms.of(lemma.text + this.braced);
  }

  undoEdits(): void {
    this.sl = this.entry.sl;
    this.tl = this.entry.tl;
    this.ref = this.entry.ref;
  }
}

/** A rule's words, counted from 1. In postchunk, 0 is the chunk. */
export type Words = readonly Word[];
