import { TranslationError } from '../errors.js';
import type { Tables } from '../tables.js';
import { Agenda } from './agenda.js';
import { Cohort, NO_EXTRAS } from './cohort.js';
import type { Grammar, InputLinks, Settings } from './grammar.js';
import { Guards } from './guards.js';
import { Profiles } from './profile.js';
import { RuleFlag, Rules } from './rules.js';
import { Run } from './run.js';
import { inSet, Sets } from './sets.js';
import type { Sleepers } from './sleepers.js';
import { Lexicon } from './tags/lexicon.js';
import { END, MOST_RULES, ruleOf, taskOf } from './task-set.js';
import { Trial } from './trial.js';
import { reveal, Window, WindowQueue } from './window.js';
import { Words, type Word } from './word.js';

/** How often a section may run on one window, and how often its rules may repeat or jump. */
const MOST_PASSES = 1000;
const MOST_TURNS = 5000;

/** The parenthesis that has just been revealed, by its tags and positions. */
export interface Enclosure {
  readonly leftTag: string;
  readonly rightTag: string;
  readonly left: number;
  readonly right: number;
}

/** Runs a grammar's sections over windows, until each settles. */
export class Engine {
  readonly settings: Settings;
  readonly lexicon: Lexicon;
  readonly sets: Sets;
  readonly rules: Rules;
  readonly agenda: Agenda;
  readonly words: Words;
  readonly variables = new Map<string, string>();
  queue: WindowQueue;
  inputLinks: InputLinks | undefined;
  /** Once there is a dependency, every cohort is printed with one. */
  hasDependencies = false;
  hasSpanningDependency = false;
  enclosure: Enclosure | undefined = undefined;
  /** In a window with parentheses, whether this is the last run, with all of them revealed. */
  isAfterEnclosures: boolean | undefined = undefined;
  onFire: ((rule: number, cohort: Cohort, before: Word) => void) | undefined = undefined;
  /** The rule being tried. */
  rule = 0;
  /** Counts the times that rules have set out through a window. */
  sweep = 0;

  private readonly run: Run;
  private readonly sleepers: Sleepers | undefined;
  private readonly guards: Guards;
  /** As `Agenda.passed`, for the rules inside a WITH: pairs of a cohort's number and a rule. */
  private readonly triedInside = new Set<number>();
  private nextTask = 0;
  private lowStage = 0;
  private highStage = 0;
  private finishedStage = -1;
  private turns = 0;
  private firings = 0;
  private lastChanger = 0;
  private ruleChanged = false;
  private passChanged = false;
  private isCut = false;
  private reordered: Window | undefined = undefined;

  constructor(
    readonly grammar: Grammar,
    tables: Tables,
  ) {
    this.settings = grammar.settings;
    this.lexicon = new Lexicon(grammar, tables);
    this.sets = new Sets(tables, grammar.formulas);
    this.rules = new Rules(tables);
    this.guards = new Guards(this.rules, tables, this.sets.allocate());
    const profiles = new Profiles(this.sets, grammar.forgettable ?? []);
    this.words = new Words(this.lexicon, this.sets, profiles);
    this.agenda = new Agenda(this.rules, this.guards, tables);
    this.queue = new WindowQueue(this.words);
    this.inputLinks = grammar.inputLinks?.(this);
    this.sleepers = grammar.sleepers?.(tables);
    const [reading] = this.words.start.readings;
    const nowhere = new Cohort(this.words.start, new Window(0), 0);
    this.run = new Run(this, new Trial(nowhere, reading, reading, nowhere));
  }

  /** Runs the next window that waits, and prints those that no test can see any more. */
  runNext(print: (sentence: Window) => void): void {
    const sentence = this.queue.advance();
    if (sentence === undefined) return;
    this.queue.release(this.settings.windowSpan + 1, print);
    this.variables.set('_MPREFIX', this.settings.mappingPrefix);
    for (const [name, value] of sentence.assignments) {
      if (value === undefined) this.variables.delete(name);
      else this.variables.set(name, value);
    }
    this.inputLinks?.resolve();
    if (this.grammar.enclose === undefined) this.settle(sentence);
    else this.grammar.enclose(this, sentence);
    while (this.queue.ignored.length > 0) this.queue.ignored.splice(-1).forEach(reveal);
    sentence.hasRun = true;
    if (this.settings.keepsHistory) sentence.variables = new Map(this.variables);
    if (sentence.reported.length > 0) {
      sentence.reported = sentence.reported.map(([name]) => [name, this.variables.get(name)]);
    }
  }

  flush(print: (sentence: Window) => void): void {
    while (this.queue.waiting > 0) this.runNext(print);
    this.queue.release(0, print);
    this.variables.clear();
  }

  startDocument(): void {
    this.queue = new WindowQueue(this.words);
    this.inputLinks = this.grammar.inputLinks?.(this);
    this.run.frame = undefined;
    this.hasDependencies = this.hasSpanningDependency = false;
    this.agenda.startDocument();
  }

  /** Runs all sections, and starts over whenever a rule cuts the window. */
  settle(sentence: Window, beforeRun?: () => void): void {
    do {
      beforeRun?.();
      this.isCut = false;
      this.finishedStage = -1;
      this.agenda.passed.forgetBefore(0);
      if (this.triedInside.size > 0) this.triedInside.clear();
      this.sleepers?.startWindow();
      this.reindex(sentence);
      this.runSections();
    } while (this.isCut);
  }

  /** Notes that the rule has acted, and whether that made a difference. */
  fired(changed: boolean): void {
    this.firings++;
    if (!changed) return;
    this.ruleChanged = true;
    this.lastChanger = this.rule;
    if (this.rules.flags[this.rule] & RuleFlag.Iterates) this.passChanged = true;
  }

  /** Lets the tasks that have been passed be tried again. */
  retryAll(): void {
    this.agenda.passed.forgetBefore(this.nextTask);
    if (this.triedInside.size > 0) this.triedInside.clear();
  }

  /** Gives a cohort a word that has lost some of its readings. */
  narrowed(cohort: Cohort, word: Word): void {
    cohort.setWord(word);
    this.agenda.noteNarrowing(cohort);
    this.fired(true);
    this.retryAll();
  }

  /** Gives a cohort a word that may have tags or readings that it had not. */
  rewrite(cohort: Cohort, word: Word): void {
    const before = cohort.word.profile;
    const { sentence } = cohort;
    if (this.settings.keepsHistory) {
      sentence.formerReadings = sentence.formerReadings.concat(cohort.word.readings);
    }
    if (this.run.frame !== undefined) {
      this.sleepers?.noteEdit(cohort.word, word, this.lowStage, this.highStage);
    }
    this.sleepers?.hold(word);
    cohort.setWord(word);
    if (word.profile === before) return;
    const gained = word.profile.partSets.filter((set) => !before.partSets.includes(set));
    if (gained.length > 0) cohort.partSets = cohort.partSets.concat(gained);
    const { flags, stages, targets } = this.rules;
    for (const rule of this.guards.candidates(word.profile)) {
      if (!(flags[rule] & RuleFlag.SpecialTarget)) continue;
      if (flags[rule] & RuleFlag.NeedsAmbiguity && !before.isAmbiguous) continue;
      const hasRun = stages[rule] <= (rule < this.rule ? this.highStage : this.finishedStage);
      if (hasRun && !inSet(before.someReading, targets[rule])) retire(cohort, rule);
    }
    this.agenda.noteEdit(cohort);
  }

  /** After cohorts have come or gone: the rule goes on at `position`. */
  restructured(sentence: Window, position: number): void {
    sentence.renumber();
    this.reindex(sentence);
    this.nextTask = taskOf(this.rule, position);
  }

  /** After cohorts have moved: the rule goes on through them in their old order. */
  reorder(sentence: Window, cohorts: Cohort[]): void {
    sentence.cohorts = cohorts;
    sentence.renumber();
    this.reordered = sentence;
  }

  /** Runs the rules in a WITH's braces, which `body` calls by `runInner`. */
  runWithin(target: Cohort, body: () => void): void {
    const { rule, nextTask, ruleChanged, agenda } = this;
    const { edition } = agenda;
    this.ruleChanged = false;
    body();
    const changed = this.ruleChanged;
    this.rule = rule;
    this.ruleChanged = ruleChanged;
    if (agenda.edition !== edition && this.nextTask !== nextTask && !this.isCut) {
      this.nextTask = taskOf(rule, target.standIn().position + 1);
    }
    this.sleepers?.noteTurn(changed);
    this.fired(changed);
  }

  runInner(rule: number, cohorts: readonly Cohort[]): void {
    let changed = this.ruleChanged;
    for (;;) {
      this.ruleChanged = false;
      for (const cohort of cohorts) {
        const pair = cohort.number * MOST_RULES + rule;
        const isGone = this.isCut || cohort.sentence.cohorts[cohort.position] !== cohort;
        if (isGone || this.triedInside.has(pair)) continue;
        this.triedInside.add(pair);
        if (this.agenda.suits(rule, cohort)) this.tryRule(rule, cohort);
      }
      changed ||= this.ruleChanged;
      const repeats = this.ruleChanged && (this.rules.flags[rule] & RuleFlag.Repeats) !== 0;
      if (!repeats) break;
      this.countTurn();
      this.retryAll();
    }
    this.ruleChanged = changed;
  }

  cutAfter(cohort: Cohort): void {
    this.queue.cutAfter(cohort);
    this.isCut = true;
    this.nextTask = END;
  }

  jumpTo(rule: number): void {
    this.countTurn();
    this.agenda.passed.turn(this.nextTask, taskOf(rule, 0), this.lowStage, this.highStage);
    this.nextTask = taskOf(rule, 0);
  }

  neverSettles(rule: number = this.rule): TranslationError {
    return this.failure('keeps changing a sentence, so the grammar never settles', rule);
  }

  failure(what: string, rule: number = this.rule): TranslationError {
    const { keyword, name, file, line } = this.rules.label(rule);
    return new TranslationError(`${file}:${line}: ${keyword}${name && `:${name}`} ${what}.`);
  }

  private reindex(sentence: Window): void {
    for (const cohort of sentence.cohorts) {
      if (cohort.extras !== NO_EXTRAS) cohort.own().retired = NO_EXTRAS.retired;
      this.sleepers?.hold(cohort.word);
    }
    this.agenda.drawUp(sentence.cohorts);
  }

  private runSections(): void {
    const { sections, maxRuns = Infinity } = this.settings;
    if (this.rules.hasFirstStage) this.runPass(0, 0);
    for (let section = 1; section <= sections && !this.isCut; section++) {
      for (let runs = 1; this.runPass(1, section) && runs < maxRuns && !this.isCut; runs++) {
        if (runs === MOST_PASSES) throw this.neverSettles(this.lastChanger);
      }
    }
    if (!this.isCut && this.rules.lastStage > sections) this.runPass(sections + 1, sections + 1);
  }

  /** Tries the rules of some stages once each. Returns whether they should be tried again. */
  private runPass(lowStage: number, highStage: number): boolean {
    const { agenda } = this;
    const running = this.rules.ofStages(lowStage, highStage);
    this.lowStage = lowStage;
    this.highStage = highStage;
    this.passChanged = this.ruleChanged = false;
    this.nextTask = this.turns = 0;
    this.sweep++;
    while (!this.isCut) {
      // What follows a rule that has changed something is settled once it is through the window.
      if (this.ruleChanged && ruleOf(this.nextTask) !== this.rule) this.leaveRule();
      const task = agenda.next(this.nextTask, this.ruleChanged ? this.rule : MOST_RULES, running);
      if (task !== END) {
        this.nextTask = task + 1;
        this.tryRule(ruleOf(task), agenda.cohortOf(task));
      } else if (this.ruleChanged) {
        this.leaveRule();
      } else {
        break;
      }
    }
    agenda.passed.turn(END, 0, lowStage, highStage);
    this.finishedStage = highStage;
    return this.passChanged;
  }

  private tryRule(rule: number, cohort: Cohort): void {
    const before = cohort.word;
    const { firings } = this;
    this.rule = rule;
    this.grammar.rules[rule](cohort, this.run);
    if (this.firings !== firings) this.onFire?.(rule, cohort, before);
  }

  private leaveRule(): void {
    this.ruleChanged = false;
    if (this.reordered !== undefined) this.agenda.drawUp(this.reordered.cohorts);
    this.reordered = undefined;
    const endsPass = this.sleepers?.endsPass();
    if (this.rules.flags[this.rule] & RuleFlag.Repeats) {
      this.countTurn();
      this.sweep++;
      this.nextTask = taskOf(this.rule, 0);
      this.retryAll();
    } else if (endsPass) {
      this.agenda.passed.turn(taskOf(this.rule + 1, 0), END, this.lowStage, this.highStage);
      this.nextTask = END;
    } else {
      this.nextTask = taskOf(this.rule + 1, 0);
    }
  }

  private countTurn(): void {
    if (++this.turns > MOST_TURNS) throw this.neverSettles();
  }
}

export function retire(cohort: Cohort, rule: number): void {
  cohort.own().retired = [...cohort.extras.retired, rule];
}
