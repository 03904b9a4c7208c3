/** Pairs a string of symbols with surface forms, breaking as few two-level rules as it can. */
import { NO_STATE } from '../../../automata/dfa.js';
import { IDENTITY_NAME } from '../../../automata/fst/fst.js';
import type { RuleSet } from '../../../automata/fst/rule-set.js';
import { REJECT } from '../../../automata/nfa.js';
import { EDGE } from '../twol/model.js';
import type { Pair } from '../twol/resolve.js';

export interface Alignment {
  readonly pairs: readonly Pair[];
  /** The tables that refuse it. */
  readonly broken: readonly number[];
}

interface Attempt extends Alignment {
  readonly states: Int32Array;
  readonly read: number;
  readonly written: string;
}

const MOST_ATTEMPTS = 100_000;
const MOST_ALIGNMENTS = 12;

/** Those that break the fewest rules, which may be none. With `surface`, only those that spell it. */
export function alignmentsOf(
  rules: RuleSet,
  lexical: readonly string[],
  surface?: string,
): Alignment[] {
  const { pairs, tables } = rules;
  const input = [EDGE, ...lexical, EDGE];
  const extend = (attempt: Attempt, pair: number, symbol: string): Attempt => {
    const output = pairs[pair][0] === IDENTITY_NAME ? symbol : pairs[pair][1];
    const read = attempt.read + Number(symbol !== '');
    const broken = [...attempt.broken];
    const states = attempt.states.map((state, index) => {
      if (state === NO_STATE) return state;
      const { targets, classCount, classOfPair, values } = tables[index];
      const next = targets[state * classCount + classOfPair[pair]];
      if (next === NO_STATE || (read === input.length && values[next] === REJECT))
        broken.push(index);
      return next;
    });
    const shown: readonly Pair[] = symbol === EDGE ? [] : [[symbol, output]];
    return {
      pairs: [...attempt.pairs, ...shown],
      broken,
      states,
      read,
      written: attempt.written + output,
    };
  };
  const choicesFor = (symbol: string): number[] => {
    const key = symbol === '' || rules.symbols.includes(symbol) ? symbol : IDENTITY_NAME;
    return pairs.flatMap(([own], pair) => (own === key ? [pair] : []));
  };
  const choices = new Map(['', ...input].map((symbol) => [symbol, choicesFor(symbol)]));

  // By the number of rules broken.
  const queues: Attempt[][] = [
    [{ pairs: [], broken: [], states: new Int32Array(tables.length), read: 0, written: '' }],
  ];
  const found: Alignment[] = [];
  let count = 0;
  for (let cost = 0; cost < queues.length && found.length === 0; cost++) {
    for (const attempt of queues[cost] ?? []) {
      if (count > MOST_ATTEMPTS || found.length >= MOST_ALIGNMENTS) return found;
      if (attempt.read === input.length) {
        if (surface === undefined || attempt.written === surface) found.push(attempt);
        continue;
      }
      for (const symbol of attempt.read === 0 ? [EDGE] : [input[attempt.read], '']) {
        for (const pair of choices.get(symbol) ?? []) {
          const next = extend(attempt, pair, symbol);
          count++;
          if (surface?.startsWith(next.written) ?? true)
            (queues[next.broken.length] ??= []).push(next);
        }
      }
    }
  }
  return found;
}
