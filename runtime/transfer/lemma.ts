import type { Unit } from '../stream/unit.js';
import { applyCase, caseOf, type CasePattern } from '../text/case.js';
import type { Text } from './attributes.js';

const QUEUE = /#[- _][^<]+/;
const MOST_SPELLINGS = 48;

/** The invariable part of a multiword, such as `# de menos`: the clip `lemq`. */
export function queueIn(text: string): string {
  return text.includes('#') ? (QUEUE.exec(text)?.[0] ?? '') : '';
}

interface Spelling {
  readonly ending: object;
  readonly unit: Unit;
  readonly next: Spelling | undefined;
}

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
  private ending: object | undefined = undefined;
  private unit: Unit | undefined = undefined;
  private others: Spelling | undefined = undefined;
  private recased: Partial<Record<CasePattern, Lemma>> | undefined = undefined;

  constructor(
    readonly text: Text,
    exists = true,
  ) {
    const mark = text.indexOf('#');
    const lower = text.toLowerCase();
    this.head = mark < 0 ? this : new Lemma(text.slice(0, mark));
    this.lower = lower === text ? text : lower;
    this.case = !exists ? '' : lower === text ? 'aa' : caseOf(text);
  }

  get queue(): string {
    return this.head === this ? '' : queueIn(this.text);
  }

  inCase(pattern: CasePattern): Lemma {
    return pattern === 'aa' && this.lower === this.text ? this : this.recase(pattern);
  }

  /** The unit that this lemma and `ending` spell, if `keep` was told of it. */
  unitWith(ending: object): Unit | undefined {
    if (this.ending === ending) return this.unit;
    let spelling = this.others;
    while (spelling !== undefined && spelling.ending !== ending) spelling = spelling.next;
    return spelling?.unit;
  }

  keep(ending: object, unit: Unit): void {
    if (this.ending === undefined) {
      this.ending = ending;
      this.unit = unit;
      return;
    }
    let count = 0;
    for (let spelling = this.others; spelling !== undefined; spelling = spelling.next) count++;
    this.others = { ending, unit, next: count < MOST_SPELLINGS ? this.others : undefined };
  }

  private recase(pattern: CasePattern): Lemma {
    this.recased ??= { aa: undefined, Aa: undefined, AA: undefined };
    const known = this.recased[pattern];
    if (known !== undefined) return known;
    const text = applyCase(pattern, this.text);
    return (this.recased[pattern] = text === this.text ? this : new Lemma(text));
  }
}
