import type { Dfa } from '../../../automata/dfa.js';
import { type RuleSet, type RuleTable, tabulate } from '../../../automata/fst/rule-set.js';
import { chain, reduce, unite } from '../../../automata/regular.js';
import type { TwolOptions } from '../../shared/hfst/step.js';
import { withinLimits } from '../scanner.js';
import { narrowedEnvironments } from './conflicts.js';
import { both, minus, PairClasses, sidesOf } from './languages.js';
import type { Twol } from './model.js';
import { type Environment, type Pair, resolveGrammar, type RuleCase, setOf } from './resolve.js';

/** What one automaton stands for: a centre that is allowed only, demanded or forbidden somewhere. */
export interface Demand {
  readonly kind: 'restriction' | 'coercion' | 'prohibition';
  /** Several only for a restriction, which the context of any of them satisfies. */
  readonly cases: RuleCase[];
}

/** Automata by all that they depend on, so that an edit compiles only the rules that it changes. */
export type RuleCache = Map<string, Dfa>;

export interface CompiledTwol extends RuleSet {
  /** One for each table. */
  readonly demands: readonly Demand[];
}

/** Leaves in `cache` just what this grammar needs. */
export function compileTwol(
  twol: Twol,
  options: TwolOptions = {},
  cache: RuleCache = new Map(),
): CompiledTwol {
  const grammar = resolveGrammar(twol);
  const { symbols, pairs, cases } = grammar;
  const demands = demandsOf(cases, options);
  const yielding = options.resolvesLeft ? narrowedEnvironments(grammar) : undefined;
  const compiler = new DemandCompiler(pairs, new Map(cache), cache);
  cache.clear();
  const tables = demands.map((demand) => {
    const [first] = demand.cases;
    const winners = demand.kind === 'coercion' ? yielding?.get(first) : undefined;
    return withinLimits(twol.source.at(first.rule.offset), () => compiler.compile(demand, winners));
  });
  return { symbols, pairs, tables, demands };
}

function demandsOf(cases: readonly RuleCase[], { keepsRightApart }: TwolOptions): Demand[] {
  const demands: Demand[] = [];
  const restrictions = new Map<number | undefined, Demand>();
  for (const each of cases) {
    const { operator } = each.rule;
    if (operator.endsWith('>')) {
      const earlier = restrictions.get(each.pair);
      const demand: Demand = earlier ?? { kind: 'restriction', cases: [] };
      demand.cases.push(each);
      if (!earlier) demands.push(demand);
      if (each.pair !== undefined && !keepsRightApart) restrictions.set(each.pair, demand);
    }
    if (operator.startsWith('<')) demands.push({ kind: 'coercion', cases: [each] });
    if (operator === '/<=') demands.push({ kind: 'prohibition', cases: [each] });
  }
  return demands;
}

class DemandCompiler {
  constructor(
    private readonly pairs: readonly Pair[],
    private readonly earlier: RuleCache,
    private readonly cache: RuleCache,
  ) {}

  compile({ kind, cases }: Demand, winners: readonly Environment[] = []): RuleTable {
    const { pairs } = this;
    const [{ centre, pair, unseen }] = cases;
    const written = [...cases.map(({ environment }) => environment), ...winners];
    const inputs = pair === undefined ? new Set(pairs.map(([input]) => input)) : [pairs[pair][0]];
    const byInput = Array.from(inputs, (input) =>
      setOf(pairs.flatMap(([other], index) => (other === input ? [index] : []))),
    );
    const patterns = [centre, setOf(unseen), ...byInput, ...written.flatMap(sidesOf)];
    const classes = new PairClasses(pairs.length, patterns);
    const environments = written.map((environment) => classes.classifyEnvironment(environment));
    const [middle, ...rivals] = [centre, ...byInput].map((pattern) => classes.classify(pattern));
    const isInsertion = pair !== undefined && pairs[pair][0] === '';
    const inputOfClass: string[] = [];
    pairs.forEach(([input], index) => (inputOfClass[classes.classOfPair[index]] = input));

    const reading = pair === undefined ? inputOfClass : isInsertion;
    const key = [kind, classes.count, middle, rivals, reading, environments];
    const dfa = this.cached(key, () => {
      const [first, ...others] = environments.map((environment) =>
        this.cached([classes.count, environment], () => classes.within(environment)),
      );
      const right = classes.languageOf(middle);
      if (kind === 'prohibition') return classes.freeOf(both(classes.around(right), first));
      if (kind === 'restriction') {
        return classes.freeOf([first, ...others].reduce(minus, classes.around(right)));
      }
      const sameInput =
        pair === undefined
          ? classes.withSameInput(right, inputOfClass)
          : reduce(unite([classes.languageOf(rivals[0]), ...(isInsertion ? [chain([])] : [])]));
      return classes.freeOf(
        both(classes.around(minus(sameInput, right)), others.reduce(minus, first)),
      );
    });
    const table = tabulate(dfa, classes.classOfPair, classes.count);
    for (const skipped of unseen) {
      for (let state = 0; state < table.values.length; state++) {
        table.targets[state * classes.count + classes.classOfPair[skipped]] = state;
      }
    }
    return table;
  }

  private cached(parts: readonly unknown[], compute: () => Dfa): Dfa {
    const key = JSON.stringify(parts);
    const dfa = this.cache.get(key) ?? this.earlier.get(key) ?? compute();
    this.cache.set(key, dfa);
    return dfa;
  }
}
