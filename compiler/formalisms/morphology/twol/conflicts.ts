/** Finds `<=` rules that demand different outputs for one input in the same place. */
import type { Dfa } from '../../../automata/dfa.js';
import { acceptsNothing } from '../../../automata/graph.js';
import { REJECT } from '../../../automata/nfa.js';
import { chain, intersect, subtract } from '../../../automata/regular.js';
import { both, PairClasses, sidesOf } from './languages.js';
import { pairText } from './model.js';
import type { Environment, Pair, ResolvedGrammar, RuleCase } from './resolve.js';

export interface Conflict {
  readonly cases: readonly [RuleCase, RuleCase];
  readonly centres: readonly [Pair, Pair];
  /** Which of the two holds only where the other does too, if either. */
  readonly narrower: RuleCase | undefined;
  /** A shortest place where both hold, written as a context. */
  readonly example: string;
}

export function* conflictsOf({ pairs, cases }: ResolvedGrammar): Generator<Conflict> {
  const byInput = new Map<string, { each: RuleCase; centre: Pair }[]>();
  for (const each of cases) {
    if (each.pair === undefined || !each.rule.operator.startsWith('<')) continue;
    const centre = pairs[each.pair];
    byInput.set(centre[0], [...(byInput.get(centre[0]) ?? []), { each, centre }]);
  }
  for (const rivals of byInput.values()) {
    if (rivals.every(({ centre }) => centre === rivals[0].centre)) continue;
    const classes = new PairClasses(
      pairs.length,
      rivals.flatMap(({ each }) => sidesOf(each.environment)),
    );
    const gap = classes.around(chain([]));
    const places = rivals.map(({ each }) =>
      both(gap, classes.within(classes.classifyEnvironment(each.environment))),
    );
    const show = (label: number): string =>
      label === classes.marker ? '_' : pairText(...pairs[classes.classOfPair.indexOf(label - 1)]);
    for (const [second, other] of rivals.entries()) {
      for (const [first, one] of rivals.slice(0, second).entries()) {
        if (one.centre === other.centre) continue;
        const shared = shortestString(intersect(places[first], places[second]));
        if (shared === undefined) continue;
        const liesWithin = (part: number, whole: number): boolean =>
          acceptsNothing(subtract(places[part], places[whole]));
        const narrower = liesWithin(second, first)
          ? other
          : liesWithin(first, second)
            ? one
            : undefined;
        yield {
          cases: [one.each, other.each],
          centres: [one.centre, other.centre],
          narrower: narrower?.each,
          example: shared.map(show).join(' ').replace('_ _', '_'),
        };
      }
    }
  }
}

/** For each case that must give way, the environments of the narrower cases. */
export function narrowedEnvironments(grammar: ResolvedGrammar): Map<RuleCase, Environment[]> {
  const winners = new Map<RuleCase, Environment[]>();
  for (const { cases, narrower } of conflictsOf(grammar)) {
    if (narrower === undefined) continue;
    const wider = cases[0] === narrower ? cases[1] : cases[0];
    winners.set(wider, [...(winners.get(wider) ?? []), narrower.environment]);
  }
  return winners;
}

function shortestString({ firstArc, labels, targets, values }: Dfa): number[] | undefined {
  const strings = new Map<number, number[]>([[0, []]]);
  for (const [state, string] of strings) {
    if (values[state] !== REJECT) return string;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (!strings.has(targets[arc])) strings.set(targets[arc], [...string, labels[arc]]);
    }
  }
  return undefined;
}
