import { isUpper } from '../text/characters.js';
import { isMetacharacter, SPACE } from './escapes.js';
import { NOT_FINAL } from './layout.js';
import type { Lexicon } from './lexicon.js';
import { DEAD, ROOT, type PrefixTree } from './prefix-tree.js';
import { ALL_UPPER, AS_WRITTEN, FIRST_UPPER, Results, type Casing } from './results.js';
import { WordReader, type Word } from './spaced-words.js';

export const WAKE_UP_MARK = 0x7e;

/** The note on a prefix that is an entry: the symbols that replace it. */
export type Replacement = readonly number[];

/** Rewrites one word, with those after it that an entry joins to it. */
export class Rewriter {
  readonly reader: WordReader;
  /** The index in the text after the words that were last rewritten. */
  end = 0;
  private readonly results: Results;
  private readonly resultReader: WordReader;
  private wordBlank = '';
  private blanks: string[] = [];
  /** The symbols at which no match can start any more. */
  private settled: number[] = [];
  /** The other symbols of the words so far, last first. */
  private rest: number[] = [];
  /** The words that a match has looked into, and not joined. */
  private ahead: Word[] = [];
  /** The symbols that the latest match read. */
  private readonly read: number[] = [];

  constructor(
    private readonly lexicon: Lexicon,
    private readonly tree: PrefixTree<Replacement>,
    private readonly dropsMarks: boolean,
  ) {
    this.reader = new WordReader(lexicon);
    this.resultReader = new WordReader(lexicon);
    this.results = new Results(tree.paths, { mostResults: 1 });
  }

  /** The result is void if the reader ran out of text. */
  rewrite(start: number): string {
    const word = this.reader.read(start);
    this.end = word.end;
    if (word.symbols.length === 0) return word.blank;
    this.wordBlank = word.wordBlank;
    this.blanks = word.innerBlanks;
    this.settled = [];
    this.rest = word.symbols.reverse();
    this.ahead = [];
    while (this.rest.length > 0 && !this.reader.ranOut) this.settle(this.replaceLongestMatch());
    return word.blank + this.spell();
  }

  private settle(count: number): void {
    const { rest, settled } = this;
    const kept = Math.max(0, rest.length - count);
    while (rest.length > kept) settled.push(rest.pop() ?? 0);
  }

  /** Returns the number of symbols to pass over before the next try. */
  private replaceLongestMatch(): number {
    const { tree, rest, read } = this;
    let prefix = tree.start();
    let match = ROOT;
    let matchLength = 0;
    let word: Word | undefined;
    for (let length = 0, nextWord = 0, index = 0; tree.endingOf(prefix) !== DEAD; length++) {
      if (tree.endingOf(prefix) > NOT_FINAL) {
        match = prefix;
        matchLength = length;
      }
      if (length < rest.length) {
        read[length] = rest[rest.length - 1 - length];
      } else if (word !== undefined && index < word.symbols.length) {
        read[length] = word.symbols[index++];
      } else {
        word = this.wordAhead(nextWord++);
        if (word.symbols.length === 0) break;
        index = 0;
        read[length] = SPACE;
      }
      prefix = tree.step(prefix, read[length]);
    }
    return match === ROOT ? 1 : this.replace(matchLength, this.replacementOf(match, matchLength));
  }

  private wordAhead(index: number): Word {
    const ahead = this.ahead;
    if (index === ahead.length) ahead.push(this.reader.read(index > 0 ? ahead[index - 1].end : this.end));
    return ahead[index];
  }

  private replacementOf(match: number, length: number): Replacement {
    const { tree, results } = this;
    const known = tree.noteOn(match);
    if (known !== undefined) return known;
    const finals = results.finalsAmong(tree.firstPath(match), tree.endPath(match));
    const text = results.list(finals, this.casingOfMatch(length));
    return tree.annotate(match, this.resultReader.symbolsOf(text));
  }

  private casingOfMatch(length: number): Casing {
    const matched = this.read.slice(0, length);
    const [first = 0, second = 0] = matched.filter((each) => this.lexicon.isWordCharacter(each));
    if (!isUpper(first)) return AS_WRITTEN;
    return isUpper(second) ? FIRST_UPPER | ALL_UPPER : FIRST_UPPER;
  }

  private replace(matchLength: number, replacement: Replacement): number {
    let length = matchLength;
    let written = replacement.length;
    const keepsSpace = written > 0 && replacement[written - 1] === SPACE;
    while (length > this.rest.length) {
      // An entry that only looks at the space before a word does not take that word in.
      if (keepsSpace && length === this.rest.length + 1) {
        length--;
        written--;
      } else {
        this.joinNextWord();
      }
    }
    const { rest, read } = this;
    for (let left = length; left > 0; left--) rest.pop();
    for (let index = written - 1; index >= 0; index--) rest.push(replacement[index]);
    // What the entry copied at its end may start the next match. The reference counts the way
    // there in the text as it was, not in the replacement.
    let copied = 0;
    const most = Math.min(length, written);
    while (copied < most && replacement[written - 1 - copied] === read[length - 1 - copied]) copied++;
    return Math.max(1, length - copied);
  }

  private joinNextWord(): void {
    const word = this.wordAhead(0);
    this.ahead.shift();
    this.end = word.end;
    this.wordBlank = mergeWordBlanks(this.wordBlank, word.wordBlank);
    this.blanks.push(word.blank);
    for (const blank of word.innerBlanks) this.blanks.push(blank);
    const joined = word.symbols.reverse();
    joined.push(SPACE);
    for (const symbol of this.rest) joined.push(symbol);
    this.rest = joined;
  }

  /** The blanks fill the spaces in order. Those left over follow, unless they are a mere space. */
  private spell(): string {
    const { blanks, settled, lexicon } = this;
    let text = this.wordBlank;
    let used = 0;
    for (const symbol of settled) {
      if (symbol === SPACE) text += used < blanks.length ? blanks[used++] : ' ';
      else if (isMetacharacter(symbol)) text += `\\${lexicon.textOf(symbol)}`;
      else if (symbol !== WAKE_UP_MARK || !this.dropsMarks) text += lexicon.textOf(symbol);
    }
    if (this.wordBlank !== '') text += '[[/]]';
    for (; used < blanks.length; used++) if (blanks[used] !== ' ') text += blanks[used];
    return text;
  }
}

function mergeWordBlanks(first: string, second: string): string {
  if (first === '' || second === '') return first + second;
  return `${first.slice(0, -2)}; ${second.slice(2)}`;
}
