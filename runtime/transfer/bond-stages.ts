import { BRACKETED_TEXT, ESCAPE, SUPERBLANK } from '../stream/blanks.js';
import type { Batch } from '../stream/batch.js';
import type { StreamWriter, UnitStage } from '../stream/stage.js';

/** An escape, a word-bound blank with its content in the group, or a superblank. */
const BLANK_TOKEN = new RegExp(
  String.raw`${ESCAPE}|\[\[(${BRACKETED_TEXT})\]\]|${SUPERBLANK}`,
  'gs',
);
const CLOSING = '[[/]]';

function mayHoldBond(blank: string): boolean {
  return blank.length > 1 && blank.includes('[[');
}

/** The index of the first blank that may hold a bond, or else the length of the batch. */
function firstWithBond({ blanks, length }: Batch): number {
  let index = 0;
  while (index < length && !mayHoldBond(blanks[index])) index++;
  return index;
}

/** The reference drops all escapes here, also those without which the blank would fall apart. */
function marksIn(content: string): string[] {
  return content
    .replace(/\\(.)/gs, (escape, character: string) =>
      /[[\]\\]/.test(character) ? escape : character,
    )
    .split(';')
    .map((mark) => mark.replace(/^ +|(?<! ) +$/g, ''));
}

/** `apertium-wblank-attach`: gives each word of `[[a]]…[[/]]` a word-bound blank of its own. */
export class BondAttacher implements UnitStage {
  readonly reads = 'units';
  private readonly marks = new Set<string>();
  /** The marks that each open span added. */
  private spans: string[][] = [];
  private bond = '';

  constructor(private readonly out: StreamWriter) {}

  process(batch: Batch): void {
    const { blanks, length } = batch;
    for (let index = this.bond === '' ? firstWithBond(batch) : 0; index < length; index++) {
      const blank = mayHoldBond(blanks[index]) ? this.takeSpans(blanks[index]) : blanks[index];
      blanks[index] = blank + this.bond;
    }
    this.out.batch(batch);
  }

  finish(tail: string): void {
    this.out.text(this.takeSpans(tail));
    this.marks.clear();
    this.spans = [];
    this.bond = '';
  }

  private takeSpans(blank: string): string {
    const rest = blank.replace(BLANK_TOKEN, (token, content: string | undefined) => {
      if (content === undefined) return token;
      if (token === CLOSING) this.spans.pop()?.forEach((mark) => this.marks.delete(mark));
      else this.open(marksIn(content));
      return '';
    });
    this.bond = this.marks.size === 0 ? '' : `[[${[...this.marks].join('; ')}]]`;
    return rest;
  }

  private open(marks: readonly string[]): void {
    const added = marks.filter((mark) => mark !== '' && !this.marks.has(mark));
    for (const mark of added) this.marks.add(mark);
    this.spans.push(added);
  }
}

function holdsBond(blank: string): boolean {
  return [...blank.matchAll(BLANK_TOKEN)].some((token) => token[1] !== undefined);
}

/** `apertium-wblank-detach`: closes each word-bound blank after its word. */
export class BondDetacher implements UnitStage {
  readonly reads = 'units';

  constructor(private readonly out: StreamWriter) {}

  process(batch: Batch): void {
    const { blanks, units, length } = batch;
    if (firstWithBond(batch) === length) return this.out.batch(batch);
    for (let index = 0; index < length; index++) {
      const blank = blanks[index];
      this.out.unit(blank, units[index]);
      if (mayHoldBond(blank) && holdsBond(blank)) this.out.blank(CLOSING);
    }
  }

  finish(tail: string): void {
    this.out.text(tail);
  }
}
