/** The operations on transducers that treat a label as one letter. */
import { DfaWriter } from '../dfa.js';
import type { Graph } from '../graph.js';
import { REJECT, START_STATE } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import * as regular from '../regular.js';
import { EMPTY, type Fst, IDENTITY, Labels, mapLabels, minimal, UNKNOWN } from './fst.js';
import { harmonise } from './harmonise.js';
import { joinedLineage } from './lineage.js';

export type Side = 'input' | 'output';

/** One path, given as pairs of names. */
export function pathOf(pairs: readonly (readonly [string, string])[], weight = 0): Fst {
  const labels = new Labels();
  const path = pairs.map(([input, output]) => labels.named(input, output));
  return { labels, graph: regular.chain([...path, labels.label(EMPTY, EMPTY, weight)]) };
}

export function anySymbol(): Fst {
  const labels = new Labels();
  return { labels, graph: regular.oneOf([labels.label(IDENTITY, IDENTITY)]) };
}

export function anyString(): Fst {
  const labels = new Labels();
  return { labels, graph: regular.anyOf([labels.label(IDENTITY, IDENTITY)]) };
}

function combine(fsts: readonly Fst[], operation: (graphs: Graph[]) => Graph): Fst {
  const { labels, graphs } = harmonise(fsts);
  return { labels, graph: operation(graphs) };
}

export function unite(fsts: readonly Fst[]): Fst {
  return { ...combine(fsts, regular.unite), lineage: joinedLineage(fsts, 1) };
}

export function concatenate(fsts: readonly Fst[]): Fst {
  const whole = combine(fsts, regular.concatenate);
  const lineage = joinedLineage(fsts, 0);
  // What can be reached from a part changes with any later part.
  return {
    ...whole,
    lineage: lineage && { ...lineage, family: [...lineage.family, ...fsts.slice(1)] },
  };
}

export function ignore(fst: Fst, ignored: Fst): Fst {
  return combine([fst, ignored], ([graph, other]) => regular.ignore(graph, other));
}

export function repeat({ labels, graph }: Fst, least: number, most: number): Fst {
  return { labels, graph: regular.repeat(graph, least, most) };
}

export function reverse({ labels, graph }: Fst): Fst {
  return { labels, graph: regular.reverse(graph) };
}

export function invert(fst: Fst): Fst {
  const { labels, graph } = mapLabels(fst, (input, output, weight) => [output, input, weight]);
  return { labels, graph, isMinimal: fst.isMinimal, lineage: fst.lineage };
}

export function project(fst: Fst, side: Side): Fst {
  const projected = mapLabels(fst, (input, output, weight) => {
    const symbol = side === 'input' ? input : output;
    const kept = symbol === UNKNOWN ? IDENTITY : symbol;
    return [kept, kept, weight];
  });
  return { ...projected, lineage: fst.lineage };
}

export function unweighted(fst: Fst): Fst {
  if (fst.labels.weights.every((weight) => weight === 0)) return fst;
  return { ...mapLabels(fst, (input, output) => [input, output, 0]), lineage: fst.lineage };
}

/** Relates each string of `upper` to each of `lower`, symbol by symbol from the left. */
export function crossProduct(upper: Fst, lower: Fst): Fst {
  const sides = [project(upper, 'input'), project(lower, 'output')].map(minimal);
  const { labels, graphs } = harmonise(sides);
  const ENDED = -1;
  /** The arcs of a state, and an empty one past the end of the string if it may end here. */
  const movesOf = ({ firstArc, labels, targets, values }: Graph, state: number): number[][] => {
    if (state === ENDED) return [[EMPTY, ENDED]];
    const moves = values[state] === REJECT ? [] : [[values[state], ENDED]];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      moves.push([labels[arc], targets[arc]]);
    }
    return moves;
  };
  const output = new DfaWriter();
  const states = new PairTable();
  states.intern(START_STATE, START_STATE);
  for (let id = 0; id < states.size; id++) {
    const isEnd = states.firstOf(id) === ENDED && states.secondOf(id) === ENDED;
    for (const [above, nextAbove] of isEnd ? [] : movesOf(graphs[0], states.firstOf(id))) {
      for (const [below, nextBelow] of movesOf(graphs[1], states.secondOf(id))) {
        const [from, to] = [above, below].map((label) => labels.inputs[label]);
        const weight = labels.weights[above] + labels.weights[below];
        const target = states.intern(nextAbove, nextBelow);
        output.addArc(labels.label(unknownFor(from), unknownFor(to), weight), target);
        if (from === IDENTITY && to === IDENTITY) {
          output.addArc(labels.label(IDENTITY, IDENTITY, weight), target);
        }
      }
    }
    output.closeState(isEnd ? 0 : REJECT);
  }
  return { labels, graph: output.finish() };
}

export function unknownFor(symbol: number): number {
  return symbol === IDENTITY ? UNKNOWN : symbol;
}
