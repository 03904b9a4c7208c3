/** Weighted transducers over named symbols, with an open alphabet, as in the Xerox calculus. */
import { determiniseGraph } from '../determinise.js';
import { type Graph, relabel } from '../graph.js';
import { minimise } from '../minimise.js';
import { REJECT } from '../nfa.js';
import { PairTable } from '../pair-table.js';

export const EMPTY = 0;
/** Any symbol that the transducer does not name. On both sides, two different such symbols. */
export const UNKNOWN = 1;
/** Stands on both sides: any symbol that the transducer does not name, copied. */
export const IDENTITY = 2;
export const FIRST_NAMED = 3;

export const UNKNOWN_NAME = '@_UNKNOWN_SYMBOL_@';
export const IDENTITY_NAME = '@_IDENTITY_SYMBOL_@';

const SYMBOL_BITS = 20;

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
    // The number of the weight is spread over the spare bits of both halves.
    const label = this.pairs.intern(
      input | (kind << SYMBOL_BITS),
      output | ((kind >> (32 - SYMBOL_BITS)) << SYMBOL_BITS),
    );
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
  const resolve = (values: readonly number[]): number =>
    values.reduce((best, value) => (labels.weights[value] < labels.weights[best] ? value : best));
  return { labels, graph: minimise(determiniseGraph(fst.graph, { resolve })), isMinimal: true };
}

/** The graph over other labels. `replace` gives them for each label, and one for an empty label. */
export function translate(
  { labels, graph }: Fst,
  replace: (input: number, output: number, weight: number) => readonly number[],
): Graph {
  const replacements = labels.inputs.map((input, label) =>
    replace(input, labels.outputs[label], labels.weights[label]),
  );
  const values = graph.values.some((value) => value > 0)
    ? graph.values.map((value) => (value === REJECT ? REJECT : replacements[value][0]))
    : graph.values;
  return { ...relabel(graph, replacements), values };
}

/** The same graph, with each label's input, output and weight changed. */
export function mapLabels(
  fst: Fst,
  change: (input: number, output: number, weight: number) => [number, number, number],
): Fst {
  const labels = new Labels(fst.labels.symbols);
  return { labels, graph: translate(fst, (...label) => [labels.label(...change(...label))]) };
}
