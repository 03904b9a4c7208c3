import { splitForms } from '../selection/bilingual-unit.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { Unit, UnitMemo, UnitPool } from '../stream/unit.js';
import { Form } from './form.js';
import { Sentence, type AnaphoraRules, type Candidate, type Mention } from './sentence.js';

/** How many sentences before its own an anaphor looks into. */
const EARLIER_SENTENCES = 3;
/** What a candidate gains in the anaphor's own sentence. Each sentence further back gives 1 less. */
const OWN_SENTENCE_BONUS = 2;
const LOWEST_SCORE = -5;
const POOL_SIZE = 1 << 12;

interface Anaphor {
  readonly parameter: number;
  /** The word while it is being resolved, when it has the further tag `<anaphor>`. */
  readonly mention: Mention;
}

interface Word {
  /** With an empty antecedent. */
  readonly unresolved: Unit;
  /** Absent when the word has no translation or the rules no anaphor: it is then passed over. */
  readonly mention?: Mention;
  readonly isDelimiter?: boolean;
  readonly anaphor?: Anaphor;
}

/** Adds to each unit a last form: the translation of what it refers to, or nothing. */
export class AnaphoraStage implements UnitStage {
  readonly reads = 'units';
  private readonly memo = new UnitMemo((text) => this.describe(text));
  private readonly resolved = new UnitPool(POOL_SIZE);
  private sentence: Sentence;
  /** The best antecedents of the last few sentences, oldest first. */
  private earlier: (readonly (Candidate | undefined)[])[] = [];
  private isAtStart = true;

  constructor(
    private readonly context: StageContext,
    private readonly rules: AnaphoraRules,
  ) {
    this.sentence = new Sentence(rules);
  }

  process({ blanks, units, length }: Batch): void {
    const { out } = this.context;
    for (let index = 0; index < length; index++) {
      out.unit(blanks[index], this.read(this.memo.of(units[index])));
    }
  }

  finish(tail: string): void {
    this.context.out.text(tail);
    this.sentence = new Sentence(this.rules);
    this.earlier = [];
    this.isAtStart = true;
  }

  private read({ unresolved, mention, isDelimiter, anaphor }: Word): Unit {
    if (mention === undefined) return unresolved;
    // The reference never takes a document's first word for an anaphor.
    const unit = anaphor && !this.isAtStart ? this.resolve(unresolved, anaphor) : unresolved;
    this.isAtStart = false;
    this.sentence.add(mention);
    if (isDelimiter) {
      this.earlier = [...this.earlier, this.sentence.close()].slice(-EARLIER_SENTENCES);
      this.sentence = new Sentence(this.rules);
    }
    return unit;
  }

  private resolve(unresolved: Unit, { parameter, mention }: Anaphor): Unit {
    const own = this.sentence.copy();
    own.add(mention);
    let best: Candidate = { translation: '', score: LOWEST_SCORE };
    [...this.earlier, own.close()].forEach((candidates, index) => {
      const candidate = candidates[parameter];
      if (candidate === undefined) return;
      const score = candidate.score + OWN_SENTENCE_BONUS - (this.earlier.length - index);
      if (score >= best.score) best = { translation: candidate.translation, score };
    });
    const unit = this.resolved.intern(unresolved.text + best.translation);
    const { name, line } = this.rules.parameters[parameter];
    this.context.trace?.({ rule: name, file: this.rules.file, line, subject: `^${unit.text}$` });
    return unit;
  }

  private describe(text: string): Word {
    const { rules } = this;
    const unresolved = new Unit(`${text}/`);
    if (rules.parameters.length === 0) return { unresolved };
    const [source, translation] = splitForms(text);
    if (!translation) return { unresolved };
    const form = new Form(source);
    const isDelimiter = rules.isDelimiter(form);
    const parameter = isDelimiter ? -1 : rules.parameters.findIndex((each) => each.isAnaphor(form));
    const anaphor =
      parameter < 0
        ? undefined
        : { parameter, mention: this.mentionOf(new Form(`${source}<anaphor>`), translation) };
    return { unresolved, mention: this.mentionOf(form, translation), isDelimiter, anaphor };
  }

  private mentionOf(form: Form, translation: string): Mention {
    return {
      translation,
      isInCategory: this.rules.categories.map((test) => test(form)),
      isAntecedent: this.rules.parameters.map((each) => each.isAntecedent(form)),
    };
  }
}
