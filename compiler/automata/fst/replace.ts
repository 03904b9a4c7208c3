/**
 * Replace rules. Each way to rewrite a string is first spelt as a path in which brackets enclose
 * what is replaced. Contexts, obligation and direction then forbid paths, and the brackets go.
 */
import { arcSources, type Graph, relabel } from '../graph.js';
import { REJECT, START_STATE } from '../nfa.js';
import { PairGraph } from '../pair-graph.js';
import * as regular from '../regular.js';
import { EMPTY, FIRST_NAMED, type Fst, IDENTITY, Labels, minimal, UNKNOWN } from './fst.js';
import { adopt } from './harmonise.js';
import { project, type Side, unknownFor, unweighted } from './operations.js';

/** How contexts name the edge of the word. */
export const WORD_EDGE = '.#.';

export interface ReplaceContext {
  readonly left: Fst;
  readonly right: Fst;
}

export interface Replacement {
  readonly mapping: Fst;
  readonly choice: 'every' | 'optional' | 'longest' | 'shortest';
  /** One of them must hold. There is at least one. */
  readonly contexts: readonly ReplaceContext[];
  /** Where the left and the right context are looked for. */
  readonly sides: readonly [left: Side, right: Side];
}

/** Applies all the replacements in parallel. */
export function replace(replacements: readonly Replacement[]): Fst {
  return new Replacer(replacements).build();
}

const { anyOf, oneOf, reduce } = regular;
const join = (...graphs: Graph[]): Graph => reduce(regular.concatenate(graphs));
const both = (one: Graph, other: Graph): Graph => reduce(regular.intersect(one, reduce(other)));
const minus = (one: Graph, other: Graph): Graph => reduce(regular.subtract(one, reduce(other)));

class Replacer {
  private readonly labels: Labels;
  private readonly mappings: Graph[];
  private readonly copies: number[];
  /** The labels of symbol pairs, and the edge of the word, lie below this. Brackets follow. */
  private readonly close: number;
  private readonly edge: number;
  private readonly marker: number;
  private readonly opens: number[];
  private readonly all: number[];
  private readonly anything: Graph;
  /** The beginnings of paths that end outside of brackets. */
  private readonly outside: Graph;

  constructor(private readonly replacements: readonly Replacement[]) {
    const parts = replacements.flatMap(({ mapping, contexts }) => [
      mapping,
      ...contexts.flatMap(({ left, right }) => [left, right]),
    ]);
    const labels = new Labels([WORD_EDGE, ...parts.flatMap((part) => part.labels.symbols)]);
    const edge = labels.symbol(WORD_EDGE);
    this.labels = labels;
    this.mappings = replacements.map(({ mapping }) => reduce(adopt(mapping, labels)));
    this.copies = [...labels.symbols.keys()]
      .filter((it) => it === IDENTITY || (it >= FIRST_NAMED && it !== edge))
      .map((symbol) => labels.label(symbol, symbol));
    this.edge = labels.label(edge, edge);
    this.close = labels.inputs.length;
    this.opens = replacements.map((_, index) => this.close + 1 + index);
    this.marker = this.close + 1 + replacements.length;
    this.all = Array.from({ length: this.marker - 1 }, (_, index) => index + 1);
    this.anything = anyOf(this.all);
    const inside = anyOf(this.all.filter((label) => label !== this.close));
    this.outside = minus(
      join(oneOf([this.edge]), this.anything),
      join(this.anything, oneOf(this.opens), inside),
    );
  }

  build(): Fst {
    const { labels, edge, close } = this;
    const touchesEdge = (label: number): boolean =>
      [labels.inputs[label], labels.outputs[label]].includes(labels.inputs[edge]);
    const inner = anyOf(this.all.filter((label) => label >= close || !touchesEdge(label)));
    const units = this.mappings.map((mapping, index) =>
      join(oneOf([this.opens[index]]), both(mapping, inner), oneOf([close])),
    );
    const body = regular.repeat(regular.unite([oneOf(this.copies), ...units]), 0, Infinity);
    let paths = join(oneOf([edge]), body, oneOf([edge]));
    this.replacements.forEach((replacement, index) => {
      for (const faults of this.faultsOf(replacement, this.opens[index], units[index])) {
        paths = minus(paths, faults);
      }
    });
    if (this.looksBothWays()) paths = this.withoutLesser(paths);
    const result = new Labels(labels.symbols.filter((name) => name !== WORD_EDGE));
    const kept = [0, ...this.all].map((label) => {
      if (label >= close || touchesEdge(label)) return [EMPTY];
      const [input, output] = [labels.inputs[label], labels.outputs[label]];
      return [result.named(labels.symbols[input], labels.symbols[output], labels.weights[label])];
    });
    return minimal({ labels: result, graph: relabel(paths, kept) });
  }

  /** Only then can replacements be each other's context, so that all or none of them could be made. */
  private looksBothWays(): boolean {
    return this.replacements.some(({ sides }) => !sides.includes('input'));
  }

  /** Drops a path if another reads the same, and makes its replacements and more that must be made. */
  private withoutLesser(paths: Graph): Graph {
    const { labels, close, opens, replacements } = this;
    const reading = Int32Array.from([EMPTY, ...this.all], (label) => {
      if (label >= close) return label;
      const input = labels.inputs[label] === UNKNOWN ? IDENTITY : labels.inputs[label];
      return labels.label(input, input);
    });
    const isDemanded = (label: number): boolean =>
      opens.includes(label) && replacements[opens.indexOf(label)].choice !== 'optional';
    // Three copies of the paths: before any brackets are dropped, between such brackets, and after.
    const lesser = regular.between((nfa, end) => {
      const [before, between, after] = [0, 1, 2].map(() => paths.values.map(() => nfa.addState()));
      nfa.addEpsilon(START_STATE, before[START_STATE]);
      paths.values.forEach((value, state) => value === REJECT || nfa.addEpsilon(after[state], end));
      arcSources(paths).forEach((state, arc) => {
        const [label, target] = [paths.labels[arc], paths.targets[arc]];
        for (const copy of [before, after]) {
          nfa.addArc(copy[state], reading[label], copy[target]);
          if (isDemanded(label)) nfa.addEpsilon(copy[state], between[target]);
        }
        if (label === close) nfa.addEpsilon(between[state], after[target]);
        else nfa.addArc(between[state], reading[label], between[target]);
      });
    });
    const output = new PairGraph();
    output.states.intern(START_STATE, START_STATE);
    regular.select(paths, reduce(lesser), false, output, reading);
    return output.finish();
  }

  /** The sets of paths that one replacement forbids. */
  private *faultsOf(replacement: Replacement, open: number, unit: Graph): Generator<Graph> {
    const { anything, outside, close } = this;
    const { choice, sides } = replacement;
    const contexts = replacement.contexts.map(({ left, right }) => [
      both(outside, join(anything, this.seen(left, sides[0]))),
      both(join(this.seen(right, sides[1]), anything), join(anything, oneOf([this.edge]))),
    ]);
    const marked = join(oneOf([this.marker]), unit, oneOf([this.marker]));
    const licensed = regular.unite(contexts.map(([left, right]) => join(left, marked, right)));
    yield regular.erase(minus(join(anything, marked, anything), licensed), this.marker);

    const bracketed = (labels: number[]): Graph =>
      join(oneOf([open]), anyOf(labels), oneOf([close]));
    const pairs = this.all.filter((label) => label < close);
    const insertion = bracketed(pairs.filter((label) => this.labels.inputs[label] === EMPTY));
    // The empty string is replaced once at each place.
    yield join(anything, insertion, insertion, anything);
    if (choice === 'optional') return;

    const match = this.seen(replacement.mapping, 'input');
    const reading = oneOf(pairs.filter((label) => this.labels.inputs[label] !== EMPTY));
    const copy = oneOf(this.copies);
    const missed = [join(copy, choice === 'every' ? anyOf(this.copies) : anything)];
    if (choice === 'longest') {
      missed.push(join(oneOf(this.opens), anyOf(pairs), oneOf([close]), anything, reading));
    }
    const skipped = both(match, regular.unite(missed));
    for (const [left, right] of contexts) {
      yield join(left, skipped, right);
      if (choice === 'shortest') {
        const start = both(match, join(oneOf(this.opens), anyOf(pairs), reading));
        yield join(left, start, both(right, join(anyOf(pairs), reading, anything)));
      }
      if (match.values[0] === 0) {
        const before = minus(left, join(anything, insertion));
        yield join(before, minus(right, join(insertion, anything)));
      }
    }
  }

  /** The paths that spell, on one side, a string of the transducer's input. */
  private seen(fst: Fst, side: Side): Graph {
    const { labels, close } = this;
    const symbols = side === 'input' ? labels.inputs : labels.outputs;
    const showing = (symbol: number): number[] =>
      this.all.filter((label) => (label < close ? unknownFor(symbols[label]) : EMPTY) === symbol);
    const own = new Labels(labels.symbols);
    const language = reduce(adopt(unweighted(project(fst, 'input')), own));
    const spellings = own.inputs.map((symbol) =>
      symbol === labels.inputs[this.edge] && fst.labels.find(WORD_EDGE) === undefined
        ? []
        : showing(unknownFor(symbol)),
    );
    return reduce(regular.ignore(relabel(language, spellings), oneOf(showing(EMPTY))));
  }
}
