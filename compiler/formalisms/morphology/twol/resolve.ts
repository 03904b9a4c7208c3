/** Spells out a grammar's variables, sets and definitions, and splits its rules into demands. */
import { IDENTITY_NAME } from '../../../automata/fst/fst.js';
import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { twolEmptyPair } from '../diagnostics.js';
import { ANY, EDGE, HASH, leavesOf, mapLeaves, NOTHING, pairText } from './model.js';
import type { Context, Expression, PairTerm, Twol, TwolRule } from './model.js';
import { type Binding, bindingsOf } from './variables.js';

export type Pair = readonly [input: string, output: string];

/** Some of the feasible pairs, by number. */
export interface PairSet {
  readonly kind: 'pair';
  readonly members: readonly number[];
}

export type Pattern = Expression<PairSet>;

export interface Environment {
  readonly contexts: readonly Context<Pattern>[];
  readonly exceptions: readonly Context<Pattern>[];
}

/** One case of a rule, for one pair of its centre. */
export interface RuleCase {
  readonly rule: TwolRule;
  readonly centre: Pattern;
  /** The number of the centre's pair, unless the centre is an expression. */
  readonly pair?: number;
  readonly environment: Environment;
  /** The pairs of the diacritics that the rule does not name, and so does not see. */
  readonly unseen: readonly number[];
}

export interface ResolvedGrammar {
  /**
   * In HFST's order, which has a part in the order of results: as the definitions and the first context of the first rule
   * mention them, and then as they come in the sorted pairs.
   */
  readonly symbols: readonly string[];
  readonly pairs: readonly Pair[];
  readonly cases: readonly RuleCase[];
}

const NO_BINDING: Binding = new Map();

export function resolveGrammar(twol: Twol): ResolvedGrammar {
  const definitions = new Map<string, Expression>();
  const bind = (expression: Expression, binding: Binding): Expression =>
    mapLeaves(expression, (leaf) => {
      const [input, output] = [leaf.input, leaf.output].map((name) => binding.get(name) ?? name);
      return (leaf.isBare ? definitions.get(input) : undefined) ?? { ...leaf, input, output };
    });
  for (const [name, { body }] of twol.definitions) definitions.set(name, bind(body, NO_BINDING));

  const instances = twol.rules.flatMap((rule) =>
    bindingsOf(rule, twol).map((binding) => {
      const [contexts, exceptions] = [rule.contexts, rule.exceptions].map((list) =>
        mapContexts(list, (side) => bind(side, binding)),
      );
      const centre = bind(rule.centre, binding);
      const sides = [...contexts, ...exceptions].flatMap(({ left, right }) => [left, right]);
      return { rule, centre, contexts, exceptions, terms: [centre, ...sides].flatMap(leavesOf) };
    }),
  );
  const alphabet = new PairAlphabet(twol, [
    ...twol.alphabet,
    ...[...definitions.values()].flatMap(leavesOf),
    ...instances.flatMap(({ terms }) => terms),
  ]);
  const resolve = (expression: Expression): Pattern =>
    mapLeaves(expression, (term) => alphabet.resolve(term));
  for (const body of definitions.values()) resolve(body);
  const cases = instances.flatMap(({ rule, terms, ...parts }): RuleCase[] => {
    const centre = resolve(parts.centre);
    const contexts = mapContexts(parts.contexts, resolve);
    const environment = { contexts, exceptions: mapContexts(parts.exceptions, resolve) };
    const unseen = alphabet.pairs.flatMap(([input], pair) =>
      twol.diacritics.includes(input) && !terms.some((term) => term.input === input) ? [pair] : [],
    );
    if (rule.hasRegexCentre) return [{ rule, centre, environment, unseen }];
    const members = new Set(leavesOf(centre).flatMap((leaf) => leaf.members));
    return [...members].map((pair) => ({ rule, centre: setOf([pair]), pair, environment, unseen }));
  });
  if (alphabet.faults.size > 0) throw new CompileError([...alphabet.faults.values()]);
  const opening = instances
    .slice(0, 1)
    .flatMap(({ centre, contexts: [{ left, right }] }) => [centre, left, right]);
  const mentioned = [...definitions.values(), ...opening]
    .flatMap(leavesOf)
    .flatMap((term) => alphabet.symbolsOf(term));
  const { pairs } = alphabet;
  return { symbols: inHfstOrder([...mentioned, ...pairs.flat()]), pairs, cases };
}

/** HFST gives these two their names last of all. */
function inHfstOrder(symbols: readonly string[]): string[] {
  const last = [EDGE, ' '].filter((name) => symbols.includes(name));
  return [...new Set(symbols.filter((name) => !last.includes(name))), ...last];
}

export function setOf(members: readonly number[]): PairSet {
  return { kind: 'pair', members };
}

export function mapContexts<From, To>(
  contexts: readonly Context<From>[],
  change: (side: From) => To,
): Context<To>[] {
  return contexts.map(({ left, right }) => ({ left: change(left), right: change(right) }));
}

/** The feasible pairs: those that are declared, and those that a rule spells out. */
class PairAlphabet {
  readonly pairs: Pair[] = [];
  readonly faults = new Map<number, Diagnostic>();
  private readonly resolved = new Map<string, PairSet>();

  constructor(
    private readonly twol: Twol,
    terms: readonly PairTerm[],
  ) {
    const found = new Map<string, Pair>();
    const add = (input: string, output: string): unknown =>
      found.set(`${input}\n${output}`, [input, output]);
    add(IDENTITY_NAME, IDENTITY_NAME);
    add(EDGE, NOTHING);
    for (const diacritic of twol.diacritics) add(diacritic, NOTHING);
    const isSymbol = (name: string): boolean =>
      name !== ANY && name !== EDGE && !twol.sets.has(name);
    for (const { input, output } of terms) {
      if (!isSymbol(input) || !isSymbol(output) || twol.diacritics.includes(input)) continue;
      if (input !== NOTHING || output !== NOTHING) add(literal(input), literal(output));
    }
    this.pairs = [...found]
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([, pair]) => pair);
  }

  resolve(term: PairTerm): Pattern {
    const { input, output, offset } = term;
    if (input === NOTHING && output === NOTHING) return { kind: 'sequence', parts: [] };
    const key = `${input}\n${output}`;
    const set = this.resolved.get(key) ?? setOf(this.matching(term));
    this.resolved.set(key, set);
    const namesSet = this.twol.sets.has(input) || this.twol.sets.has(output);
    if (set.members.length === 0 && !namesSet) {
      this.faults.set(offset, twolEmptyPair(this.twol.source.at(offset), pairText(input, output)));
    }
    return set;
  }

  /** In the order of the sets that the term names. One that matches anything has none. */
  symbolsOf(term: PairTerm): string[] {
    const members = this.matching(term);
    if (members.length === this.pairs.length) return [];
    const [inputs, outputs] = [term.input, term.output].map(
      (name) => this.twol.sets.get(name)?.members ?? [],
    );
    const rank = ([input, output]: Pair): number =>
      inputs.indexOf(input) * (outputs.length + 1) + outputs.indexOf(output);
    return members
      .map((pair) => this.pairs[pair])
      .sort((one, other) => rank(one) - rank(other))
      .flat();
  }

  private matching({ input, output }: PairTerm): number[] {
    const { sets, diacritics } = this.twol;
    const matches = (name: string, symbol: string): boolean =>
      name === ANY || (sets.get(name)?.members ?? [name]).some((it) => literal(it) === symbol);
    const takesEdge =
      (input === ANY && output === ANY) ||
      (sets.get(input)?.members ?? [input]).some((name) => name === EDGE || name === HASH);
    return this.pairs.flatMap(([from, to], pair) => {
      if (from === EDGE) return takesEdge ? [pair] : [];
      return matches(input, from) && (matches(output, to) || diacritics.includes(input))
        ? [pair]
        : [];
    });
  }
}

function literal(name: string): string {
  return name === HASH ? '#' : name;
}
