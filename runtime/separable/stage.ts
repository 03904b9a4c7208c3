import { TranslationError } from '../errors.js';
import type { Batch } from '../stream/batch.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo, UnitPool } from '../stream/unit.js';
import { shareBlanks, type Joint, type Placing } from './blanks.js';
import type { UnitLayout } from './layouts.js';
import { Recogniser, type Front } from './recogniser.js';
import { rewrite } from './rewrite.js';
import { SeparableRules } from './rules.js';

/** Under `-r`: how often rules may apply in a row without reaching a further unit of the text. */
const MAX_REWRITES = 1000;
const CACHE_SIZE = 1 << 12;
const JOINTS: Readonly<Record<string, Joint>> = { '': 'kept', _: 'spaced', '-': 'joined' };

export interface SeparableOptions {
  readonly file: string;
  readonly tags: readonly string[];
  /** False under `-w`. */
  readonly copiesCase: boolean;
  /** `-r`: rules also apply to what rules wrote. */
  readonly repeats: boolean;
  /** Whether a unit that a rule leaves as it is keeps its own word-bound blank. */
  readonly keepsBonds: boolean;
  readonly layout: UnitLayout;
}

interface Word {
  /** A copy, to hand on. */
  readonly unit: Unit;
  readonly fields: readonly string[];
  /** Where the rules stand when they start at this word. */
  readonly opening: Front;
  /** Where they stood when they last went on into this word, and where that led. */
  before: Front;
  after: Front;
}

interface Replacement {
  readonly words: readonly Word[];
  readonly placings: readonly Placing[];
}

/** Joins and splits separable multiwords, as `lsx-proc` does: left to right, longest match first. */
export class SeparableStage implements UnitStage {
  readonly reads = 'units';
  private readonly rules: SeparableRules;
  private readonly recogniser: Recogniser;
  private readonly memo = new UnitMemo((text): Word => {
    const { recogniser } = this;
    const fields = this.options.layout.fieldsOf(text);
    const opening = recogniser.afterUnit(recogniser.start, fields);
    return { unit: new Unit(text), fields, opening, before: recogniser.start, after: opening };
  });
  private readonly loaded: Word[] = [];
  private readonly written = new UnitPool(CACHE_SIZE);
  private readonly replacements = new BoundedCache<string, Replacement>(CACHE_SIZE);

  // What has been read and not written, from `position` on. `tail` follows the last word.
  private words: Word[] = [];
  private blanks: string[] = [];
  private tail = '';
  private position = 0;

  /** The number of words at `position` that rules wrote, and of rewrites since the text gave one. */
  private rewrittenWords = 0;
  private rewrites = 0;

  constructor(
    private readonly context: StageContext,
    private readonly options: SeparableOptions,
  ) {
    this.rules = new SeparableRules(context.tables, options.tags);
    this.recogniser = new Recogniser(this.rules);
  }

  process(batch: Batch): void {
    const { loaded } = this;
    const { blanks, length } = batch;
    this.memo.ofAll(batch, loaded);
    for (let index = 0; index < length; index++) {
      this.words.push(loaded[index]);
      this.blanks.push(index === 0 ? this.tail + blanks[0] : blanks[index]);
    }
    this.tail = '';
    this.advance(false);
  }

  finish(tail: string): void {
    this.advance(true);
    this.context.out.text(this.tail + tail);
    this.tail = '';
    this.rewrites = 0;
  }

  private advance(isAtEnd: boolean): void {
    const { words, blanks } = this;
    const { out } = this.context;
    while (this.position < words.length) {
      const word = words[this.position];
      const length = word.opening === this.recogniser.dead ? 0 : this.matchLength(isAtEnd);
      if (length === undefined) break;
      if (length > 0) {
        this.replace(length);
      } else {
        out.unit(blanks[this.position++], word.unit);
        if (this.rewrittenWords > 0) this.rewrittenWords--;
      }
    }
    this.words = words.slice(this.position);
    this.blanks = blanks.slice(this.position);
    this.position = 0;
  }

  /** The number of words in the longest match, or undefined if words yet to come may change it. */
  private matchLength(isAtEnd: boolean): number | undefined {
    const { words, position, recogniser } = this;
    let longest = 0;
    let front = words[position].opening;
    for (let next = position + 1; front !== recogniser.dead; next++) {
      if (front.accepts) longest = next - position;
      if (next === words.length) return isAtEnd ? longest : undefined;
      const word = words[next];
      if (word.before !== front) {
        word.after = recogniser.afterUnit(front, word.fields);
        word.before = front;
      }
      front = word.after;
    }
    return longest;
  }

  private replace(length: number): void {
    const { position } = this;
    const { out, trace } = this.context;
    const read = this.words.slice(position, position + length);
    const { words, placings } = this.replacementFor(read);
    const { before, after } = shareBlanks(this.blanks.slice(position, position + length), placings);
    const { file, repeats } = this.options;
    trace?.({ rule: 'multiword', file, line: 0, subject: show(read), detail: show(words) });
    if (position + length === this.words.length) this.tail = after + this.tail;
    else this.blanks[position + length] = after + this.blanks[position + length];
    if (repeats) {
      this.countRewrite(read, words.length);
      this.words.splice(position, length, ...words);
      this.blanks.splice(position, length, ...before);
    } else {
      words.forEach((word, index) => out.unit(before[index], word.unit));
      this.position += length;
    }
  }

  private countRewrite(read: readonly Word[], writtenCount: number): void {
    this.rewrites = read.length > this.rewrittenWords ? 0 : this.rewrites + 1;
    this.rewrittenWords = Math.max(0, this.rewrittenWords - read.length) + writtenCount;
    if (this.rewrites <= MAX_REWRITES) return;
    throw new TranslationError(
      `The rules of ${this.options.file} rewrite ${show(read)} endlessly.`,
    );
  }

  private replacementFor(read: readonly Word[]): Replacement {
    const units = read.map((word) => word.unit.text);
    const key = units.join('\0');
    let replacement = this.replacements.get(key);
    if (replacement === undefined) {
      const fields = read.map((word) => word.fields);
      replacement = this.cutIntoUnits(rewrite(this.rules, fields, this.options.copiesCase), units);
      this.replacements.set(key, replacement);
    }
    return replacement;
  }

  private cutIntoUnits(text: string, read: readonly string[]): Replacement {
    // Joints and units by turns.
    const parts = ['', ...text.split(/<\$([-_]?)>/)];
    if (parts[parts.length - 1] === '') parts.length -= 2;
    const { layout, keepsBonds } = this.options;
    const pieces = parts.filter((_, index) => index % 2 === 1);
    const origins = pieces.map((piece) =>
      keepsBonds ? read.findLastIndex((unit) => layout.repeats(piece, unit)) : -1,
    );
    return {
      words: layout
        .complete(pieces, read, origins)
        .map((unit) => this.memo.of(this.written.intern(unit))),
      placings: origins.map((origin, index) => ({ joint: JOINTS[parts[2 * index]], origin })),
    };
  }
}

function show(words: readonly Word[]): string {
  return words.map((word) => `^${word.unit.text}$`).join(' ');
}
