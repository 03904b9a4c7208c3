import type { StreamWriter } from '../stream/stage.js';
import type { Unit } from '../stream/unit.js';
import type { Text } from './attributes.js';
import type { Form } from './form.js';
import type { Lemma } from './lemma.js';
import { Speller, type Suffix } from './speller.js';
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
export class RuleOutput {
  readonly speller = new Speller();
  readonly stream: StreamOutput;
  /** How many words the rule matched; in postchunk, how many the chunk has. */
  wordCount = 0;
  /** In the reference's first level, an `<mlu>` keeps bonds from variables until the next `<lu>`. */
  isAfterMultiword = false;
  private readonly blanks: string[] = [];
  private blankCount = 0;
  private blanksTaken = 0;

  constructor(writer: StreamWriter) {
    this.stream = new StreamOutput(writer, this.speller.pool);
  }

  queueBlank(blank: string): void {
    this.blanks[this.blankCount++] = blank;
  }

  /** Ends a rule. The blanks that it did not write follow it, except for single spaces. */
  flushBlanks(): void {
    for (let index = this.blanksTaken; index < this.blankCount; index++) {
      if (this.blanks[index] !== ' ') this.stream.blank(this.blanks[index]);
    }
    this.blankCount = this.blanksTaken = 0;
  }

  /** `<b/>` outside `<out>`. The reference ignores `pos`: blanks keep their order. */
  peekBlank(): Text {
    return this.blanksTaken < this.blankCount ? this.blanks[this.blanksTaken] : ' ';
  }

  takeBlank(): Text {
    return this.blanksTaken < this.blankCount ? this.blanks[this.blanksTaken++] : ' ';
  }

  /** MorphTrans names a blank by the word before it. */
  peekBlankAfter(position: number): Text {
    return this.blanks[position - 1];
  }

  /** Leaves a space in its place, so that no format is written twice. */
  takeBlankAfter(position: number): Text {
    const blank = this.blanks[position - 1];
    this.blanks[position - 1] = ' ';
    return blank;
  }

  blank(): void {
    this.stream.blank(this.takeBlank());
  }

  text(raw: string): void {
    this.stream.text(raw);
  }

  unit(bond: string, ...pieces: string[]): void {
    const unit = this.speller.spell(pieces);
    if (unit === undefined) this.text(this.unitText(bond, pieces.join('')));
    else this.write(bond, unit);
  }

  /** A unit that starts with a word's lemma. */
  inflected(bond: string, lemma: Lemma, ...pieces: string[]): void {
    const unit = this.speller.spellAfter(lemma, pieces);
    if (unit === undefined) this.text(this.unitText(bond, lemma.text + pieces.join('')));
    else this.write(bond, unit);
  }

  /** The commonest kind of `inflected`. `rest` is mostly a queue, and so empty. */
  suffixed(bond: string, lemma: Lemma, suffix: Suffix, rest = ''): void {
    const unit = rest === '' ? this.speller.spellWhole(lemma, suffix) : undefined;
    if (unit === undefined) this.inflected(bond, lemma, suffix.text, rest);
    else this.write(bond, unit);
  }

  whole(bond: string, { lemma, tail }: Form): void {
    this.suffixed(bond, lemma, tail);
  }

  multiword(bond: string, ...members: string[]): void {
    const text = joinMembers(members);
    const unit = this.speller.unitOf(text);
    if (unit === undefined) this.text(this.unitText(bond, text));
    else this.write(bond, unit);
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

  open(...headPieces: string[]): void {
    const head = this.speller.spell(headPieces);
    if (head === undefined) this.text(`^${headPieces.join('')}{`);
    else this.stream.openChunk(head);
  }

  close(): void {
    this.stream.closeChunk();
  }

  /** Writes a new head with the clip `chcontent` of `chunk`. */
  withContent(chunk: Word, ...headPieces: string[]): void {
    if (chunk.tl.tail.content === '') this.withBody(chunk, ...headPieces);
    else this.text(`^${headPieces.join('')}${chunk.content}$`);
  }

  withBody(chunk: Word, ...headPieces: string[]): void {
    const head = this.speller.spell(headPieces);
    if (head === undefined) this.text(`^${headPieces.join('')}${chunk.braced}$`);
    else this.stream.chunk(head, chunk.body);
  }

  wholeChunk(chunk: Word): void {
    const { tl, body } = chunk;
    const head = this.speller.spellWhole(tl.lemma, tl.tail);
    if (head === undefined) this.text(`^${tl.text}${chunk.braced}$`);
    else this.stream.chunk(head, body);
  }

  private write(bond: string, unit: Unit): void {
    this.isAfterMultiword = false;
    if (bond !== '') this.stream.blank(bond);
    this.stream.unit(unit);
  }
}
