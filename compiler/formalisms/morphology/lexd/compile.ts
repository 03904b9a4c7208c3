import { StateLimitError } from '../../../automata/determinise.js';
import { type Fst, Labels } from '../../../automata/fst/fst.js';
import { embed, type Graph, MOST_STATES } from '../../../automata/graph.js';
import { type Nfa, START_STATE } from '../../../automata/nfa.js';
import * as regular from '../../../automata/regular.js';
import { CompileError } from '../../../core/source/diagnostic.js';
import { lexdReference, morphologyTooDeep } from '../diagnostics.js';
import { MOST_NESTING } from '../scanner.js';
import { namesOf, referenceFaults } from './check.js';
import { EntrySpeller, quantified } from './entries.js';
import { type Lexd, MAIN_PATTERN, type PatternLine, type TagFilter, type Token } from './model.js';
import { joinFilters } from './read.js';

/** What a path has settled so far: the entries of lexicons that recur, and the tags still owed. */
interface Progress {
  readonly chosen: Readonly<Record<string, number>>;
  readonly owed: readonly string[];
}

/** The choice, for a jointly optional lexicon, of none of its entries. */
const ABSENT = -1;

export function compileLexd(lexd: Lexd, withTrail = false): Fst {
  const faults = referenceFaults(lexd);
  if (faults.length > 0) throw new CompileError(faults);
  const labels = new Labels();
  const compiler = new PatternCompiler(lexd, new EntrySpeller(lexd, labels, withTrail));
  const graph = compiler.pattern(MAIN_PATTERN, { wanted: [], unwanted: [] }, 0);
  return { labels, graph, isMinimal: true };
}

class PatternCompiler {
  private readonly built = new Map<string, Graph>();
  private readonly open = new Set<string>();

  constructor(
    private readonly lexd: Lexd,
    private readonly speller: EntrySpeller,
  ) {}

  pattern(name: string, filter: TagFilter, offset: number): Graph {
    const place = this.lexd.source.at(offset);
    if (this.open.has(name)) {
      throw new CompileError(
        lexdReference(place, `the pattern ${name} contains itself; use * or +`),
      );
    }
    if (this.open.size > MOST_NESTING)
      throw new CompileError(morphologyTooDeep(place, MOST_NESTING));
    return this.once([name, filter], (nfa, end) => {
      this.open.add(name);
      for (const line of this.lexd.patterns.get(name)?.lines ?? [])
        this.addLine(nfa, line, filter, end);
      this.open.delete(name);
    });
  }

  private once(parts: readonly unknown[], connect: (nfa: Nfa, end: number) => void): Graph {
    const key = JSON.stringify(parts);
    const graph = this.built.get(key) ?? regular.reduce(regular.between(connect));
    this.built.set(key, graph);
    return graph;
  }

  /** Goes place by place. Paths that have settled the same things share a state. */
  private addLine(nfa: Nfa, line: PatternLine, { wanted, unwanted }: TagFilter, end: number): void {
    let frontier: [Progress, number][] = [[{ chosen: {}, owed: wanted }, START_STATE]];
    line.forEach((choices, place) => {
      const later = new Set(
        line
          .slice(place + 1)
          .flat()
          .flatMap(namesOf),
      );
      const reached = new Map<string, [Progress, number]>();
      const stateOf = ({ chosen, owed }: Progress): number => {
        const kept = Object.fromEntries(Object.entries(chosen).filter(([name]) => later.has(name)));
        const key = JSON.stringify([kept, owed]);
        const found = reached.get(key) ?? [{ chosen: kept, owed }, nfa.addState()];
        reached.set(key, found);
        if (nfa.stateCount > MOST_STATES) throw new StateLimitError(MOST_STATES);
        return found[1];
      };
      for (const [{ chosen, owed }, from] of frontier) {
        for (const paid of place === line.length - 1 || owed.length === 0 ? [owed] : [[], owed]) {
          const rest = owed.filter((tag) => !paid.includes(tag));
          for (const token of choices) {
            const filters = token.filters.map((own) =>
              joinFilters(own, { wanted: paid, unwanted }),
            );
            if (/[?*]/.test(token.quantifier))
              nfa.addEpsilon(from, stateOf({ chosen, owed: rest }));
            for (const [graph, settled] of this.readings(token, filters, chosen, later)) {
              const repeated = /[*+]/.test(token.quantifier) ? quantified(graph, '+') : graph;
              embed(nfa, repeated, from, stateOf({ chosen: settled, owed: rest }));
            }
          }
        }
      }
      frontier = [...reached.values()];
    });
    for (const [, state] of frontier) nfa.addEpsilon(state, end);
  }

  /** What a token may spell, each with the entries that are then chosen. */
  private *readings(
    token: Token,
    filters: readonly TagFilter[],
    chosen: Progress['chosen'],
    later: ReadonlySet<string>,
  ): Generator<[Graph, Progress['chosen']]> {
    const names = namesOf(token);
    const entries = this.lexd.lexicons.get(names[0])?.entries;
    if (entries === undefined) {
      const graphs = filters.map((filter) => this.pattern(names[0], filter, token.offset));
      yield [graphs.length === 1 ? graphs[0] : regular.unite(graphs), chosen];
      return;
    }
    const fixed = names.filter((name) => Object.hasOwn(chosen, name)).map((name) => chosen[name]);
    if (fixed.some((index) => index !== fixed[0])) return;
    const indices = (): number[] =>
      (fixed.length > 0 ? [fixed[0]] : [...entries.keys(), ABSENT]).filter((index) =>
        index === ABSENT ? token.isJointlyOptional : this.speller.passes(token, index, filters),
      );
    const spell = (nfa: Nfa, index: number, end: number): void => {
      if (index === ABSENT) nfa.addEpsilon(START_STATE, end);
      else this.speller.add(nfa, token, index, end);
    };
    if (fixed.length === 0 && !names.some((name) => later.has(name))) {
      const key = [token.upper, token.lower, token.isJointlyOptional, filters];
      yield [this.once(key, (nfa, end) => indices().forEach((it) => spell(nfa, it, end))), chosen];
      return;
    }
    for (const index of indices()) {
      const settled = { ...chosen, ...Object.fromEntries(names.map((name) => [name, index])) };
      yield [regular.between((nfa, end) => spell(nfa, index, end)), settled];
    }
  }
}
