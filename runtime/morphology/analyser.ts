import { bracketsEnd } from '../stream/blanks.js';
import { escapeText } from '../stream/escapes.js';
import type { StageContext, TextStage } from '../stream/stage.js';
import { isTag, listResults, type LookUpOptions } from './results.js';
import { type Path, Transducer } from './transducer.js';

interface Token {
  /** As the transducer reads it. A superblank counts as a space. */
  readonly text: string;
  readonly written: string;
}

/** What `hfst-proc` does not take for part of a word. */
const NOT_ALPHABETIC =
  /^[\t-\r -/:-@[-`{-~\u00a0-\u00bf\u00d7\u00f7\u1680\u180e\u2002-\u200d\u2010-\u2060\u20a0-\u20b8\u2200-\u22ff\u3000\ufeff]$/;

function isAlphabetic(token: Token | undefined): boolean {
  return token !== undefined && !NOT_ALPHABETIC.test(token.text);
}

/** Cuts text into the longest words that the transducer knows, as `hfst-proc` does. */
export class Analyser implements TextStage {
  readonly reads = 'text';
  private readonly transducer: Transducer;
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
      tokens.push({ text, written: unread.slice(index, next) });
      index = next;
    }
    this.unread = unread.slice(index);
  }

  /** Gives the place of the next token, or nothing if more text must come first. */
  private writeWord(start: number, isLast: boolean): number | undefined {
    const { tokens, transducer, options } = this;
    let paths = transducer.initial;
    let finals: Path[] = [];
    let end = start;
    let reach = start;
    for (let place = start; paths.length > 0 && place < tokens.length; place++) {
      paths = transducer.step(paths, tokens[place].text, !options.caseSensitive);
      if (paths.length > 0) reach = place + 1;
      if (reach === tokens.length && !isLast) return undefined;
      if (isAlphabetic(tokens[place]) && isAlphabetic(tokens[place + 1])) continue;
      const ended = paths.filter((path) => transducer.isFinal(path));
      if (ended.length > 0) [finals, end] = [ended, place + 1];
    }
    if (finals.length === 0 && isAlphabetic(tokens[start])) {
      // An unknown word takes in all that began a known one, even spaces and hyphens.
      end = reach;
      while (isAlphabetic(tokens[end])) end++;
      if (end === tokens.length && !isLast) return undefined;
    }
    if (end > start) this.writeUnit(tokens.slice(start, end), finals);
    else if (!options.xerox) this.context.out.text(tokens[start].written);
    return Math.max(end, start + 1);
  }

  private writeUnit(word: readonly Token[], finals: readonly Path[]): void {
    const { out } = this.context;
    const texts = word.map(({ text }) => text);
    const surface = texts.map((text) => (isTag(text) ? text : escapeText(text))).join('');
    const results = listResults(this.transducer, finals, texts, this.options);
    if (this.options.xerox) {
      const lines = (results.length > 0 ? results : ['+?']).map(
        (result) => `${surface}\t${result}\n`,
      );
      out.text(`${lines.join('')}\n`);
      return;
    }
    const blanks = word.flatMap(({ written }) => (written.startsWith('[') ? written : []));
    out.text(`^${surface}/${results.join('/') || `*${surface}`}$${blanks.join('')}`);
  }
}
