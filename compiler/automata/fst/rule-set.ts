/** Automata over symbol pairs that must all accept, intersected only as far as they are walked. */
import { DfaWriter, NO_STATE } from '../dfa.js';
import type { Graph } from '../graph.js';
import { IntList } from '../int-list.js';
import { REJECT, START_STATE } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import { reduce } from '../regular.js';
import { type Fst, Labels } from './fst.js';
import { harmonise } from './harmonise.js';
import { unweighted } from './operations.js';

/** Plain data. Pairs that the rule does not tell apart share a class, which is a column. */
export interface RuleTable {
  readonly classOfPair: Int32Array;
  readonly classCount: number;
  /** By state, then by class; `NO_STATE` where the rule fails. */
  readonly targets: Int32Array;
  readonly values: Int32Array;
}

export interface RuleSet {
  /** All the symbols that the rules name. */
  readonly symbols: readonly string[];
  /** The feasible pairs, by the names of their symbols. */
  readonly pairs: readonly (readonly [input: string, output: string])[];
  readonly tables: readonly RuleTable[];
}

/** `dfa` has the label `class + 1` for each class. */
export function tabulate(dfa: Graph, classOfPair: Int32Array, classCount: number): RuleTable {
  const targets = new Int32Array(dfa.values.length * classCount).fill(NO_STATE);
  for (let state = 0; state < dfa.values.length; state++) {
    for (let arc = dfa.firstArc[state]; arc < dfa.firstArc[state + 1]; arc++) {
      targets[state * classCount + dfa.labels[arc] - 1] = dfa.targets[arc];
    }
  }
  return { classOfPair, classCount, targets, values: dfa.values.slice() };
}

export function ruleSetOf(rules: readonly Fst[]): RuleSet {
  const { labels, graphs } = harmonise(rules.map(unweighted));
  const { symbols, inputs, outputs } = labels;
  const pairs = inputs.map((input, label) => [symbols[input], symbols[outputs[label]]] as const);
  const classOfPair = Int32Array.from(pairs.slice(1).keys());
  const tables = graphs.map((graph) => tabulate(reduce(graph), classOfPair, classOfPair.length));
  return { symbols, pairs: pairs.slice(1), tables };
}

export interface Walker {
  readonly classOfPair: Int32Array;
  step(state: number, pairClass: number): number;
  accepts(state: number): boolean;
}

const walkers = new WeakMap<RuleSet, Walker>();

/** Lexicons that meet the same rules share what has been walked of them. */
export function walkerFor(rules: RuleSet): Walker {
  const walker = walkers.get(rules) ?? walkerOf(rules.tables, rules.pairs.length);
  walkers.set(rules, walker);
  return walker;
}

/** A balanced tree of products: most steps end in a small cache near the top. */
function walkerOf(tables: readonly RuleTable[], pairCount: number): Walker {
  if (tables.length === 1) return new TableWalker(tables[0]);
  if (tables.length === 0) {
    const [targets, values] = [Int32Array.of(START_STATE), Int32Array.of(0)];
    return new TableWalker({
      classOfPair: new Int32Array(pairCount),
      classCount: 1,
      targets,
      values,
    });
  }
  const half = tables.length >> 1;
  const [first, second] = [tables.slice(0, half), tables.slice(half)];
  return new ProductWalker(walkerOf(first, pairCount), walkerOf(second, pairCount));
}

class TableWalker implements Walker {
  readonly classOfPair: Int32Array;

  constructor(private readonly table: RuleTable) {
    this.classOfPair = table.classOfPair;
  }

  step(state: number, pairClass: number): number {
    return this.table.targets[state * this.table.classCount + pairClass];
  }

  accepts(state: number): boolean {
    return this.table.values[state] !== REJECT;
  }
}

class ProductWalker implements Walker {
  readonly classOfPair: Int32Array;
  private readonly classes = new PairTable();
  private readonly states = new PairTable();
  private readonly steps = new PairTable();
  private readonly targets = new IntList();

  constructor(
    private readonly first: Walker,
    private readonly second: Walker,
  ) {
    this.classOfPair = first.classOfPair.map((own, pair) =>
      this.classes.intern(own, second.classOfPair[pair]),
    );
    this.states.intern(START_STATE, START_STATE);
  }

  step(state: number, pairClass: number): number {
    const { states, classes, targets } = this;
    const id = this.steps.intern(state, pairClass);
    if (id < targets.length) return targets.items[id];
    const one = this.first.step(states.firstOf(state), classes.firstOf(pairClass));
    const other =
      one === NO_STATE
        ? one
        : this.second.step(states.secondOf(state), classes.secondOf(pairClass));
    targets.push(other === NO_STATE ? NO_STATE : states.intern(one, other));
    return targets.items[id];
  }

  accepts(state: number): boolean {
    const { first, second, states } = this;
    return first.accepts(states.firstOf(state)) && second.accepts(states.secondOf(state));
  }
}

/** One rule as a transducer of its own. */
export function fstOfRule({ symbols, pairs }: RuleSet, table: RuleTable): Fst {
  const labels = new Labels(symbols);
  const pairLabels = pairs.map(([input, output]) => labels.named(input, output));
  const output = new DfaWriter();
  table.values.forEach((value, state) => {
    pairLabels.forEach((label, pair) => {
      const target = table.targets[state * table.classCount + table.classOfPair[pair]];
      if (target !== NO_STATE) output.addArc(label, target);
    });
    output.closeState(value);
  });
  return { labels, graph: output.finish() };
}
