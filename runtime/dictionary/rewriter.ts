import { TranslationError } from '../errors.js';
import { SPACE } from '../stream/escapes.js';
import { DEAD, NOT_FINAL } from './layout.js';
import { ROOT } from './prefix-tree.js';
import type { Replacement, Replacements } from './replacements.js';
import { WordReader, type Word } from './spaced-words.js';

/** An entry may rewrite what another wrote, but the reference hangs on one that does so for ever. */
const MOST_REWRITES_IN_PLACE = 1000;

/** Rewrites one word, with those after it that an entry joins to it. */
export class Rewriter {
  readonly reader: WordReader;
  /** The index in the text after the words that were last rewritten. */
  end = 0;
  private wordBlank = '';
  private blanks: string[] = [];
  /** The symbols at which no match can start any more. */
  private settled: number[] = [];
  /** The other symbols of the words so far, last first. */
  private rest: number[] = [];
  /** The words that a match has looked into, and not joined. */
  private ahead: Word[] = [];
  /** How many of `rest` are still those of the text. */
  private untouched = 0;
  private rewritesInPlace = 0;

  constructor(private readonly replacements: Replacements) {
    this.reader = new WordReader(replacements.lexicon);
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
    this.untouched = this.rest.length;
    while (this.rest.length > 0 && !this.reader.ranOut) {
      const match = this.longestMatch();
      this.settle(match === ROOT ? 1 : this.replace(this.replacements.of(match)));
    }
    return word.blank + this.spell();
  }

  private settle(count: number): void {
    const { rest, settled } = this;
    const kept = Math.max(0, rest.length - count);
    while (rest.length > kept) settled.push(rest.pop() ?? 0);
  }

  private longestMatch(): number {
    const { tree } = this.replacements;
    let prefix = tree.start();
    let match = ROOT;
    for (let offset = 0; ; offset++) {
      const symbol = this.symbolAt(offset);
      if (symbol === 0) return match;
      prefix = tree.step(prefix, symbol);
      if (tree.endingOf(prefix) === DEAD) return match;
      if (tree.endingOf(prefix) !== NOT_FINAL) match = prefix;
    }
  }

  /** Counts from the first unsettled symbol. A blank that no word follows cannot be matched. */
  private symbolAt(offset: number): number {
    const { rest } = this;
    if (offset < rest.length) return rest[rest.length - 1 - offset];
    let left = offset - rest.length;
    for (let index = 0; ; index++) {
      const { symbols } = this.wordAhead(index);
      if (symbols.length === 0) return 0;
      if (left <= symbols.length) return left === 0 ? SPACE : symbols[left - 1];
      left -= symbols.length + 1;
    }
  }

  private wordAhead(index: number): Word {
    const { ahead, reader } = this;
    if (index === ahead.length)
      ahead.push(reader.read(index > 0 ? ahead[index - 1].end : this.end));
    return ahead[index];
  }

  /** Returns the number of symbols to pass over before the next try. */
  private replace({ length, symbols, skip, copiesLastSpace }: Replacement): number {
    // An entry that only looks at the space before a word does not take that word in.
    while (this.rest.length < length - (copiesLastSpace ? 1 : 0)) this.joinNextWord();
    const { rest } = this;
    const written = rest.length < length ? symbols.length - 1 : symbols.length;
    rest.length = Math.max(0, rest.length - length);
    this.checkProgress();
    for (let index = written - 1; index >= 0; index--) rest.push(symbols[index]);
    return skip;
  }

  private checkProgress(): void {
    if (this.rest.length < this.untouched) {
      this.untouched = this.rest.length;
      this.rewritesInPlace = 0;
    } else if (++this.rewritesInPlace > MOST_REWRITES_IN_PLACE) {
      throw new TranslationError('An entry of the post-generator keeps rewriting its own output.');
    }
  }

  private joinNextWord(): void {
    const word = this.wordAhead(0);
    this.ahead.shift();
    this.end = word.end;
    this.wordBlank = mergeWordBlanks(this.wordBlank, word.wordBlank);
    this.untouched = Infinity;
    this.blanks.push(word.blank);
    for (const blank of word.innerBlanks) this.blanks.push(blank);
    this.rest = word.symbols.reverse().concat(SPACE, this.rest);
  }

  /** The blanks fill the spaces in order. Those left over follow, unless they are a mere space. */
  private spell(): string {
    const { blanks } = this;
    let used = 0;
    const pieces = this.settled.map((symbol) =>
      symbol === SPACE && used < blanks.length ? blanks[used++] : this.replacements.spell(symbol),
    );
    let text = this.wordBlank + pieces.join('');
    if (this.wordBlank !== '') text += '[[/]]';
    for (; used < blanks.length; used++) if (blanks[used] !== ' ') text += blanks[used];
    return text;
  }
}

function mergeWordBlanks(first: string, second: string): string {
  if (first === '' || second === '') return first + second;
  return `${first.slice(0, -2)}; ${second.slice(2)}`;
}
