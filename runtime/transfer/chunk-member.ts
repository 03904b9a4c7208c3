import type { Unit } from '../stream/unit.js';
import { isAlphanumeric, toUpper } from '../text/characters.js';
import { Form } from './form.js';
import type { Forms } from './forms.js';
import type { Lemma } from './lemma.js';
import type { Speller } from './speller.js';
import { linkTags, type Tail } from './tail.js';

/** The first index from `start` on of a character that is neither escaped nor in a tag. */
function nextPlain(text: string, start: number): number {
  let index = start;
  while (text[index] === '\\' || text[index] === '<') {
    index = text[index] === '<' ? Math.max(index, text.indexOf('>', index)) + 1 : index + 2;
  }
  return index;
}

function upperAt(text: string, index: number): string {
  return String.fromCharCode(toUpper(text.charCodeAt(index)));
}

function withAllUpper(text: string): string {
  let upper = '';
  let start = 0;
  for (let index; (index = nextPlain(text, start)) < text.length; start = index + 1) {
    upper += text.slice(start, index) + upperAt(text, index);
  }
  return upper + text.slice(start);
}

/** Undefined if the word has no letter or digit, which leaves the capital to the next word. */
function withFirstUpper(text: string): string | undefined {
  for (let index = nextPlain(text, 0); index < text.length; index = nextPlain(text, index + 1)) {
    if (!isAlphanumeric(text.charCodeAt(index))) continue;
    return text.slice(0, index) + upperAt(text, index) + text.slice(index + 1);
  }
  return undefined;
}

/** A distinct word inside chunks, with what their tags and case make of it. */
export class ChunkMember {
  /** A word-bound blank that a rule wrote inside the unit, as in `^[[t:b:1]]cat<n>$`. */
  readonly innerBond: string;
  private readonly hasLinks: boolean;
  /** The last chunk's tags, and what they made of the word. */
  private chunkTail: Tail | undefined = undefined;
  private form: Form;
  private unit: Unit | undefined = undefined;
  private readonly lemma: Lemma;
  private readonly tail: Tail;
  /** Whether the tail starts at an escaped `<`, and so cannot be linked by itself. */
  private readonly isMiscut: boolean;
  private capitalisedMember: ChunkMember | null | undefined = undefined;
  private upperMember: ChunkMember | undefined = undefined;

  constructor(
    private readonly text: string,
    forms: Forms,
  ) {
    this.innerBond = text.includes(']]') ? text.slice(0, text.lastIndexOf(']]') + 2) : '';
    this.form = forms.parse(text);
    this.lemma = this.form.lemma;
    this.tail = this.form.tail;
    this.hasLinks = this.tail.hasLinks;
    this.isMiscut = text.includes('\\<');
  }

  /** Null if it has no letter or digit. */
  get capitalised(): ChunkMember | null {
    if (this.capitalisedMember === undefined) {
      const text = withFirstUpper(this.text);
      this.capitalisedMember = text === undefined ? null : this.spelt(text);
    }
    return this.capitalisedMember;
  }

  get upper(): ChunkMember {
    return (this.upperMember ??= this.spelt(withAllUpper(this.text)));
  }

  get withoutInnerBond(): ChunkMember {
    return this.innerBond === '' ? this : this.spelt(this.text.slice(this.innerBond.length));
  }

  /** This word in a chunk with the given tags. */
  linkedTo(chunkTail: Tail): Form {
    if (this.hasLinks && chunkTail !== this.chunkTail) {
      this.chunkTail = chunkTail;
      this.form = this.link(chunkTail);
      this.unit = undefined;
    }
    return this.form;
  }

  /** The unit of `linkedTo`. */
  unitIn(chunkTail: Tail, speller: Speller): Unit | undefined {
    const form = this.linkedTo(chunkTail);
    return (this.unit ??= speller.spellWhole(form.lemma, form.tail));
  }

  private link(chunkTail: Tail): Form {
    const { tail } = this;
    const linked = tail.linked(chunkTail);
    if (linked.isProper && !this.isMiscut) return new Form(this.lemma, linked);
    return tail.forms.of(linkTags(this.text, chunkTail.text));
  }

  private spelt(text: string): ChunkMember {
    return text === this.text ? this : new ChunkMember(text, this.tail.forms);
  }
}
