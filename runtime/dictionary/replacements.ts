import { isUpper } from '../text/characters.js';
import { isReserved, SPACE } from '../stream/escapes.js';
import type { Lexicon } from './lexicon.js';
import type { Matching } from './matching.js';
import { PrefixTree } from './prefix-tree.js';
import { ALL_UPPER, AS_WRITTEN, FIRST_UPPER, Results, type Casing } from './results.js';
import { WordReader } from './spaced-words.js';

export const WAKE_UP_MARK = 0x7e;

/** What an entry of a post-generation dictionary does to the text that it matches. */
export interface Replacement {
  /** How many symbols it reads. */
  readonly length: number;
  readonly symbols: readonly number[];
  /** How many of `symbols` to pass over before the next match is tried. */
  readonly skip: number;
  /** Whether it reads and writes a last space, which may then stay the blank that it was. */
  readonly copiesLastSpace: boolean;
  /** Its stream text less such a space, unless a further match could start in it. */
  readonly finalText: string | undefined;
}

export class Replacements {
  readonly tree: PrefixTree<Replacement>;
  private readonly results: Results;
  private readonly reader: WordReader;

  constructor(
    readonly lexicon: Lexicon,
    matching: Matching,
    private readonly dropsMarks: boolean,
  ) {
    this.tree = new PrefixTree(lexicon, matching);
    this.results = new Results(this.tree.paths, { mostResults: 1 });
    this.reader = new WordReader(lexicon);
  }

  of(match: number): Replacement {
    return this.tree.noteOn(match) ?? this.tree.annotate(match, this.workOut(match));
  }

  /** A symbol as stream text. */
  spell(symbol: number): string {
    if (symbol === WAKE_UP_MARK && this.dropsMarks) return '';
    return (isReserved(symbol) ? '\\' : '') + this.lexicon.textOf(symbol);
  }

  private workOut(match: number): Replacement {
    const { tree } = this;
    const read = tree.symbolsOf(match);
    const symbols = this.reader.symbolsOf(
      this.results.list(tree.finalsOf(match), this.casingOf(read)),
    );
    // What the entry copied at its end may start the next match. The reference counts the way
    // there in the text as it was, not in the replacement.
    const skip = Math.max(1, read.length - commonEnd(read, symbols));
    const copiesLastSpace = read.at(-1) === SPACE && symbols.at(-1) === SPACE;
    const written = copiesLastSpace ? symbols.slice(0, -1) : symbols;
    const isFinal = !written.slice(skip).some((symbol) => tree.opensWith(symbol));
    const finalText = isFinal ? written.map((symbol) => this.spell(symbol)).join('') : undefined;
    return { length: read.length, symbols, skip, copiesLastSpace, finalText };
  }

  private casingOf(read: readonly number[]): Casing {
    const [first = 0, second = 0] = read.filter((symbol) => this.lexicon.isWordCharacter(symbol));
    if (!isUpper(first)) return AS_WRITTEN;
    return isUpper(second) ? FIRST_UPPER | ALL_UPPER : FIRST_UPPER;
  }
}

function commonEnd(left: readonly number[], right: readonly number[]): number {
  const most = Math.min(left.length, right.length);
  let count = 0;
  while (count < most && left[left.length - 1 - count] === right[right.length - 1 - count]) count++;
  return count;
}
