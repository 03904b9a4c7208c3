import type { Unit } from '../stream/unit.js';
import type { Text } from './attributes.js';
import { Chunk, ChunkBody, Member } from './chunk.js';
import type { Form } from './form.js';
import type { Lemma } from './lemma.js';
import type { Spelling } from './spelling.js';
import { StreamOutput } from './stream-output.js';
import type { Word } from './word.js';

/** Under `-n` a word's text starts with its own bond and `^`. */
export function spellUnit(bond: string, text: string): string {
  return text.startsWith('[[') ? `${text}$` : `${bond}^${text}$`;
}

function joinMembers(members: readonly string[]): string {
  let text = '';
  for (const member of members) {
    text += text === '' || member === '' || member.startsWith('#') ? member : `+${member}`;
  }
  return text;
}

/** What generated rules write to, with the blanks that stood between their words. */
export class RuleOutput extends StreamOutput {
  /** How many words the rule matched; in postchunk, how many the chunk has. */
  wordCount = 0;
  /** In the reference's first level, an `<mlu>` keeps bonds from variables until the next `<lu>`. */
  isAfterMultiword = false;
  /** The rule's blanks are those from `nextBlank` up to `blanksEnd`. */
  private blanks: string[] = [];
  private nextBlank = 0;
  private blanksEnd = 0;

  /** Starts a rule over `count` words. `blanks[start]` is the one before the first. */
  begin(blanks: string[], start: number, count: number): void {
    this.blanks = blanks;
    this.nextBlank = start + 1;
    this.blanksEnd = start + count;
    this.wordCount = count;
  }

  /** The blanks that the rule did not write follow it, except for single spaces. */
  end(): void {
    while (this.nextBlank < this.blanksEnd) {
      const blank = this.blanks[this.nextBlank++];
      if (blank !== ' ') this.pendingBlank += blank;
    }
  }

  /** `<b/>` outside `<out>`. The reference ignores `pos`: blanks keep their order. */
  peekBlank(): Text {
    return this.nextBlank < this.blanksEnd ? this.blanks[this.nextBlank] : ' ';
  }

  takeBlank(): Text {
    return this.nextBlank < this.blanksEnd ? this.blanks[this.nextBlank++] : ' ';
  }

  /** MorphTrans names a blank by the word before it. */
  peekBlankAfter(position: number): Text {
    return this.blanks[this.blanksEnd - this.wordCount + position];
  }

  /** Leaves a space in its place, so that no format is written twice. */
  takeBlankAfter(position: number): Text {
    const blank = this.peekBlankAfter(position);
    this.blanks[this.blanksEnd - this.wordCount + position] = ' ';
    return blank;
  }

  blank(): void {
    this.pendingBlank += this.nextBlank < this.blanksEnd ? this.blanks[this.nextBlank++] : ' ';
  }

  /** An `<lu>`. Its text may well be several units, as in `a$ ^b`. */
  unit(bond: string, spelling: Spelling): void {
    if (spelling.words === undefined) spelling.words = this.wordsOf(spelling);
    if (spelling.words === null) return this.text(this.unitText(bond, spelling.text));
    this.isAfterMultiword = false;
    this.pendingBlank += bond;
    this.putAll(spelling.words);
  }

  /** A unit that starts with a word's lemma. */
  word(bond: string, lemma: Lemma, suffix: Spelling): void {
    this.isAfterMultiword = false;
    if (lemma.isPlain && suffix.isPlain) this.putWord(bond, lemma, suffix);
    else this.unit(bond, this.speller.spell(lemma.text + suffix.text));
  }

  /** A unit that is made of variables alone. */
  stored(bond: string, text: string): void {
    const parts = this.speller.partsOf(text);
    if (parts === undefined) this.unit(bond, this.speller.spell(text));
    else this.word(bond, parts.lemma, parts.suffix);
  }

  /** `word` after some variables, which are mostly empty. */
  prefixed(bond: string, prefix: string, lemma: Lemma, suffix: Spelling): void {
    if (prefix === '') this.word(bond, lemma, suffix);
    else this.unit(bond, this.speller.spell(prefix + lemma.text + suffix.text));
  }

  /** The commonest kind of `word`: the clip `lemh`, and a run of the same word's tags. */
  inflected(bond: string, form: Form, run: number): void {
    this.word(bond, form.lemma.head, form.run(run));
  }

  whole(bond: string, form: Form): void {
    this.word(bond, form.lemma, form.tail.spelling);
  }

  multiword(bond: string, ...members: string[]): void {
    this.unit(bond, this.speller.spell(joinMembers(members)));
    this.isAfterMultiword = true;
  }

  unitText(bond: string, text: string): Text {
    this.isAfterMultiword = false;
    return text === '' ? '' : spellUnit(bond, text);
  }

  multiwordText(bond: string, ...members: string[]): Text {
    const text = this.unitText(bond, joinMembers(members));
    this.isAfterMultiword = true;
    return text;
  }

  open(spelling: Spelling): void {
    const { head } = spelling;
    if (head === undefined) this.text(`^${spelling.text}{`);
    else this.openChunk(head);
  }

  /** Writes a new head with the clip `chcontent` of `chunk`. */
  withContent(chunk: Word, spelling: Spelling): void {
    if (chunk.tl.tail.content === '') this.withBody(chunk, spelling);
    else this.text(`^${spelling.text}${chunk.content}$`);
  }

  withBody(chunk: Word, spelling: Spelling): void {
    const { head } = spelling;
    if (head === undefined) this.text(`^${spelling.text}${chunk.braced}$`);
    else this.putChunk(head, chunk.body);
  }

  wholeChunk(chunk: Word): void {
    const { tl, entry } = chunk;
    if (tl === entry.tl && entry.unchanged !== undefined) {
      return this.putChunk(entry.unchanged, chunk.body);
    }
    const { lemma, tail } = tl;
    if (!lemma.isPlain || !tail.spelling.isPlain)
      return this.withBody(chunk, this.speller.spell(tl.text));
    const head = lemma.unitWith(tail.spelling);
    if (tl === entry.tl) entry.unchanged = head;
    this.putChunk(head, chunk.body);
  }

  /** Interchunk also passes plain units, which have no body. */
  putChunk(head: Unit, body: ChunkBody | undefined): void {
    this.put(body === undefined ? head : new Chunk(head, body));
  }

  private wordsOf({ text, isPlain }: Spelling): ChunkBody | null {
    if (text === '' || text.startsWith('[[')) return null;
    if (isPlain) return new ChunkBody().add(Member.parse('', text, this.speller));
    return this.wholeWordsIn(`^${text}$`);
  }
}
