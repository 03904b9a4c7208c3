import { applyCase, caseOf, type CasePattern } from '../text/case.js';
import type { Prefix } from './categories.js';
import type { Spelling } from './word-writer.js';

/**
 * All of a form before its first `<`. Rules hand a lemma up and down the tree, and mostly change
 * only its case, so that is kept on it and no text is made on the way.
 */
export class Lemma {
  /** The lemma without its queue. */
  readonly head: Lemma;
  readonly case: CasePattern;
  /** False if it has a queue, or is what a rule has written in the place of a lemma, with tags. */
  readonly isPlain: boolean;
  /** How far it gets in the patterns. */
  prefix: Prefix | undefined = undefined;
  /** The words that have been written with it. */
  spellings: Spelling | undefined = undefined;
  private small: Lemma | undefined = undefined;
  private capitalised: Lemma | undefined = undefined;
  private capitals: Lemma | undefined = undefined;

  constructor(readonly text: string) {
    const end = text.indexOf('#');
    this.head = end < 0 ? this : new Lemma(text.slice(0, end));
    this.case = caseOf(text);
    this.isPlain = end < 0 && !text.includes('<');
  }

  /** An empty model leaves it as it is. */
  inCaseOf(model: string): Lemma {
    if (model === 'aa') return (this.small ??= this.recased(model));
    if (model === 'Aa') return (this.capitalised ??= this.recased(model));
    if (model === 'AA') return (this.capitals ??= this.recased(model));
    return model === '' ? this : this.inCaseOf(caseOf(model));
  }

  private recased(pattern: CasePattern): Lemma {
    const text = applyCase(pattern, this.text);
    return text === this.text ? this : new Lemma(text);
  }
}
