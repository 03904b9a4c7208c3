import { ESCAPE, SUPERBLANK, UNIT_TEXT } from '../stream/blanks.js';
import type { Unit } from '../stream/unit.js';
import { Lemma } from './lemma.js';
import type { Speller, Spelling } from './spelling.js';

const BLANK_THEN_UNIT = new RegExp(
  String.raw`([^\\^[]*(?:(?:${ESCAPE}|${SUPERBLANK})[^\\^[]*)*)\^(${UNIT_TEXT})\$`,
  'gsy',
);

/**
 * A word of a chunk, which becomes a unit only in postchunk. A list costs less than arrays for the
 * one or two that most chunks have.
 */
export class Member {
  next: Member | undefined = undefined;

  constructor(
    readonly blank: string,
    readonly lemma: Lemma,
    readonly suffix: Spelling,
  ) {}

  static parse(blank: string, text: string, speller: Speller): Member {
    const firstTag = text.indexOf('<');
    const end = firstTag < 0 ? text.length : firstTag;
    return new Member(blank, new Lemma(text.slice(0, end)), speller.spell(text.slice(end)));
  }

  get text(): string {
    return this.lemma.text + this.suffix.text;
  }
}

/** What stands between a chunk's braces. */
export class ChunkBody {
  first: Member | undefined = undefined;
  /** What follows the last whole unit. */
  trailing = '';
  private last: Member | undefined = undefined;

  static parse(text: string, speller: Speller): ChunkBody {
    const body = new ChunkBody();
    let end = 0;
    for (const match of text.matchAll(BLANK_THEN_UNIT)) {
      end += match[0].length;
      body.add(Member.parse(match[1], match[2], speller));
    }
    body.trailing = text.slice(end);
    return body;
  }

  add(member: Member): this {
    if (this.last === undefined) this.first = member;
    else this.last.next = member;
    this.last = member;
    return this;
  }

  get text(): string {
    let text = '';
    for (let member = this.first; member !== undefined; member = member.next) {
      text += `${member.blank}^${member.text}$`;
    }
    return text + this.trailing;
  }
}

/** A chunk on its way from one level of transfer to the next. It is spelt only if someone looks. */
export class Chunk implements Unit {
  owner: object | undefined = undefined;
  facts: unknown = undefined;
  glossaryNote: object | undefined = undefined;
  isOneWord = false;

  /** @param head The name and the tags. */
  constructor(
    readonly head: Unit,
    readonly body: ChunkBody,
  ) {}

  get text(): string {
    return `${this.head.text}{${this.body.text}}`;
  }
}
