import { Unit } from '../stream/unit.js';
import { applyCase, caseOf, type CasePattern } from '../text/case.js';
import { isAlphanumeric } from '../text/characters.js';
import type { Text } from './attributes.js';
import { upperAt } from './chunk-case.js';
import type { Spelling } from './spelling.js';

const QUEUE = /#[- _][^<]+/;
const MOST_INFLECTIONS = 48;

/** The stream's delimiters, and the letters whose lower case differs from the matcher's. */
const NEEDS_CARE = /[\\^${}[\]İΣ\ud800-\udbff]/;

/** The invariable part of a multiword, such as `# de menos`: the clip `lemq`. */
export function queueIn(text: string): string {
  return text.includes('#') ? (QUEUE.exec(text)?.[0] ?? '') : '';
}

interface Inflection {
  readonly suffix: Spelling;
  readonly unit: Unit;
  readonly next: Inflection | undefined;
}

/** `first` has a capital at its start, and is otherwise as it was. */
type Recased = Record<CasePattern | 'first', Lemma | undefined>;

/**
 * What stands before a word's first `<`, with all that rules ask about it. It also keeps the units
 * that were written with it: a word's few are found sooner here than in a table of all.
 */
export class Lemma {
  /** The clip `lemh`. */
  readonly head: Lemma;
  readonly lower: Text;
  /** `aa`, `Aa` or `AA`; empty for a word that is not there. */
  readonly case: Text;
  /** False if a word that starts with it must be handled as text. */
  readonly isPlain: boolean;
  private suffix: Spelling | undefined = undefined;
  private unit: Unit | undefined = undefined;
  private others: Inflection | undefined = undefined;
  private recased: Recased | undefined = undefined;

  constructor(
    readonly text: Text,
    exists = true,
  ) {
    const mark = text.indexOf('#');
    const lower = text.toLowerCase();
    const isLower = lower === text;
    this.head = mark < 0 ? this : new Lemma(text.slice(0, mark));
    this.lower = isLower ? text : lower;
    this.case = !exists ? '' : isLower ? 'aa' : caseOf(text);
    this.isPlain = text !== '' && !NEEDS_CARE.test(text);
  }

  get queue(): string {
    return this.head === this ? '' : queueIn(this.text);
  }

  /** As the first word of a chunk whose name has a capital. Undefined unless a letter starts it. */
  get capitalised(): Lemma | undefined {
    const { text } = this;
    if (!isAlphanumeric(text.charCodeAt(0))) return undefined;
    return (this.cases.first ??= this.spelt(upperAt(text, 0) + text.slice(1)));
  }

  inCase(pattern: CasePattern): Lemma {
    if (pattern === 'aa' && this.lower === this.text) return this;
    return (this.cases[pattern] ??= this.spelt(applyCase(pattern, this.text)));
  }

  unitWith(suffix: Spelling): Unit {
    return this.suffix === suffix ? (this.unit as Unit) : this.otherUnitWith(suffix);
  }

  private otherUnitWith(suffix: Spelling): Unit {
    let count = 0;
    for (let other = this.others; other !== undefined; other = other.next, count++) {
      if (other.suffix === suffix) return other.unit;
    }
    // Unlike `+`, this makes a flat string, which the next stage reads faster.
    const unit = new Unit([this.text, suffix.text].join(''));
    if (this.suffix === undefined) {
      this.suffix = suffix;
      this.unit = unit;
    } else {
      this.others = { suffix, unit, next: count < MOST_INFLECTIONS ? this.others : undefined };
    }
    return unit;
  }

  private get cases(): Recased {
    return (this.recased ??= { aa: undefined, Aa: undefined, AA: undefined, first: undefined });
  }

  private spelt(text: string): Lemma {
    return text === this.text ? this : new Lemma(text);
  }
}
