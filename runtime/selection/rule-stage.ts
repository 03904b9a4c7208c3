import { PathCache } from '../path-cache.js';
import { bondsIn } from '../stream/blanks.js';
import type { Batch } from '../stream/batch.js';
import type { StageContext, UnitStage } from '../stream/stage.js';
import { UnitMemo, type Unit } from '../stream/unit.js';
import type { Table } from '../tables.js';
import { Action, Actions, addVote, survivors, type Verdict, type Vote } from './actions.js';
import { BilingualUnit } from './bilingual-unit.js';
import { DecisionLog } from './decision-log.js';
import { ALWAYS, Matcher, type Counts, type RuleMatch, type UnitClass } from './matcher.js';
import { PatternTrie } from './pattern-trie.js';

export interface RuleSet {
  readonly file: string;
  /** The tags that the rules name, in the order of their symbols. */
  readonly tags: readonly string[];
  readonly counts: Counts;
  /** Receives the lines of `lrx-proc -t`. */
  readonly log?: (line: string) => void;
}

/** Pairs of a rule that bears on a word and its action there, in the order of their matches. */
type Ballots = number[];

class Word extends BilingualUnit {
  readonly unitClass: UnitClass;
  /** By translation; worked out when a rule first bears on the word. */
  patterns: (readonly number[])[] | undefined = undefined;

  constructor(text: string, sources: PatternTrie<UnitClass>) {
    super(text);
    this.unitClass = classify(sources, text, this.sourceLength);
  }
}

/** Rules do not see the star of an unknown word. */
function classify(sources: PatternTrie<UnitClass>, text: string, end = text.length): UnitClass {
  return sources.match(text, text.startsWith('*') ? 1 : 0, end);
}

/** Lexical selection by weighted rules, as `lrx-proc` does it. */
export class RuleStage implements UnitStage {
  readonly reads = 'units';
  private readonly sources: PatternTrie<UnitClass>;
  private readonly matcher: Matcher;
  private readonly actions: Actions;
  private readonly weights: Table;
  private readonly log: DecisionLog | undefined;
  private readonly memo = new UnitMemo((text) => new Word(text, this.sources));
  /** The words of the batch, and for each, the ambiguous ones from there on. */
  private readonly incoming: Word[] = [];
  private readonly ahead: number[] = [];
  /** By word, and then by its ballots. */
  private readonly decisions = new PathCache<Word | number, Unit>();
  private ruleNames: string[] | undefined = undefined;

  // The words that a rule may still reach, with their blanks and ballots.
  private readonly words: Word[] = [];
  private readonly blanks: string[] = [];
  private readonly ballots: (Ballots | undefined)[] = [];
  private heldCount = 0;

  constructor(
    private readonly context: StageContext,
    private readonly rules: RuleSet,
  ) {
    const { tables } = context;
    this.sources = new PatternTrie(tables, 'source', rules.tags, (patterns) =>
      this.matcher.classOf(patterns),
    );
    this.matcher = new Matcher(tables, this.sources.size, rules.counts, rules.log !== undefined);
    this.actions = new Actions(tables, rules.tags);
    this.weights = tables.numbers('weights');
    this.log = rules.log && new DecisionLog(rules.log);
  }

  process(batch: Batch): void {
    const { blanks, length } = batch;
    const { matcher, incoming, ahead } = this;
    const { out } = this.context;
    this.memo.ofAll(batch, incoming);
    while (ahead.length < length) ahead.push(0);
    // Any word of a later batch may be ambiguous.
    for (let index = length - 1, bits = -1; index >= 0; index--) {
      ahead[index] = bits = (bits << 1) | ALWAYS | (incoming[index].isAmbiguous ? 1 : 0);
    }
    for (let index = 0; index < length; index++) {
      const word = incoming[index];
      const blank = blanks[index];
      this.log?.countLines(blank);
      // To the reference a unit starts at any caret, even an escaped one in the blank before it.
      const caret = blank.length > 1 ? blank.indexOf('^') : -1;
      const unitClass =
        caret < 0
          ? word.unitClass
          : classify(this.sources, `${blank.slice(caret + 1)}^${word.source()}`);
      if (matcher.isIdle && !(unitClass.prospects & ahead[index]) && word.sourceLength > 0) {
        out.unit(blank, word.whole);
        continue;
      }
      this.hold(blank, word, undefined);
      if (matcher.advance(unitClass, ahead[index]))
        for (const match of matcher.matches()) this.fire(match);
      else if (matcher.isIdle) this.writeAllBut(0);
    }
    // The reference decides, and so numbers its lines, only when no match is under way.
    if (this.log === undefined) this.writeAllBut(matcher.reach);
  }

  finish(tail: string): void {
    this.log?.countLines(tail);
    this.writeAllBut(0);
    this.context.out.text(tail);
    this.matcher.startText();
  }

  private hold(blank: string, word: Word, ballots: Ballots | undefined): void {
    this.words[this.heldCount] = word;
    this.blanks[this.heldCount] = blank;
    this.ballots[this.heldCount++] = ballots;
  }

  private fire({ rule, actions }: RuleMatch): void {
    const start = this.heldCount - actions.length;
    let hasVoted = false;
    for (let offset = 0; offset < actions.length; offset++) {
      const action = actions.charCodeAt(offset);
      if (this.actions.kinds[action] === Action.Skip) continue;
      if (!this.words[start + offset].isAmbiguous) continue;
      (this.ballots[start + offset] ??= []).push(rule, action);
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
    const { words, blanks, ballots } = this;
    const { out } = this.context;
    const count = this.heldCount - held;
    for (let index = 0; index < count; index++) {
      const word = words[index];
      const cast = ballots[index];
      if (word.sourceLength > 0) {
        out.unit(blanks[index], cast === undefined ? word.whole : this.decide(word, cast));
      } else if (blanks[index] !== ' ') {
        // The reference drops a unit with no source form. It loses any blank; we lose only a space.
        out.blank(blanks[index]);
      }
    }
    this.heldCount = 0;
    for (let index = count; index < count + held; index++)
      this.hold(blanks[index], words[index], ballots[index]);
  }

  private decide(word: Word, ballots: Ballots): Unit {
    const { decisions } = this;
    if (this.log !== undefined) return this.count(word, ballots);
    const node = decisions.below(decisions.child(decisions.root(), word), ballots);
    return (node.value ??= this.count(word, ballots));
  }

  private count(word: Word, ballots: Ballots): Unit {
    const { actions, log } = this;
    const votes: Vote[] = [];
    for (let at = 0; at < ballots.length; at += 2)
      addVote(votes, ballots[at + 1], this.weights[ballots[at]]);
    const patterns = (word.patterns ??= actions.patternsOf(word.translations()));
    const verdicts = actions.verdicts(votes, patterns);
    if (verdicts.length === 0) return word.whole;
    const record = log && ((verdict: Verdict, left: number) => log.record(word, verdict, left));
    return word.keeping(survivors(patterns.length, verdicts, record));
  }
}
