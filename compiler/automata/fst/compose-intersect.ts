/** Karttunen's intersecting composition of a lexicon with two-level rules. */
import { DfaWriter, NO_STATE } from '../dfa.js';
import { connect } from '../graph.js';
import { IntList } from '../int-list.js';
import { REJECT, START_STATE } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import { GraphMatcher, isUnknownFlag, type Matcher, product, sortedByInput } from './compose.js';
import { EMPTY, type Fst, IDENTITY, IDENTITY_NAME, Labels, minimal, UNKNOWN } from './fst.js';
import { adopt } from './harmonise.js';
import { sortedByOutput } from './label-order.js';
import { type Lineage, lineageOf, NAMELESS, sortedFamilyOf } from './lineage.js';
import { type Memory, resume } from './memory.js';
import { minimalOver } from './minimal-over.js';
import { unknownFor } from './operations.js';
import { Pairing } from './pairing.js';
import { type RuleSet, type Walker, walkerFor } from './rule-set.js';

/** Rules that name this symbol see it at both ends of each word. */
export const BOUNDARY = '@#@';

/** States and arcs come in HFST's order, with the dead ends, as that decides the order of analyses. */
export function composeIntersect(lexicon: Fst, rules: RuleSet | Fst, memory?: Memory): Fst {
  const known = 'tables' in rules ? new Labels(rules.symbols) : rules.labels;
  const symbols = [...new Set([...known.symbols, ...lexicon.labels.symbols])];
  const seesEnds = known.find(BOUNDARY) !== undefined;
  const words =
    seesEnds && !lexicon.isMinimal ? minimalOver(lexicon, lexicon.labels, memory) : lexicon;
  const begin = (): RulePairing => new RulePairing(symbols, words.graph, memory);
  return resume(
    memory,
    'rules',
    [rules, ...sortedFamilyOf(words), ...symbols],
    begin,
    (pairing) => {
      const { labels } = pairing;
      const left = pairing.take(0, seesEnds ? withBoundaries(words) : words, (fresh) =>
        sortedByOutput(adopt(fresh, labels), labels),
      );
      pairing.matcher ??= matcherOf(rules, known, labels);
      const passes = (name: string): boolean => isUnknownFlag(name, known);
      const start = product(left, pairing.matcher, pairing, { filtersEpsilons: false, passes });
      return pairing.resultFrom(start, 'with dead ends');
    },
  );
}

class RulePairing extends Pairing {
  matcher: Matcher | undefined;
}

function matcherOf(rules: RuleSet | Fst, known: Labels, labels: Labels): Matcher {
  if ('tables' in rules) return new RuleMatcher(rules, known, labels);
  const graph = sortedByInput(connect(adopt(minimal(rules), labels)), labels);
  return new GraphMatcher({ graph, start: START_STATE }, labels);
}

function withBoundaries(fst: Fst): Fst {
  const { firstArc, targets, values } = fst.graph;
  const labels = fst.labels.copy();
  const boundary = (weight: number): number => labels.named('', BOUNDARY, weight);
  const output = new DfaWriter(values.length + 2, targets.length + values.length);
  output.addArc(boundary(0), 1);
  output.closeState(REJECT);
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(fst.graph.labels[arc], targets[arc] + 1);
    }
    const value = values[state];
    if (value !== REJECT) output.addArc(boundary(labels.weights[value]), values.length + 1);
    output.closeState(REJECT);
  }
  output.closeState(0);
  return { labels, graph: output.finish(), lineage: enclosed(lineageOf(fst)) };
}

/** With a new start before the states, and after them an end, whose name is 0. */
function enclosed({ names: inner, family, order }: Lineage): Lineage {
  const names = new Int32Array(inner.length + 2);
  names[START_STATE] = NAMELESS;
  for (let state = 0; state < inner.length; state++) {
    names[state + 1] = inner[state] === NAMELESS ? NAMELESS : inner[state] + 1;
  }
  return { names, family, order };
}

class RuleMatcher implements Matcher {
  readonly start = START_STATE;
  end = 0;
  private readonly walker: Walker;
  /** By input symbol: a label and a class for each pair that reads it. */
  private readonly choices: number[][];
  /** The states and inputs that have been asked for. The moves of each lie side by side. */
  private readonly asked = new PairTable();
  private readonly firstMoves = new IntList();
  private readonly moveLabels = new IntList();
  private readonly moveTargets = new IntList();

  constructor(rules: RuleSet, known: Labels, labels: Labels) {
    const { pairs } = rules;
    this.walker = walkerFor(rules);
    this.firstMoves.push(0);
    this.choices = labels.symbols.map(() => []);
    const strangers = labels.symbols.flatMap((name, symbol) =>
      known.find(name) === undefined ? [symbol] : [],
    );
    const outputs = pairs.map(([, output]) => labels.symbol(output));
    for (const pair of [...pairs.keys()].sort((one, other) => outputs[one] - outputs[other])) {
      const [input, output] = pairs[pair];
      const add = (from: number, to: number): void => {
        this.choices[unknownFor(from)].push(labels.label(from, to), this.walker.classOfPair[pair]);
      };
      const [from, to] = [labels.symbol(input), labels.symbol(output)];
      add(from, to);
      if (input === IDENTITY_NAME) for (const symbol of strangers) add(symbol, symbol);
      if (from === UNKNOWN && to !== IDENTITY) for (const symbol of strangers) add(symbol, to);
    }
  }

  find(state: number, input: number): number {
    const { firstMoves } = this;
    const id = this.asked.intern(state, input);
    if (id + 1 === firstMoves.length) this.addMoves(state, this.choices[input]);
    this.end = firstMoves.items[id + 1];
    return firstMoves.items[id];
  }

  private addMoves(state: number, choices: readonly number[]): void {
    const { moveLabels, moveTargets } = this;
    for (let index = 0; index < choices.length; index += 2) {
      const target = this.walker.step(state, choices[index + 1]);
      if (target === NO_STATE) continue;
      moveLabels.push(choices[index]);
      moveTargets.push(target);
    }
    this.firstMoves.push(moveLabels.length);
  }

  labelOf(move: number): number {
    return this.moveLabels.items[move];
  }

  targetOf(move: number): number {
    return this.moveTargets.items[move];
  }

  valueOf(state: number): number {
    return this.walker.accepts(state) ? EMPTY : REJECT;
  }
}
