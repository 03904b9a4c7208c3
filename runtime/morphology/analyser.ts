import { bracketsEnd } from '../stream/blanks.js';
import { BoundedCache } from '../stream/bounded-cache.js';
import { escapeText } from '../stream/escapes.js';
import type { StageContext, TextStage } from '../stream/stage.js';
import { capitalsOf, isTag, listResults, type LookUpOptions } from './results.js';
import { type Path, Transducer } from './transducer.js';

interface Token {
  /** As the transducer reads it. A superblank counts as a space. */
  readonly text: string;
  readonly written: string;
  readonly isAlphabetic: boolean;
}

/** What a search has found. It has no tokens if no word starts there. */
interface Word {
  readonly length: number;
  /** How many tokens some entry begins with. */
  readonly reach: number;
  readonly output: string;
}

/** What `hfst-proc` does not take for part of a word. */
const NOT_ALPHABETIC =
  /^[\t-\r -/:-@[-`{-~\u00a0-\u00bf\u00d7\u00f7\u1680\u180e\u2002-\u200d\u2010-\u2060\u20a0-\u20b8\u2200-\u22ff\u3000\ufeff]$/;

function tokenOf(text: string, written: string): Token {
  return { text, written, isAlphabetic: !NOT_ALPHABETIC.test(text) };
}

/** Cuts text into the longest words that the transducer knows, as `hfst-proc` does. */
export class Analyser implements TextStage {
  readonly reads = 'text';
  private readonly transducer: Transducer;
  private readonly plainTokens = new BoundedCache<string, Token>();
  private readonly words = new BoundedCache<string, Word>();
  private tokens: Token[] = [];
  private unread = '';

  constructor(
    private readonly context: StageContext,
    private readonly options: LookUpOptions,
  ) {
    this.transducer = new Transducer(context.tables);
  }

  process(text: string): void {
    this.unread += text;
    // No symbol goes on past a line's end.
    const end = text.lastIndexOf('\n');
    if (end >= 0) this.analyse(this.unread.length - text.length + end, false);
  }

  finish(): void {
    this.analyse(this.unread.length, true);
  }

  private analyse(end: number, isLast: boolean): void {
    this.tokenise(end, isLast);
    let start = 0;
    while (start < this.tokens.length) {
      const next = this.writeWord(start, isLast);
      if (next === undefined) break;
      start = next;
    }
    this.tokens = this.tokens.slice(start);
  }

  private tokenise(end: number, isLast: boolean): void {
    const { unread, tokens } = this;
    let index = 0;
    while (index < end) {
      let text = this.transducer.tokenAt(unread, index);
      let next = index + text.length;
      if (unread[index] === '\\' && index + 1 < unread.length) {
        text = String.fromCodePoint(unread.codePointAt(index + 1) ?? 0);
        next = index + 1 + text.length;
      } else if (unread[index] === '[' && !this.options.xerox) {
        next = bracketsEnd(unread, index);
        if (next < 0 && !isLast) break;
        if (next < 0) next = unread.length;
        text = ' ';
      }
      const isPlain = next === index + text.length && text !== ' ';
      tokens.push(isPlain ? this.plainToken(text) : tokenOf(text, unread.slice(index, next)));
      index = next;
    }
    this.unread = unread.slice(index);
  }

  private plainToken(text: string): Token {
    let token = this.plainTokens.get(text);
    if (token === undefined) this.plainTokens.set(text, (token = tokenOf(text, text)));
    return token;
  }

  /** Gives the place of the next token, or nothing if more text must come first. */
  private writeWord(start: number, isLast: boolean): number | undefined {
    const { out } = this.context;
    const word = this.wordAt(start, isLast);
    if (word === undefined) return undefined;
    const { length, output } = word;
    out.text(output);
    // What is no word stays as it is, and a word's superblanks follow it.
    const end = start + Math.max(length, 1);
    for (let place = start; place < end && !this.options.xerox; place++) {
      const { written } = this.tokens[place];
      if (length === 0 || written.startsWith('[')) out.text(written);
    }
    return end;
  }

  /** Most searches stop at the token after a run of letters, and so give the same each time. */
  private wordAt(start: number, isLast: boolean): Word | undefined {
    const end = this.tokens[start].isAlphabetic ? this.lettersEnd(start) : start + 1;
    if (end === this.tokens.length) return this.search(start, isLast);
    const key = this.textsOf(start, end + 1).join('\0');
    let word = this.words.get(key);
    if (word === undefined) {
      word = this.search(start, isLast);
      if (word !== undefined && start + word.reach <= end) this.words.set(key, word);
    }
    return word;
  }

  private search(start: number, isLast: boolean): Word | undefined {
    const { tokens, transducer, options } = this;
    let paths = transducer.initial;
    let finals: Path[] = [];
    let end = start;
    let reach = start;
    for (let place = start; paths.length > 0 && place < tokens.length; place++) {
      paths = transducer.step(paths, tokens[place].text, !options.caseSensitive);
      if (paths.length > 0) reach = place + 1;
      if (reach === tokens.length && !isLast) return undefined;
      if (tokens[place].isAlphabetic && tokens.at(place + 1)?.isAlphabetic) continue;
      const ended = paths.filter((path) => transducer.isFinal(path));
      if (ended.length > 0) [finals, end] = [ended, place + 1];
    }
    if (finals.length === 0 && tokens[start].isAlphabetic) {
      // An unknown word takes in all that began a known one, even spaces and hyphens.
      end = this.lettersEnd(reach);
      if (end === tokens.length && !isLast) return undefined;
    }
    const output = end > start ? this.outputOf(this.textsOf(start, end), finals) : '';
    return { length: end - start, reach: reach - start, output };
  }

  private lettersEnd(start: number): number {
    let end = start;
    while (end < this.tokens.length && this.tokens[end].isAlphabetic) end++;
    return end;
  }

  private textsOf(start: number, end: number): string[] {
    return this.tokens.slice(start, end).map(({ text }) => text);
  }

  private outputOf(texts: readonly string[], finals: readonly Path[]): string {
    const surface = texts.map((text) => (isTag(text) ? text : escapeText(text))).join('');
    const capitals = this.options.dictionaryCase ? 0 : capitalsOf(texts);
    const results = listResults(this.transducer, finals, capitals, this.options);
    if (!this.options.xerox) return `^${surface}/${results.join('/') || `*${surface}`}$`;
    const lines = (results.length > 0 ? results : ['+?']).map((each) => `${surface}\t${each}\n`);
    return `${lines.join('')}\n`;
  }
}
