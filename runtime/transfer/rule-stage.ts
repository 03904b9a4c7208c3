import { TranslationError } from '../errors.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import type { Unit } from '../stream/unit.js';
import type { Forms } from './forms.js';
import { Matcher } from './matcher.js';
import type { RuleOutput } from './rule-output.js';
import { Classifier, type PatternItem } from './word-class.js';
import type { Word, Words } from './word.js';

/** What `<reject-current-rule>` asks for: another rule, or to go on after so many words. */
export type Rejection = 'retry' | number;

export interface Rule {
  readonly apply: (words: Words) => Rejection | void;
  readonly length: number;
  /** The highest position that it names, which a faulty rule has past its pattern. */
  readonly reach: number;
  readonly line: number;
  readonly name: string;
}

/** A generated rule file. */
export interface RuleSet {
  readonly file: string;
  readonly items: readonly PatternItem[];
  readonly rules: readonly Rule[];
  readonly forms: Forms;
  readonly missing: Word;
  readonly out: RuleOutput;
  readonly resetVariables: () => void;
  /** `-t`: is told of each pattern that matches, whether or not a longer one then wins. */
  readonly log?: (match: string) => void;
}

/** Applies at each word the longest pattern, and of those the first: all levels work so. */
export abstract class RuleStage implements UnitStage {
  abstract readonly reads: 'units' | 'chunks';
  protected readonly forms: Forms;
  protected readonly out: RuleOutput;
  protected readonly classifier: Classifier;
  protected readonly missing: Word;
  /** The words that are read, but not yet translated. */
  protected waiting: Word[] = [];
  /** The words of the rule being applied. */
  protected readonly slots: Word[];
  /** What is to follow the next blank. */
  protected displacedBlank = '';
  private readonly matcher: Matcher;
  private readonly rules: readonly Rule[];

  constructor(
    private readonly context: StageContext,
    private readonly ruleSet: RuleSet,
  ) {
    this.forms = ruleSet.forms;
    this.out = ruleSet.out;
    this.rules = ruleSet.rules;
    this.classifier = new Classifier(ruleSet.items);
    this.matcher = new Matcher(context.tables, this.classifier);
    this.missing = ruleSet.missing;
    this.slots = [this.missing];
    ruleSet.resetVariables();
  }

  /** Adds to `waiting`. */
  protected abstract read(blank: string, unit: Unit): void;
  protected abstract passUnmatched(word: Word): void;
  /** The word as stream text, for the trace. */
  protected abstract show(word: Word): string;

  process(batch: Batch): void {
    for (let index = 0; index < batch.length; index++) {
      this.read(batch.blanks[index], batch.units[index]);
    }
    this.waiting = this.waiting.slice(this.advance(false));
    this.out.stream.flush();
  }

  finish(tail: string): void {
    this.advance(true);
    this.waiting = [];
    this.out.stream.text(tail);
    this.writeDisplacedBlank();
    this.out.stream.flush();
    this.out.isAfterMultiword = false;
    this.ruleSet.resetVariables();
  }

  /** Past its pattern, a rule sees the words that the matcher read ahead, up to `end`. */
  protected load(rule: Rule, words: Words, start: number, end: number): void {
    const { slots, out } = this;
    for (let position = 1, index = start; position <= rule.reach; position++, index++) {
      slots[position] = index < end ? words[index] : this.missing;
    }
    for (let index = 1; index < rule.length; index++) out.queueBlank(words[start + index].blank);
    out.wordCount = rule.length;
  }

  /** Returns how many of the waiting words are done. */
  private advance(isAtEnd: boolean): number {
    const { waiting, matcher } = this;
    let start = 0;
    while (start < waiting.length) {
      let state = matcher.start;
      let end = start;
      let rule = -1;
      while (state.isOpen && end < waiting.length) {
        state = matcher.step(state, waiting[end++].entry.wordClass);
        if (state.rule >= 0) rule = state.rule;
      }
      if (state.isOpen && !isAtEnd) break;
      this.out.stream.blank(waiting[start].blank);
      if (this.displacedBlank !== '') this.writeDisplacedBlank();
      start += this.translate(rule, start, end);
    }
    return start;
  }

  private writeDisplacedBlank(): void {
    this.out.stream.blank(this.displacedBlank);
    this.displacedBlank = '';
  }

  /** Returns how many words it took. */
  private translate(firstChoice: number, start: number, end: number): number {
    let rejected: number[] | undefined;
    for (let index = firstChoice; index >= 0; index = this.nextChoice(rejected, start, end)) {
      const rule = this.rules[index];
      if (this.ruleSet.log !== undefined) this.logMatches(rejected ?? [], start, end);
      const rejection = this.apply(rule, start, end);
      if (rejection === undefined) return rule.length;
      if (rejection !== 'retry') return Math.min(rejection, rule.length);
      (rejected ??= []).push(index);
    }
    this.passUnmatched(this.waiting[start]);
    return 1;
  }

  private apply(rule: Rule, start: number, end: number): Rejection | void {
    if (this.context.trace !== undefined) this.report(rule, start);
    this.load(rule, this.waiting, start, end);
    const rejection = this.run(rule);
    this.out.flushBlanks();
    if (rejection !== undefined || rule.reach > rule.length) {
      for (let index = start; index < end; index++) this.waiting[index].undoEdits();
    }
    return rejection;
  }

  private run(rule: Rule): Rejection | void {
    try {
      return rule.apply(this.slots);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new TranslationError(
        `${this.ruleSet.file}:${rule.line}: this rule's macros never end, or its text grows without end.`,
      );
    }
  }

  private nextChoice(rejected: readonly number[], start: number, end: number): number {
    let state = this.matcher.start;
    let choice = -1;
    for (let index = start; index < end; index++) {
      state = this.matcher.step(state, this.waiting[index].entry.wordClass);
      choice = state.rules.find((rule) => !rejected.includes(rule)) ?? choice;
    }
    return choice;
  }

  private logMatches(rejected: readonly number[], start: number, end: number): void {
    let state = this.matcher.start;
    for (let index = start; index < end; index++) {
      state = this.matcher.step(state, this.waiting[index].entry.wordClass);
      const rule = state.rules.find((each) => !rejected.includes(each));
      if (rule === undefined) continue;
      const words = this.waiting.slice(start, index + 1).map((word) => this.show(word));
      this.ruleSet.log?.(`Rule ${rule + 1} line ${this.rules[rule].line} ${words.join(' ')}`);
    }
  }

  private report({ name, line, length }: Rule, start: number): void {
    const words = this.waiting.slice(start, start + length);
    const subject = words.map((word) => `^${this.show(word)}$`).join(' ');
    const bonds = words.map(({ bond }) => bond).join('') || undefined;
    this.context.trace?.({ rule: name, file: this.ruleSet.file, line, subject, bonds });
  }
}
