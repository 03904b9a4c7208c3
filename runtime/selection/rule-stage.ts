import { bondsIn } from '../stream/blanks.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import type { Table } from '../tables.js';
import { Action, Actions, addVote, survivors, type Verdict, type Vote } from './actions.js';
import { BilingualUnit } from './bilingual-unit.js';
import { DecisionLog } from './decision-log.js';
import { Matcher, type MatchState, type RuleMatch, type UnitClass } from './matcher.js';
import { PatternTrie } from './pattern-trie.js';

export interface RuleSet {
  readonly file: string;
  /** The tags that the rules name, in the order of their symbols. */
  readonly tags: readonly string[];
  /** Which counts of the matches of one rule that end at the same word. */
  readonly counts: 'the longest' | 'the first by its actions';
  /** Receives the lines of `lrx-proc -t`. */
  readonly log?: (line: string) => void;
}

class Word extends BilingualUnit {
  readonly unitClass: UnitClass;
  /** Whether it is written as it came, unless a match is under way. */
  readonly startsNothing: boolean;
  /** By translation; worked out when a rule first bears on the word. */
  patterns: number[][] | undefined = undefined;

  constructor(text: string, classify: (text: string, end: number) => UnitClass, dead: MatchState) {
    super(text);
    this.unitClass = classify(text, this.sourceLength);
    this.startsNothing = this.unitClass.opening === dead && this.sourceLength > 0;
  }
}

/** Lexical selection by weighted rules, as `lrx-proc` does it. */
export class RuleStage implements UnitStage {
  readonly reads = 'units';
  private readonly sources: PatternTrie;
  private readonly matcher: Matcher;
  private readonly actions: Actions;
  private readonly weights: Table;
  private readonly log: DecisionLog | undefined;
  private readonly memo = new UnitMemo((text) => new Word(text, this.classify, this.matcher.dead));
  private ruleNames: string[] | undefined = undefined;

  // The words that a rule may still reach, with their blanks and votes.
  private readonly words: Word[] = [];
  private readonly blanks: string[] = [];
  private readonly votes: (Vote[] | undefined)[] = [];
  private heldCount = 0;

  /** The matches under way, longest first. */
  private readonly threads: MatchState[];
  private threadCount = 2;

  constructor(
    private readonly context: StageContext,
    private readonly rules: RuleSet,
  ) {
    const { tables } = context;
    this.sources = new PatternTrie(tables, 'source', rules.tags);
    this.matcher = new Matcher(tables);
    this.actions = new Actions(tables, rules.tags);
    this.weights = tables.numbers('weights');
    this.log = rules.log && new DecisionLog(rules.log);
    this.threads = [this.matcher.start, this.matcher.textStart];
  }

  process({ blanks, units, length }: Batch): void {
    const { out } = this.context;
    for (let index = 0; index < length; index++) {
      const word = this.memo.of(units[index]);
      const blank = blanks[index];
      this.log?.countLines(blank);
      // To the reference a unit starts at any caret, even an escaped one in the blank before it.
      const caret = blank.length > 1 ? blank.indexOf('^') : -1;
      if (caret >= 0) {
        this.read(blank, word, this.classify(`${blank.slice(caret + 1)}^${word.source()}`));
      } else if (word.startsNothing && this.threadCount === 1) {
        out.unit(blank, word.whole);
      } else {
        this.read(blank, word, word.unitClass);
      }
    }
    // The reference decides, and so numbers its lines, only when no match is under way.
    if (this.log === undefined) this.writeAllBut(this.threads[0].length);
  }

  finish(tail: string): void {
    this.log?.countLines(tail);
    this.writeAllBut(0);
    this.context.out.text(tail);
    this.threads[0] = this.matcher.start;
    this.threads[1] = this.matcher.textStart;
    this.threadCount = 2;
  }

  /** Rules do not see the star of an unknown word. */
  private readonly classify = (text: string, end = text.length): UnitClass =>
    this.matcher.classOf(this.sources.match(text, text.startsWith('*') ? 1 : 0, end));

  private read(blank: string, word: Word, unitClass: UnitClass): void {
    this.hold(blank, word, undefined);
    this.advance(unitClass);
    if (this.threadCount === 1) this.writeAllBut(0);
  }

  private hold(blank: string, word: Word, votes: Vote[] | undefined): void {
    this.words[this.heldCount] = word;
    this.blanks[this.heldCount] = blank;
    this.votes[this.heldCount++] = votes;
  }

  private advance(unitClass: UnitClass): void {
    const { matcher, threads, threadCount } = this;
    let alive = 0;
    let hasMatches = false;
    for (let index = 0; index < threadCount; index++) {
      const state = matcher.step(threads[index], unitClass);
      if (state === matcher.dead) continue;
      threads[alive++] = state;
      if (state.matches !== undefined) hasMatches = true;
    }
    if (hasMatches) this.fireAll(alive);
    threads[alive] = matcher.start;
    this.threadCount = alive + 1;
  }

  private fireAll(threadCount: number): void {
    const chosen: RuleMatch[] = [];
    for (let index = 0; index < threadCount; index++) {
      const { matches } = this.threads[index];
      if (matches === undefined) continue;
      for (const match of matches) {
        let rival = 0;
        while (rival < chosen.length && chosen[rival].rule !== match.rule) rival++;
        if (rival === chosen.length || this.outranks(match, chosen[rival])) chosen[rival] = match;
      }
    }
    for (const match of chosen) this.fire(match);
  }

  private outranks(shorter: RuleMatch, longer: RuleMatch): boolean {
    return this.rules.counts !== 'the longest' && shorter.actions < longer.actions;
  }

  private fire({ rule, actions }: RuleMatch): void {
    const start = this.heldCount - actions.length;
    let hasVoted = false;
    for (let offset = 0; offset < actions.length; offset++) {
      const action = actions.charCodeAt(offset);
      if (this.actions.kinds[action] === Action.Skip) continue;
      if (!this.words[start + offset].isAmbiguous) continue;
      addVote((this.votes[start + offset] ??= []), action, this.weights[rule]);
      hasVoted = true;
    }
    if (hasVoted && this.context.trace !== undefined) this.report(rule, start);
  }

  private report(rule: number, start: number): void {
    const { tables, trace } = this.context;
    const words = this.words.slice(start, this.heldCount);
    this.ruleNames ??= tables.text('ruleNames').split('\0');
    trace?.({
      rule: this.ruleNames[rule],
      file: this.rules.file,
      line: tables.numbers('ruleLines')[rule],
      subject: words.map((word) => `^${word.whole.text}$`).join(' '),
      detail: `weight ${this.weights[rule]}`,
      bonds: bondsIn(this.blanks.slice(start, this.heldCount)),
    });
  }

  private writeAllBut(held: number): void {
    const { words, blanks, votes } = this;
    const { out } = this.context;
    const count = this.heldCount - held;
    for (let index = 0; index < count; index++) {
      const word = words[index];
      const cast = votes[index];
      if (word.sourceLength > 0) {
        out.unit(blanks[index], cast === undefined ? word.whole : this.decide(word, cast));
      } else if (blanks[index] !== ' ') {
        // The reference drops a unit with no source form. It loses any blank; we lose only a space.
        out.blank(blanks[index]);
      }
    }
    this.heldCount = 0;
    for (let index = count; index < count + held; index++)
      this.hold(blanks[index], words[index], votes[index]);
  }

  private decide(word: Word, votes: readonly Vote[]): Unit {
    const { actions, log } = this;
    const patterns = (word.patterns ??= actions.patternsOf(word.translations()));
    const verdicts = actions.verdicts(votes, patterns);
    if (verdicts.length === 0) return word.whole;
    const record = log && ((verdict: Verdict, left: number) => log.record(word, verdict, left));
    return word.keeping(survivors(patterns.length, verdicts, record));
  }
}
