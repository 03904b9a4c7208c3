import { PathCache } from '../path-cache.js';
import { rowStarts } from '../rows.js';
import { BACKSLASH } from '../stream/escapes.js';
import type { Table, Tables } from '../tables.js';
import { codePointAt, isUpper, toLower, widthOf } from '../text/characters.js';

/**
 * What a trie node reads. Wildcards come first, each followed by its "one or more" form;
 * then come the tags, and then the characters.
 */
export const ANY_CHARACTER = 0;
export const ANY_UPPER = 2;
export const ANY_LOWER = 4;
export const ANY_TAG = 6;
export const REPEATED = 1;
export const FIRST_TAG = 8;

const NO_SYMBOL = -1;
const TAG_START = 0x3c;

/** Whether a UTF-16 unit is a character that matches only itself and wildcards. */
function isOwnSymbol(code: number): boolean {
  if (code >= 0x61 && code <= 0x7a) return true;
  return code !== BACKSLASH && code < 0xd800 && !isUpper(code);
}

/** Patterns over one lexical form. Nodes are numbered breadth first, and the root is node 0. */
interface TrieTables {
  /** The children of a node run from `firstChild[node]` to `firstChild[node + 1]`, by ascending symbol. */
  readonly firstChild: Table;
  readonly symbols: Table;
  /** 1 where a pattern ends. A pattern goes by the number of that node. */
  readonly ends: Table;
}

/**
 * Finds every pattern that a lexical form matches, in one pass over it. Most lemmas lead to the same
 * few nodes, so what follows from there is remembered for each run of tags.
 */
export class PatternTrie<Matches> {
  /** Patterns have numbers below this. */
  readonly size: number;
  private readonly tables: TrieTables;
  private readonly tagSymbols: ReadonlyMap<string, number>;
  private readonly firstCharacter: number;
  private readonly known = new PathCache<number | string, Matches>();
  private nodes = [0];
  private nextNodes = [0];
  private nodeCount = 0;
  private nextCount = 0;

  /**
   * @param name What the names of its tables start with.
   * @param describe Gives what is to be kept of some patterns, which come in ascending order.
   */
  constructor(
    tables: Tables,
    name: string,
    tags: readonly string[],
    private readonly describe: (patterns: number[]) => Matches,
  ) {
    this.tables = {
      firstChild: rowStarts(tables, `${name}Children`, 1),
      symbols: tables.numbers(`${name}Symbols`),
      ends: tables.numbers(`${name}Ends`),
    };
    this.size = this.tables.symbols.length;
    this.tagSymbols = new Map(tags.map((tag, index) => [tag, FIRST_TAG + index]));
    this.firstCharacter = FIRST_TAG + tags.length;
  }

  /** What `text` matches from `start` to `end`. */
  match(text: string, start = 0, end = text.length): Matches {
    const { known } = this;
    const angle = text.indexOf('<', start);
    const lemmaEnd = angle < 0 || angle > end ? end : angle;
    this.nodes[0] = 0;
    this.nodeCount = 1;
    this.readLemma(text, start, lemmaEnd);
    let node = known.root();
    for (let index = 0; index < this.nodeCount; index++)
      node = known.child(node, this.nodes[index]);
    if (this.nodeCount > 0) node = known.child(node, text.slice(lemmaEnd, end));
    if (node.value === undefined) {
      this.read(text, lemmaEnd, end);
      node.value = this.describe(this.endedPatterns());
    }
    return node.value;
  }

  /** After its first letter, a lemma mostly follows one branch beside a node that takes anything. */
  private readLemma(text: string, start: number, end: number): void {
    const { firstChild, symbols } = this.tables;
    let index = Math.min(start + widthOf(codePointAt(text, start)), end);
    this.read(text, start, index);
    const { nodes } = this;
    let resting = 0;
    while (resting < this.nodeCount && this.takesAnyLemma(nodes[resting])) resting++;
    if (resting === this.nodeCount) return;
    for (; index < end && resting === this.nodeCount - 1; index++) {
      const node = nodes[resting];
      const first = firstChild[node];
      const last = firstChild[node + 1];
      const code = text.charCodeAt(index);
      const hasWildcard = symbols[node] < FIRST_TAG || (first < last && symbols[first] < ANY_TAG);
      if (hasWildcard || !isOwnSymbol(code)) break;
      const symbol = this.firstCharacter + code;
      nodes[resting] = lowerBound(symbols, first, last, symbol);
      if (nodes[resting] === last || symbols[nodes[resting]] !== symbol) {
        this.nodeCount--;
        return;
      }
    }
    this.read(text, index, end);
  }

  private read(text: string, start: number, end: number): void {
    let index = start;
    while (index < end && this.nodeCount > 0) {
      const code = codePointAt(text, index);
      if (code === TAG_START) {
        index = this.readTag(text, index, end);
        continue;
      }
      // The reference drops every backslash, and gives the next character no special treatment.
      if (code !== BACKSLASH) this.readCharacter(code);
      index += widthOf(code);
    }
  }

  /** Whether further characters can only keep a match at a node. */
  private takesAnyLemma(node: number): boolean {
    const { firstChild, symbols } = this.tables;
    if (symbols[node] !== ANY_CHARACTER + REPEATED) return false;
    const first = firstChild[node];
    const last = firstChild[node + 1] - 1;
    return last < first || (symbols[first] >= ANY_TAG && symbols[last] < this.firstCharacter);
  }

  private readTag(text: string, start: number, end: number): number {
    const close = text.indexOf('>', start);
    if (close < 0 || close >= end) return start + 1;
    const symbol = this.tagSymbols.get(text.slice(start + 1, close)) ?? NO_SYMBOL;
    this.step(1 << ANY_TAG, symbol, NO_SYMBOL);
    return close + 1;
  }

  private readCharacter(code: number): void {
    const symbol = this.firstCharacter + code;
    if (isUpper(code)) {
      const lower = this.firstCharacter + toLower(code);
      this.step((1 << ANY_CHARACTER) | (1 << ANY_UPPER), symbol, lower);
    } else {
      this.step((1 << ANY_CHARACTER) | (1 << ANY_LOWER), symbol, NO_SYMBOL);
    }
  }

  /** `wildcards` has a bit for each wildcard that stands for the symbol read. */
  private step(wildcards: number, symbol: number, alternative: number): void {
    const { firstChild, symbols } = this.tables;
    const { nodes, nodeCount } = this;
    this.nextCount = 0;
    for (let index = 0; index < nodeCount; index++) {
      const node = nodes[index];
      const own = symbols[node];
      if (own < FIRST_TAG && own & REPEATED && wildcards & (1 << (own - REPEATED))) this.add(node);
      const end = firstChild[node + 1];
      let child = firstChild[node];
      for (; child < end && symbols[child] < FIRST_TAG; child++) {
        if (wildcards & (1 << (symbols[child] & ~REPEATED))) this.add(child);
      }
      if (child === end) continue;
      this.addChild(child, end, symbol);
      if (alternative !== NO_SYMBOL) this.addChild(child, end, alternative);
    }
    this.nodes = this.nextNodes;
    this.nextNodes = nodes;
    this.nodeCount = this.nextCount;
  }

  private addChild(first: number, end: number, symbol: number): void {
    const child = lowerBound(this.tables.symbols, first, end, symbol);
    if (child < end && this.tables.symbols[child] === symbol) this.add(child);
  }

  private add(node: number): void {
    const { nextNodes, nextCount } = this;
    for (let index = 0; index < nextCount; index++) if (nextNodes[index] === node) return;
    nextNodes[this.nextCount++] = node;
  }

  private endedPatterns(): number[] {
    const patterns: number[] = [];
    for (let index = 0; index < this.nodeCount; index++) {
      const node = this.nodes[index];
      if (this.tables.ends[node] === 1) insertInOrder(patterns, node);
    }
    return patterns;
  }
}

/** The first index from `start` to `end` whose value is at least `value`. */
export function lowerBound(sorted: Table, start: number, end: number, value: number): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

function insertInOrder(sorted: number[], value: number): void {
  let index = sorted.length;
  for (; index > 0 && sorted[index - 1] > value; index--) sorted[index] = sorted[index - 1];
  sorted[index] = value;
}
