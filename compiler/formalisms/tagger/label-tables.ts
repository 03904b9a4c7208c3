import {
  DEAD,
  NO_LABEL,
  OTHER_CHARACTER,
  OTHER_TAG,
  START,
} from '../../../runtime/tagger/label-matcher.js';
import type { Table } from '../../../runtime/tables.js';
import { toLower } from '../../../runtime/text/characters.js';
import type { Transducer } from '../../automata/transducer.js';
import { CompileError } from '../../core/source/diagnostic.js';
import { patternsTooLarge } from './diagnostics.js';
import { sortedSet } from './import.js';
import { ANY_CHARACTER, ANY_TAG, type LabelPatterns } from './model.js';

const MOST_STATES = 0xffff;
const MOST_CELLS = 1 << 25;
const LATIN_1_END = 0x100;
const LAST_CODE_UNIT = 0xffff;

/** Where a state has two transitions on one symbol, the reference takes the one its bisection hits. */
function follow(acceptor: Transducer, state: number, symbol: number): number | undefined {
  let low = acceptor.firstTransition[state];
  let high = acceptor.firstTransition[state + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (acceptor.labels[middle] === symbol) return acceptor.targets[middle];
    if (acceptor.labels[middle] > symbol) high = middle - 1;
    else low = middle + 1;
  }
  return undefined;
}

/** The symbol of each column of the step table: the two wildcards, then those that patterns name. */
function columnSymbols({ tags, acceptor }: LabelPatterns): number[] {
  const wildcards: number[] = [];
  wildcards[OTHER_CHARACTER] = -1 - tags.indexOf(ANY_CHARACTER);
  wildcards[OTHER_TAG] = -1 - tags.indexOf(ANY_TAG);
  const isNamed = (symbol: number): boolean =>
    symbol >= -tags.length && symbol <= LAST_CODE_UNIT && !wildcards.includes(symbol);
  return [...wildcards, ...sortedSet(acceptor.labels).filter(isNamed)];
}

/** By column, where the states of a subset lead on that column's own symbol. */
function targetsByColumn(
  acceptor: Transducer,
  subset: readonly number[],
  columns: ReadonlyMap<number, number>,
): (number[] | undefined)[] {
  const targets: number[][] = [];
  for (const state of subset) {
    for (let at = acceptor.firstTransition[state]; at < acceptor.firstTransition[state + 1]; at++) {
      const column = columns.get(acceptor.labels[at]);
      const target = follow(acceptor, state, acceptor.labels[at]);
      if (column !== undefined && target !== undefined) (targets[column] ??= []).push(target);
    }
  }
  return targets;
}

function stepTables(
  patterns: LabelPatterns,
  symbols: readonly number[],
  file: string,
): Record<string, Table> {
  const { acceptor, finalLabels } = patterns;
  const columns = new Map(symbols.map((symbol, column) => [symbol, column]));
  const subsets: number[][] = [];
  const numbers = new Map<string, number>();
  const stateOf = (members: readonly number[]): number => {
    const subset = sortedSet(members);
    const key = subset.join();
    if (!numbers.has(key)) numbers.set(key, subsets.push(subset) - 1);
    return numbers.get(key) ?? DEAD;
  };
  stateOf([]);
  stateOf([acceptor.initial]);

  const steps: number[] = [];
  for (const subset of subsets) {
    const targets = targetsByColumn(acceptor, subset, columns);
    const wild = [OTHER_CHARACTER, OTHER_TAG].map((column) => targets[column] ?? []);
    const wildStates = wild.map(stateOf);
    steps.push(...wildStates);
    for (let column = wild.length; column < symbols.length; column++) {
      const kind = symbols[column] < 0 ? OTHER_TAG : OTHER_CHARACTER;
      const own = targets[column];
      steps.push(own ? stateOf([...own, ...wild[kind]]) : wildStates[kind]);
    }
    if (subsets.length > MOST_STATES || steps.length > MOST_CELLS) {
      throw new CompileError(patternsTooLarge(file, MOST_STATES));
    }
  }
  const stateLabels = Int16Array.from(subsets, (subset) => {
    return sortedSet(subset.flatMap((state) => finalLabels.get(state) ?? [])).at(0) ?? NO_LABEL;
  });
  return { labelSteps: Uint16Array.from(steps), stateLabels };
}

/** Readings are matched in lower case, so a pattern with a capital never matches. */
function characterColumns(symbols: readonly number[]): Uint16Array {
  const columns = new Map(symbols.map((symbol, column) => [symbol, column]));
  const length = Math.max(LATIN_1_END, symbols[symbols.length - 1] + 1);
  return Uint16Array.from({ length }, (_, code) => columns.get(toLower(code)) ?? OTHER_CHARACTER);
}

function tagTrie(
  tags: readonly string[],
  symbols: readonly number[],
  file: string,
): Record<string, Table> {
  const names = symbols.map((symbol, column) => {
    const name = symbol < 0 && column > OTHER_TAG ? tags[-1 - symbol].slice(1, -1) : undefined;
    return name?.split('').map((letter) => letter.charCodeAt(0));
  });
  const spelling = names.flatMap((name) => name ?? []);
  const letters = sortedSet(spelling);
  const width = letters.length + 1;
  if (spelling.length > MOST_STATES - 2 || spelling.length * width > MOST_CELLS) {
    throw new CompileError(patternsTooLarge(file, MOST_STATES));
  }
  const tagLetters = new Uint16Array((letters.at(-1) ?? 0) + 1);
  letters.forEach((code, index) => (tagLetters[code] = index + 1));

  const steps = new Uint16Array((spelling.length + 2) * width);
  const tagColumns = [OTHER_TAG, OTHER_TAG];
  names.forEach((name, column) => {
    if (name === undefined) return;
    let node = START;
    for (const code of name) {
      node = steps[node * width + tagLetters[code]] ||= tagColumns.push(OTHER_TAG) - 1;
    }
    tagColumns[node] = column;
  });
  const tagSteps = steps.slice(0, tagColumns.length * width);
  return { tagLetters, tagSteps, tagColumns: Uint16Array.from(tagColumns) };
}

/** The tables of the runtime's `LabelMatcher`. */
export function labelTables(patterns: LabelPatterns, file: string): Record<string, Table> {
  const symbols = columnSymbols(patterns);
  return {
    ...stepTables(patterns, symbols, file),
    characterColumns: characterColumns(symbols),
    ...tagTrie(patterns.tags, symbols, file),
  };
}
