/** Weighted transducers over named symbols, with an open alphabet, as in the Xerox calculus. */
import { determiniseGraph } from '../determinise.js';
import { gather, type Graph, relabel } from '../graph.js';
import { minimise } from '../minimise.js';
import { REJECT } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import type { Lineage } from './lineage.js';

export const EMPTY = 0;
/** Any symbol that the transducer does not name. On both sides, two different such symbols. */
export const UNKNOWN = 1;
/** Stands on both sides: any symbol that the transducer does not name, copied. */
export const IDENTITY = 2;
export const FIRST_NAMED = 3;

export const UNKNOWN_NAME = '@_UNKNOWN_SYMBOL_@';
export const IDENTITY_NAME = '@_IDENTITY_SYMBOL_@';

const SYMBOL_BITS = 20;
const NO_SYMBOL = (1 << SYMBOL_BITS) - 1;

// The number of a label's weight is spread over the spare bits of its two symbols.
const withLow = (symbol: number, kind: number): number => symbol | (kind << SYMBOL_BITS);
const withHigh = (symbol: number, kind: number): number =>
  symbol | ((kind >> (32 - SYMBOL_BITS)) << SYMBOL_BITS);

/** Numbers symbols, and the labels of arcs: an input, an output and a weight. Label 0 is empty. */
export class Labels {
  readonly symbols: string[] = [];
  readonly inputs: number[] = [];
  readonly outputs: number[] = [];
  readonly weights: number[] = [];
  private readonly symbolNumbers = new Map<string, number>();
  private readonly weightNumbers = new Map<number, number>([[0, 0]]);
  private readonly pairs = new PairTable();

  constructor(symbols: Iterable<string> = []) {
    for (const name of ['', UNKNOWN_NAME, IDENTITY_NAME, ...symbols]) this.symbol(name);
    this.label(EMPTY, EMPTY);
  }

  /** Added if new. The empty symbol's name is the empty string. */
  symbol(name: string): number {
    let symbol = this.symbolNumbers.get(name);
    if (symbol === undefined) this.symbolNumbers.set(name, (symbol = this.symbols.push(name) - 1));
    return symbol;
  }

  find(name: string): number | undefined {
    return this.symbolNumbers.get(name);
  }

  /** Added if new. */
  label(input: number, output: number, weight = 0): number {
    const kind = weight === 0 ? 0 : this.numberOf(weight);
    const label = this.pairs.intern(withLow(input, kind), withHigh(output, kind));
    if (label === this.inputs.length) {
      this.inputs.push(input);
      this.outputs.push(output);
      this.weights.push(weight);
    }
    return label;
  }

  named(input: string, output: string, weight = 0): number {
    return this.label(this.symbol(input), this.symbol(output), weight);
  }

  copy(): Labels {
    const copy = new Labels(this.symbols);
    this.inputs.forEach((input, label) =>
      copy.label(input, this.outputs[label], this.weights[label]),
    );
    return copy;
  }

  /** The number here of each label of `other`. One that is not here gets the empty label's. */
  numbersOf(other: Labels): Int32Array {
    const symbols = other.symbols.map((name) => this.find(name) ?? NO_SYMBOL);
    return Int32Array.from(other.inputs, (input, label) => {
      const kind = this.weightNumbers.get(other.weights[label]);
      if (kind === undefined) return EMPTY;
      const output = symbols[other.outputs[label]];
      return Math.max(
        EMPTY,
        this.pairs.find(withLow(symbols[input], kind), withHigh(output, kind)),
      );
    });
  }

  private numberOf(weight: number): number {
    const { weightNumbers } = this;
    return weightNumbers.get(weight) ?? weightNumbers.set(weight, weightNumbers.size).size - 1;
  }
}

/** A final state's value is the label that reads and writes nothing and has the final weight. */
export interface Fst {
  readonly labels: Labels;
  readonly graph: Graph;
  readonly isMinimal?: boolean;
  readonly lineage?: Lineage;
}

const FLAG = /^@[PNRDCU]\.[^.@]+(\.[^@]*)?@$/;

/** A flag diacritic, such as `@P.CASE.nom@`. */
export function isFlag(name: string): boolean {
  return name.length > 4 && FLAG.test(name);
}

/** Minimal as an automaton over labels, so that each path keeps its alignment and its weights. */
export function minimal(fst: Fst): Fst {
  if (fst.isMinimal) return fst;
  const { labels } = fst;
  const resolve = lightestOf(labels);
  return { labels, graph: minimise(determiniseGraph(fst.graph, { resolve })), isMinimal: true };
}

/** Chooses among the values of final states that become one. */
export function lightestOf({ weights }: Labels): (values: readonly number[]) => number {
  return (values) =>
    values.reduce((best, value) => (weights[value] < weights[best] ? value : best));
}

/** The graph over other labels. `replace` gives them for each label, and one for an empty label. */
export function translate(
  { labels, graph }: Fst,
  replace: (input: number, output: number, weight: number) => readonly number[],
): Graph {
  const replacements = labels.inputs.map((input, label) =>
    replace(input, labels.outputs[label], labels.weights[label]),
  );
  const firsts = Int32Array.from(replacements, (list) => list[0]);
  const isOneForOne = replacements.every((list) => list.length === 1);
  if (isOneForOne) return renumber(graph, firsts);
  return { ...relabel(graph, replacements), values: renumberedValues(graph.values, firsts) };
}

/** The graph with `numbers[label]` for each label. */
export function renumber(graph: Graph, numbers: Int32Array): Graph {
  if (numbers.every((number, label) => number === label)) return graph;
  const labels = gather(numbers, graph.labels);
  return { ...graph, labels, values: renumberedValues(graph.values, numbers) };
}

function renumberedValues(values: Int32Array, numbers: Int32Array): Int32Array {
  let result = values;
  for (let state = 0; state < values.length; state++) {
    if (values[state] === REJECT || numbers[values[state]] === values[state]) continue;
    if (result === values) result = values.slice();
    result[state] = numbers[values[state]];
  }
  return result;
}

/** The same graph, with each label's input, output and weight changed. */
export function mapLabels(
  fst: Fst,
  change: (input: number, output: number, weight: number) => [number, number, number],
): Fst {
  const labels = new Labels(fst.labels.symbols);
  return { labels, graph: translate(fst, (...label) => [labels.label(...change(...label))]) };
}
