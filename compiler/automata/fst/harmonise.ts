import type { Graph } from '../graph.js';
import { FIRST_NAMED, type Fst, IDENTITY, isFlag, Labels, translate, UNKNOWN } from './fst.js';

export function symbolsOf(fsts: readonly Fst[]): string[] {
  return [...new Set(fsts.flatMap((fst) => fst.labels.symbols))];
}

/** Puts transducers over one set of labels. */
export function harmonise(fsts: readonly Fst[]): { labels: Labels; graphs: Graph[] } {
  const labels = new Labels(symbolsOf(fsts));
  return { labels, graphs: fsts.map((fst) => adopt(fst, labels)) };
}

/**
 * The graph over `labels`, which name all of its symbols. An arc for unknown symbols gains an arc
 * for each symbol that is now named, except for flags, which are no part of any text.
 */
export function adopt(fst: Fst, labels: Labels): Graph {
  const numbers = fst.labels.symbols.map((name) => labels.symbol(name));
  const fresh = labels.symbols.flatMap((name, symbol) =>
    symbol < FIRST_NAMED || fst.labels.find(name) !== undefined || isFlag(name) ? [] : [symbol],
  );
  const meanings = (symbol: number): number[] =>
    symbol === UNKNOWN ? [UNKNOWN, ...fresh] : [numbers[symbol]];
  return translate(fst, (input, output, weight) => {
    if (input !== IDENTITY && input !== UNKNOWN && output !== UNKNOWN) {
      return [labels.label(numbers[input], numbers[output], weight)];
    }
    if (input === IDENTITY) return [IDENTITY, ...fresh].map((it) => labels.label(it, it, weight));
    const differ = input === UNKNOWN && output === UNKNOWN;
    return meanings(input).flatMap((upper) =>
      meanings(output)
        .filter((lower) => !differ || upper !== lower || upper === UNKNOWN)
        .map((lower) => labels.label(upper, lower, weight)),
    );
  });
}
