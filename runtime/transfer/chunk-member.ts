import { isAlphanumeric, toUpper } from '../text/characters.js';
import type { Forms } from './forms.js';
import type { Tail } from './tail.js';
import { NO_CLASS } from './word-class.js';
import { Entry } from './word.js';

const ESCAPE_OR_TAG = /\\.|<[^>]*>/gs;
const LINK = /^<\d/;
const MOST_LINKED = 32;

/** Puts a chunk's tags in the place of the numbered ones, such as `<3>`. */
function link(text: string, chunkTail: Tail): string {
  const chunkTags = chunkTail.text.match(ESCAPE_OR_TAG)?.filter((tag) => tag[0] === '<') ?? [];
  return text.replace(ESCAPE_OR_TAG, (tag) =>
    LINK.test(tag) ? (chunkTags[parseInt(tag.slice(1), 10) - 1] ?? '') : tag,
  );
}

/** The indexes of the characters that are neither escaped nor in a tag. */
function plainIndexes(text: string): number[] {
  const indexes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '\\') index++;
    else if (text[index] === '<') index = Math.max(index, text.indexOf('>', index));
    else indexes.push(index);
  }
  return indexes;
}

function upperAt(text: string, indexes: readonly number[]): string {
  const characters = text.split('');
  for (const index of indexes) {
    characters[index] = String.fromCharCode(toUpper(text.charCodeAt(index)));
  }
  return characters.join('');
}

/** A distinct word inside chunks, with what their tags and case have made of it. */
export class ChunkMember {
  private readonly hasLinks: boolean;
  private readonly chunkTails: Tail[] = [];
  private readonly entries: Entry[] = [];
  private capitalisedMember: ChunkMember | null | undefined = undefined;
  private upperMember: ChunkMember | undefined = undefined;

  constructor(
    private readonly text: string,
    private readonly forms: Forms,
  ) {
    this.hasLinks = /<\d/.test(text);
  }

  /** Null if it has no letter or digit, which leaves the capital to the next word. */
  get capitalised(): ChunkMember | null {
    if (this.capitalisedMember === undefined) {
      const { text } = this;
      const first = plainIndexes(text).find((index) => isAlphanumeric(text.charCodeAt(index)));
      this.capitalisedMember = first === undefined ? null : this.withUpper([first]);
    }
    return this.capitalisedMember;
  }

  get upper(): ChunkMember {
    return (this.upperMember ??= this.withUpper(plainIndexes(this.text)));
  }

  /** This word in a chunk with the given tags. */
  linkedTo(chunkTail: Tail): Entry {
    const key = this.hasLinks ? chunkTail : this.forms.empty.tail;
    const index = this.chunkTails.indexOf(key);
    return index >= 0 ? this.entries[index] : this.learn(key);
  }

  private learn(chunkTail: Tail): Entry {
    if (this.entries.length >= MOST_LINKED) this.entries.length = this.chunkTails.length = 0;
    const form = this.forms.parse(this.hasLinks ? link(this.text, chunkTail) : this.text);
    const entry = new Entry(NO_CLASS, form, form, form);
    this.chunkTails.push(chunkTail);
    this.entries.push(entry);
    return entry;
  }

  private withUpper(indexes: readonly number[]): ChunkMember {
    const text = upperAt(this.text, indexes);
    return text === this.text ? this : new ChunkMember(text, this.forms);
  }
}
