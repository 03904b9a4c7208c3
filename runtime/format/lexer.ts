import { TranslationError } from '../errors.js';
import type { TextSink } from '../stream/format.js';
import { Automaton, DEAD, NO_RULE, type AutomatonTable } from './automaton.js';

const LINE_FEED = 0x0a;
const LONGEST_TOKEN = 64 * 2 ** 20;
/** An unfinished token longer than this is scanned again only when it has doubled. */
const SHORT_TOKEN = 4096;
const UNDECIDED = -2;

export interface Rule<Action> {
  readonly action: Action;
  /** The condition that holds inside the block that this rule begins. */
  readonly enters?: number;
  readonly leaves?: boolean;
  /** For `head/context`: the head's length, or if negative, the context's. */
  readonly head?: number;
}

/** What flex calls a start condition. The first of a scanner holds outside all blocks. */
export interface Condition<Action> {
  readonly automaton: AutomatonTable;
  /** Finds the next place where a rule may match, so that plain text skips the DFA. */
  readonly candidate: RegExp;
  readonly rules: readonly Rule<Action>[];
  /** The action for text that no rule matches. */
  readonly otherwise: Action;
}

export interface TokenSink<Action> {
  token(action: Action, text: string): void;
}

/** The conditions of a format. Each DFA is unpacked when a document first needs it. */
export class Scanner<Action> {
  private readonly automata: (Automaton | undefined)[] = [];

  constructor(readonly conditions: readonly Condition<Action>[]) {}

  automaton(condition: number): Automaton {
    return (this.automata[condition] ??= new Automaton(this.conditions[condition].automaton));
  }
}

/** Cuts a text into tokens as flex does: the longest match, and of equals the first rule. */
export class Lexer<Action> implements TextSink {
  private pending = '';
  private awaitedLength = 0;
  private atLineStart = true;
  private condition = 0;
  private readonly outerConditions: number[] = [];
  private matchEnd = 0;

  constructor(
    private readonly scanner: Scanner<Action>,
    private readonly sink: TokenSink<Action>,
  ) {}

  write(text: string): void {
    this.pending += text;
    if (this.pending.length < this.awaitedLength) return;
    this.scan(false);
    const { length } = this.pending;
    if (length > LONGEST_TOKEN) {
      throw new TranslationError('One piece of markup is longer than the limit of 64 MB.');
    }
    this.awaitedLength = length > SHORT_TOKEN ? 2 * length : 0;
  }

  end(): void {
    this.scan(true);
  }

  private scan(isLast: boolean): void {
    const text = this.pending;
    let start = 0;
    while (start < text.length) {
      const condition = this.scanner.conditions[this.condition];
      const rule = this.match(text, start, isLast);
      if (rule === UNDECIDED) break;
      start =
        rule === NO_RULE
          ? this.takeUnmatched(condition, text, start)
          : this.takeMatch(condition.rules[rule], text, start);
      this.atLineStart = text.charCodeAt(start - 1) === LINE_FEED;
    }
    this.pending = text.slice(start);
  }

  /** Returns the rule with the longest match, and leaves its end in `matchEnd`. */
  private match(text: string, start: number, isLast: boolean): number {
    const automaton = this.scanner.automaton(this.condition);
    const { asciiClasses, classCount, targets, accepts, table } = automaton;
    let state = this.atLineStart ? table.lineStart : table.start;
    let rule = NO_RULE;
    for (let index = start; index < text.length;) {
      let code = text.charCodeAt(index++);
      if (code < asciiClasses.length) {
        state = targets[state * classCount + asciiClasses[code]];
      } else {
        code = text.codePointAt(index - 1) ?? code;
        if (code > 0xffff) index++;
        state = targets[state * classCount + automaton.classOf(code)];
      }
      if (state === DEAD) return rule;
      if (accepts[state] !== NO_RULE) {
        rule = accepts[state];
        this.matchEnd = index;
      }
    }
    return isLast ? rule : UNDECIDED;
  }

  private takeUnmatched(condition: Condition<Action>, text: string, start: number): number {
    const { candidate } = condition;
    candidate.lastIndex = start + ((text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1);
    const end = candidate.test(text) ? candidate.lastIndex - 1 : text.length;
    this.sink.token(condition.otherwise, text.slice(start, end));
    return end;
  }

  private takeMatch(rule: Rule<Action>, text: string, start: number): number {
    let token = text.slice(start, this.matchEnd);
    if (rule.head !== undefined) token = [...token].slice(0, rule.head).join('');
    if (rule.enters !== undefined) {
      this.outerConditions.push(this.condition);
      this.condition = rule.enters;
    } else if (rule.leaves) {
      this.condition = this.outerConditions.pop() ?? 0;
    }
    this.sink.token(rule.action, token);
    return start + token.length;
  }
}
