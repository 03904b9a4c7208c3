import { TranslationError } from '../errors.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import type { Forms } from './forms.js';
import { Matcher, NO_RULE } from './matcher.js';
import { Queue } from './queue.js';
import type { RuleOutput } from './rule-output.js';
import { Classifier, type PatternItem } from './word-class.js';
import { Word } from './word.js';

/** What `<reject-current-rule>` asks for: another rule, or to go on after so many words. */
export type Rejection = 'retry' | number;

export interface Rule {
  /** In postchunk, the chunk comes before its words. */
  readonly apply: (...words: Word[]) => Rejection | void;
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
  protected readonly waiting = new Queue();
  /** What is to follow the next blank. */
  protected displacedBlank = '';
  private readonly matcher: Matcher;
  private readonly rules: readonly Rule[];
  /** Whether each rule that fires must be reported. */
  private isWatched = false;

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
    ruleSet.resetVariables();
  }

  /** Adds to `waiting`. */
  protected abstract read(batch: Batch): void;
  protected abstract passUnmatched(index: number): void;
  /** A waiting word as stream text, for the trace. */
  protected abstract show(index: number): string;

  process(batch: Batch): void {
    this.read(batch);
    this.advance(false);
    this.out.flush();
  }

  finish(tail: string): void {
    const { out } = this;
    this.advance(true);
    out.text(tail);
    this.writeDisplacedBlank();
    out.flush();
    out.isAfterMultiword = false;
    this.ruleSet.resetVariables();
  }

  /** Past its pattern, a rule sees the words that the matcher read ahead. */
  protected load(rule: Rule, start: number): Word[] {
    const { entries, bodies, blanks } = this.waiting;
    const words = new Array<Word>(rule.reach);
    for (let index = start; index < start + rule.reach; index++) {
      const isSeen = index < this.matcher.end;
      words[index - start] = isSeen ? new Word(entries[index], bodies[index]) : this.missing;
    }
    this.out.begin(blanks, start, rule.length);
    return words;
  }

  private advance(isAtEnd: boolean): void {
    const { waiting } = this;
    this.isWatched = this.context.trace !== undefined || this.ruleSet.log !== undefined;
    this.matcher.prepare();
    let start = 0;
    for (let taken = 1; taken > 0 && start < waiting.length; start += taken) {
      taken = this.translate(start, isAtEnd);
    }
    waiting.dropFirst(start);
  }

  /** Returns how many words it took: none, if it must wait for more. */
  private translate(start: number, isAtEnd: boolean): number {
    const { waiting, matcher, out } = this;
    let choice = matcher.longest(waiting.classes, start, waiting.length);
    if (matcher.wantsMore && !isAtEnd) return 0;
    out.pendingBlank += waiting.blanks[start];
    if (this.displacedBlank !== '') this.writeDisplacedBlank();
    for (let rejected: number[] | undefined; choice !== NO_RULE;) {
      const rule = this.rules[choice];
      if (this.isWatched) this.report(rule, start, rejected ?? []);
      const rejection = this.run(rule, this.load(rule, start));
      out.end();
      if (rejection === undefined) return rule.length;
      if (rejection !== 'retry') return Math.min(rejection, rule.length);
      (rejected ??= []).push(choice);
      choice = this.nextChoice(start, rejected);
    }
    this.passUnmatched(start);
    return 1;
  }

  private writeDisplacedBlank(): void {
    this.out.pendingBlank += this.displacedBlank;
    this.displacedBlank = '';
  }

  private run(rule: Rule, words: Word[]): Rejection | void {
    try {
      return rule.apply(...words);
    } catch (cause) {
      if (!(cause instanceof RangeError)) throw cause;
      throw new TranslationError(
        `${this.ruleSet.file}:${rule.line}: this rule's macros never end, or its text grows without end.`,
      );
    }
  }

  private nextChoice(start: number, rejected: readonly number[]): number {
    const choices = this.matcher.choices(this.waiting.classes, start, rejected);
    return choices.findLast((choice) => choice !== NO_RULE) ?? NO_RULE;
  }

  private report({ name, line, length }: Rule, start: number, rejected: readonly number[]): void {
    const { file, log } = this.ruleSet;
    const shown = (count: number): string[] =>
      Array.from({ length: count }, (_word, index) => this.show(start + index));
    if (log !== undefined) {
      this.matcher.choices(this.waiting.classes, start, rejected).forEach((rule, last) => {
        if (rule === NO_RULE) return;
        log(`Rule ${rule + 1} line ${this.rules[rule].line} ${shown(last + 1).join(' ')}`);
      });
    }
    const entries = this.waiting.entries.slice(start, start + length);
    const subject = `^${shown(length).join('$ ^')}$`;
    const bonds = entries.map(({ bond }) => bond).join('') || undefined;
    this.context.trace?.({ rule: name, file, line, subject, bonds });
  }
}
