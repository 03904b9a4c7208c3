import type { StageContext } from '../stream/stage.js';
import type { Unit } from '../stream/unit.js';
import { bondIn, withoutBond } from '../stream/blanks.js';
import type { Form } from '../transfer/form.js';
import type { RuleSet } from '../transfer/rule-stage.js';
import { Transfer, type TransferOptions } from '../transfer/transfer.js';
import { NO_CLASS } from '../transfer/word-class.js';
import { textIn } from './cleaning.js';
import type { Expression } from './expression.js';

export interface MorphTransOptions extends TransferOptions {
  readonly categories: readonly (readonly [symbol: number, expression: Expression])[];
  /** `separa`, `lema`, `formlex` and `cua`, where the file declares them. */
  readonly separator?: Expression;
  readonly lemma?: Expression;
  readonly form?: Expression;
  readonly ending?: Expression;
}

/** Transfer whose categories are regular expressions. */
export class MorphTrans extends Transfer {
  constructor(
    context: StageContext,
    ruleSet: RuleSet,
    private readonly notation: MorphTransOptions,
  ) {
    super(context, ruleSet, notation);
  }

  protected override readUnit(blank: string, unit: Unit): void {
    if (blank === ' ' || this.separates(blank)) return super.readUnit(blank, unit);
    const bond = bondIn(blank);
    this.addBarrier(withoutBond(blank, bond));
    super.readUnit(bond, unit);
  }

  protected override classOf(form: Form): number {
    if (!this.isLexicalForm(form)) return NO_CLASS;
    const { text, lemma, tail } = form;
    const lowered = lemma.lower + tail.text;
    const matched = this.notation.categories.filter(
      ([, category]) =>
        category.endOfMatch(text, lemma.text.length) > lemma.text.length ||
        category.endOfMatch(text, 0) > lemma.text.length ||
        category.endOfMatch(lowered, 0) > lemma.lower.length,
    );
    return this.classifier.classOf(matched.map(([symbol]) => symbol));
  }

  private separates(blank: string): boolean {
    const { separator } = this.notation;
    if (separator === undefined) return true;
    const text = textIn(blank);
    return text === '' || separator.matches(text);
  }

  /** In the system that the language was made for, each form ended in a slash. */
  private isLexicalForm({ text, lemma }: Form): boolean {
    const { notation } = this;
    const spellings = [text, `${text}/`];
    return (
      (notation.lemma?.matches(lemma.text) ?? true) &&
      spellings.some((each) => notation.form?.matches(each) ?? true) &&
      spellings.some((each) => notation.ending?.matchesEndOf(each) ?? true)
    );
  }
}
