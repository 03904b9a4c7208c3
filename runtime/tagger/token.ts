import { UnitMemo, type Unit } from '../stream/unit.js';
import type { AmbiguityClass, AmbiguityClasses } from './ambiguity.js';
import type { Labeller, Word } from './labeller.js';

/** What a stage keeps of a word of one distinct unit. */
export class Token {
  /** What has been written for its first label, and by place for the others. */
  firstUnit: Unit | undefined = undefined;
  laterUnits: (Unit | undefined)[] | undefined = undefined;

  constructor(
    readonly unitText: string,
    /** Absent for an unknown word, which takes the open class of the moment. */
    readonly ambiguity: AmbiguityClass | undefined,
    /** One for each label. */
    readonly forms: readonly string[],
    /** Whether its unit has several words. */
    readonly isPart: boolean,
    readonly next: Token | undefined,
  ) {}

  get labels(): readonly number[] {
    return this.ambiguity?.labels ?? [];
  }
}

/** Gives the first token of a unit. */
export function tokenMemo(labeller: Labeller, classes: AmbiguityClasses): UnitMemo<Token> {
  const tokenOf = (text: string, { labels, forms, next }: Word, isPart: boolean): Token => {
    const ambiguity = labels.length === 0 ? undefined : classes.of(labels);
    // A grown array has room to spare, and a copy has none.
    const trimmed = forms.length > 1 ? forms.slice() : forms;
    return new Token(text, ambiguity, trimmed, isPart, next && tokenOf(text, next, true));
  };
  return new UnitMemo((text) => {
    const first = labeller.wordOf(text);
    return tokenOf(text, first, first.next !== undefined);
  });
}
