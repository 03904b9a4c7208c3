import { EMPTY, type Fst, Labels, minimal } from '../../../automata/fst/fst.js';
import { adopt } from '../../../automata/fst/harmonise.js';
import { embed, graphOf } from '../../../automata/graph.js';
import { IntList } from '../../../automata/int-list.js';
import { EPSILON_LABEL, Nfa, START_STATE } from '../../../automata/nfa.js';
import { PairTable } from '../../../automata/pair-table.js';
import { compileRegex, type RegexScope } from '../regex/compile.js';
import { trailMark } from '../trail.js';
import { type Lexc, type LexcEntry, rootOf, WORD_END } from './model.js';
import { Tokeniser } from './tokeniser.js';

export function compileLexc(lexc: Lexc, readFile: RegexScope['readFile'], withTrail = false): Fst {
  const { source, lexicons } = lexc;
  const scope = { definitions: new Map<string, Fst>(), readFile };
  for (const { name, regex } of lexc.definitions) {
    scope.definitions.set(name, compileRegex(source, scope, regex.start, regex.end));
  }
  const labels = new Labels();
  const tokeniser = new Tokeniser(
    labels,
    lexc.multichars.map(({ name }) => name),
  );
  const nfa = new Nfa();
  const states = new Map([WORD_END, ...lexicons.keys()].map((name) => [name, nfa.addState()]));
  const stateOf = (name: string): number => states.get(name) ?? START_STATE;
  nfa.accept(stateOf(WORD_END));
  nfa.addEpsilon(START_STATE, stateOf(rootOf(lexc).name));

  const tails = new Tails(nfa);
  const expressions: { fst: Fst; from: number; to: number }[] = [];
  for (const { name, entries } of lexicons.values()) {
    for (const entry of entries) {
      if (!states.has(entry.next)) continue;
      let from = stateOf(name);
      if (withTrail) from = nfa.extend(from, labels.named('', trailMark(entry.offset, name)));
      const to = stateOf(entry.next);
      const path = pathOf(entry, tokeniser, labels);
      if (entry.regex === undefined) {
        tails.add(from, path, to);
      } else {
        const fst = compileRegex(source, scope, entry.regex.start, entry.regex.end);
        for (const symbol of fst.labels.symbols) labels.symbol(symbol);
        expressions.push({ fst, from: nfa.extend(from, path[0]), to });
      }
    }
  }
  // Only now are all the symbols known for which a `?` stands.
  for (const { fst, from, to } of expressions) embed(nfa, adopt(fst, labels), from, to);
  const fst = { labels, graph: graphOf(nfa) };
  return withTrail ? fst : minimal(fst);
}

/** The sides are paired from the left. The first label, of at least one, has the weight. */
function pathOf(
  { upper, lower, weight }: LexcEntry,
  tokeniser: Tokeniser,
  labels: Labels,
): number[] {
  const inputs = tokeniser.symbolsOf(upper);
  const outputs = upper === lower ? inputs : tokeniser.symbolsOf(lower);
  const path: number[] = [];
  for (let index = 0; index < inputs.length || index < outputs.length; index++) {
    const input = index < inputs.length ? inputs[index] : EMPTY;
    const output = index < outputs.length ? outputs[index] : EMPTY;
    if (input === EMPTY && output === EMPTY) continue;
    path.push(labels.label(input, output, path.length === 0 ? weight : 0));
  }
  return path.length > 0
    ? path
    : [weight === 0 ? EPSILON_LABEL : labels.label(EMPTY, EMPTY, weight)];
}

/** Lets entries with the same end share it, which leaves the subset construction less to do. */
class Tails {
  private readonly arcs = new PairTable();
  private readonly sources = new IntList();

  constructor(private readonly nfa: Nfa) {}

  add(from: number, path: readonly number[], to: number): void {
    const { nfa, sources } = this;
    let state = to;
    for (let index = path.length - 1; index > 0; index--) {
      const arc = this.arcs.intern(path[index], state);
      if (arc === sources.length) {
        sources.push(nfa.addState());
        nfa.addArc(sources.items[arc], path[index], state);
      }
      state = sources.items[arc];
    }
    nfa.addArc(from, path[0], state);
  }
}
