import type { Form } from './form.js';

export type FormTest = (form: Form) => boolean;

/** A kind of anaphor, and what it may refer to. */
export interface Parameter {
  readonly name: string;
  readonly line: number;
  readonly isAnaphor: FormTest;
  readonly isAntecedent: FormTest;
  /** What the markables that a word stands in add to its score. */
  readonly score: (marks: readonly string[]) => number;
}

/** What an `.arx` file compiles to. */
export interface AnaphoraRules {
  readonly file: string;
  readonly longestPattern: number;
  readonly isDelimiter: FormTest;
  readonly categories: readonly FormTest[];
  /** Each marks its phrases that end at a sentence's latest word. */
  readonly markables: readonly ((sentence: Sentence) => void)[];
  /** A word is an anaphor of the first that fits. */
  readonly parameters: readonly Parameter[];
}

/** What the rules say of a word. */
export interface Mention {
  readonly translation: string;
  /** By category. */
  readonly isInCategory: readonly boolean[];
  /** By parameter. */
  readonly isAntecedent: readonly boolean[];
}

export interface Candidate {
  readonly translation: string;
  readonly score: number;
}

const FIRST_CANDIDATE_BONUS = 1;
const NO_MARKS: readonly string[] = [];

/**
 * A sentence, read word by word. It holds only the words that a pattern may still reach, and for
 * each parameter the best antecedent before them, so that its length costs nothing.
 */
export class Sentence {
  constructor(
    private readonly rules: AnaphoraRules,
    private readonly recent: Mention[] = [],
    private readonly marks: (readonly string[])[] = [],
    private readonly best: (Candidate | undefined)[] = [],
  ) {}

  add(mention: Mention): void {
    if (this.recent.length === this.rules.longestPattern) this.settleOldest();
    this.recent.push(mention);
    this.marks.push(NO_MARKS);
    for (const markable of this.rules.markables) markable(this);
  }

  copy(): Sentence {
    return new Sentence(this.rules, [...this.recent], [...this.marks], [...this.best]);
  }

  /** Ends the sentence, and returns its best antecedent for each parameter. */
  close(): readonly (Candidate | undefined)[] {
    while (this.recent.length > 0) this.settleOldest();
    return this.best;
  }

  /** @param back 0 for the latest word. */
  is(back: number, category: number): boolean {
    const index = this.recent.length - 1 - back;
    return index >= 0 && this.recent[index].isInCategory[category];
  }

  mark(back: number, markable: string): void {
    const index = this.marks.length - 1 - back;
    this.marks[index] = [...this.marks[index], markable];
  }

  /** Of two equal candidates the later wins. */
  private settleOldest(): void {
    const [{ translation, isAntecedent }] = this.recent;
    for (let parameter = 0; parameter < isAntecedent.length; parameter++) {
      if (!isAntecedent[parameter]) continue;
      const rival = this.best[parameter];
      const score = this.rules.parameters[parameter].score(this.marks[0]);
      if (rival === undefined) {
        this.best[parameter] = { translation, score: score + FIRST_CANDIDATE_BONUS };
      } else if (score >= rival.score) {
        this.best[parameter] = { translation, score };
      }
    }
    this.recent.shift();
    this.marks.shift();
  }
}
