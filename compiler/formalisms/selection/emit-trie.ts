import {
  ANY_CHARACTER,
  ANY_LOWER,
  ANY_TAG,
  ANY_UPPER,
  FIRST_TAG,
  REPEATED,
} from '../../../runtime/selection/pattern-trie.js';
import type { Table } from '../../../runtime/tables.js';
import { isWildcard, WILDCARDS, type Pattern } from './model.js';
import { narrowTable } from '../../core/codegen/narrow-table.js';

const WILDCARD_SYMBOLS = new Map<string, number>([
  [WILDCARDS.character, ANY_CHARACTER],
  [WILDCARDS.upper, ANY_UPPER],
  [WILDCARDS.lower, ANY_LOWER],
  [WILDCARDS.tag, ANY_TAG],
]);

class TrieNode {
  readonly children = new Map<number, TrieNode>();
  isEnd = false;
  number = 0;

  constructor(readonly symbol: number) {}

  child(symbol: number): TrieNode {
    let child = this.children.get(symbol);
    if (child === undefined) this.children.set(symbol, (child = new TrieNode(symbol)));
    return child;
  }
}

export interface Trie {
  readonly tables: Record<string, Table>;
  /** For each pattern given: the numbers by which the runtime's trie reports it. */
  readonly numbers: readonly (readonly number[])[];
}

function isTag(symbol: string): boolean {
  return symbol.length > 1 && symbol.startsWith('<');
}

/** The tags that the patterns name, without their brackets. */
export function tagsIn(patterns: readonly Pattern[]): string[] {
  const tags = new Set<string>();
  for (const pattern of patterns) {
    for (const { symbol } of pattern) if (isTag(symbol)) tags.add(symbol);
  }
  return [...tags].filter((tag) => !isWildcard(tag)).map((tag) => tag.slice(1, -1));
}

/** The trie has no optional steps: a pattern with one goes in both with it and without. */
function insert(root: TrieNode, pattern: Pattern, symbols: Map<string, number>): TrieNode[] {
  let nodes = [root];
  for (const { symbol, repeat } of pattern) {
    const plain = symbols.get(symbol) ?? FIRST_TAG + tagCount(symbols) + symbol.charCodeAt(0);
    const children = nodes.map((node) => node.child(repeat === 'once' ? plain : plain + REPEATED));
    nodes = repeat === 'star' ? [...nodes, ...children] : children;
  }
  for (const node of nodes) node.isEnd = true;
  return nodes;
}

function tagCount(symbols: ReadonlyMap<string, number>): number {
  return symbols.size - WILDCARD_SYMBOLS.size;
}

/** The tables of a `PatternTrie` of the given name. */
export function buildTrie(name: string, patterns: readonly Pattern[], tags: string[]): Trie {
  const symbols = new Map(WILDCARD_SYMBOLS);
  tags.forEach((tag, index) => symbols.set(`<${tag}>`, FIRST_TAG + index));
  const root = new TrieNode(ANY_CHARACTER);
  const ends = patterns.map((pattern) => insert(root, pattern, symbols));
  const nodes = [root];
  for (const node of nodes) {
    const children = [...node.children.values()].sort((left, right) => left.symbol - right.symbol);
    for (const child of children) child.number = nodes.push(child) - 1;
  }
  return {
    tables: {
      [`${name}ChildrenLengths`]: narrowTable(nodes.map((node) => node.children.size)),
      [`${name}Symbols`]: narrowTable(nodes.map((node) => node.symbol)),
      [`${name}Ends`]: narrowTable(nodes.map((node) => Number(node.isEnd))),
    },
    numbers: ends.map((ofPattern) => ofPattern.map((node) => node.number)),
  };
}
