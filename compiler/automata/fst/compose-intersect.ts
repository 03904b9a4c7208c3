/** Karttunen's intersecting composition of a lexicon with two-level rules. */
import { DfaWriter, NO_STATE } from '../dfa.js';
import { connect, type Graph, sortArcs } from '../graph.js';
import { IntList } from '../int-list.js';
import { REJECT } from '../nfa.js';
import { GraphMatcher, isUnknownFlag, type Matcher, product } from './compose.js';
import { EMPTY, type Fst, IDENTITY, IDENTITY_NAME, Labels, minimal, UNKNOWN } from './fst.js';
import { adopt } from './harmonise.js';
import { unknownFor } from './operations.js';
import { type RuleSet, type Walker, walkerOf } from './rule-set.js';

/** Rules that name this symbol see it at both ends of each word. */
export const BOUNDARY = '@#@';

/** States and arcs come in HFST's order, with the dead ends, as that decides the order of analyses. */
export function composeIntersect(lexicon: Fst, rules: RuleSet | Fst): Fst {
  const known = 'tables' in rules ? new Labels(rules.symbols) : rules.labels;
  const labels = new Labels([...known.symbols, ...lexicon.labels.symbols]);
  const words =
    known.find(BOUNDARY) === undefined
      ? adopt(lexicon, labels)
      : withBoundaries(adopt(minimal(lexicon), labels), labels);
  const matcher =
    'tables' in rules
      ? new RuleMatcher(rules, known, labels)
      : new GraphMatcher(connect(adopt(minimal(rules), labels)), labels);
  const sorted = sortArcs(sortArcs(words, labels.inputs), labels.outputs);
  const passes = (name: string): boolean => isUnknownFlag(name, known);
  const meeting = { filtersEpsilons: false, passes };
  return { labels, graph: product(sorted, matcher, labels, meeting) };
}

function withBoundaries(graph: Graph, labels: Labels): Graph {
  const { firstArc, targets, values } = graph;
  const boundary = (weight: number): number => labels.named('', BOUNDARY, weight);
  const output = new DfaWriter(values.length + 2, targets.length + values.length);
  output.addArc(boundary(0), 1);
  output.closeState(REJECT);
  for (let state = 0; state < values.length; state++) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(graph.labels[arc], targets[arc] + 1);
    }
    const value = values[state];
    if (value !== REJECT) output.addArc(boundary(labels.weights[value]), values.length + 1);
    output.closeState(REJECT);
  }
  output.closeState(0);
  return output.finish();
}

class RuleMatcher implements Matcher {
  end = 0;
  private readonly walker: Walker;
  /** By input symbol: a label and a class for each pair that reads it. */
  private readonly choices: number[][];
  private readonly moveLabels = new IntList();
  private readonly moveTargets = new IntList();

  constructor({ pairs, tables }: RuleSet, known: Labels, labels: Labels) {
    this.walker = walkerOf(tables, pairs.length);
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
    const { moveLabels, moveTargets } = this;
    const choices = this.choices[input];
    moveLabels.length = moveTargets.length = 0;
    for (let index = 0; index < choices.length; index += 2) {
      const target = this.walker.step(state, choices[index + 1]);
      if (target === NO_STATE) continue;
      moveLabels.push(choices[index]);
      moveTargets.push(target);
    }
    this.end = moveLabels.length;
    return 0;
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
