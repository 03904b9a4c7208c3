/** Finds the ways through a lexicon, compiled with its trail, that spell one analysis. */
import { applyFlag, type FlagSetting } from '../../../../runtime/morphology/flags.js';
import { flagOperations } from '../../../automata/fst/flags.js';
import type { Fst } from '../../../automata/fst/fst.js';
import { REJECT, START_STATE } from '../../../automata/nfa.js';
import { readTrailMark } from '../trail.js';

export interface Route {
  readonly entries: readonly { readonly offset: number; readonly lexicon: string }[];
  readonly upper: readonly string[];
  readonly lower: readonly string[];
}

export interface Routes {
  /** Of routes that give the same symbols, only the shortest. */
  readonly whole: readonly Route[];
  /** The route that got furthest, and how much of the analysis it spells. */
  readonly longest: Route;
  readonly reach: number;
}

interface Step {
  readonly state: number;
  readonly place: number;
  readonly setting: FlagSetting;
  readonly label: number;
  readonly parent?: Step;
}

const MOST_STEPS = 2_000_000;
const MOST_ROUTES = 12;

/** `unwritten` has the symbols that later rules take out of the analysis. */
export function routesOf(
  { labels, graph }: Fst,
  form: string,
  unwritten: ReadonlySet<string>,
): Routes {
  const { symbols, inputs, outputs } = labels;
  const operations = flagOperations(symbols);
  const routeTo = (last: Step): Route => {
    const path: number[] = [];
    for (let step: Step | undefined = last; step; step = step.parent) path.unshift(step.label);
    const side = (table: readonly number[]): string[] =>
      path.flatMap((label) =>
        table[label] === 0 || operations[table[label]] ? [] : symbols[table[label]],
      );
    return {
      entries: side(outputs).flatMap((symbol) => readTrailMark(symbol) ?? []),
      upper: side(inputs),
      lower: side(outputs).filter((symbol) => readTrailMark(symbol) === undefined),
    };
  };
  const steps: Step[] = [{ state: START_STATE, place: 0, setting: [], label: 0 }];
  const whole = new Map<string, Route>();
  let furthest = steps[0];
  for (const parent of steps) {
    if (steps.length > MOST_STEPS || whole.size === MOST_ROUTES) break;
    if (parent.place > furthest.place) furthest = parent;
    if (parent.place === form.length && graph.values[parent.state] !== REJECT) {
      const route = routeTo(parent);
      const key = JSON.stringify([route.upper, route.lower]);
      if (!whole.has(key)) whole.set(key, route);
    }
    for (let arc = graph.firstArc[parent.state]; arc < graph.firstArc[parent.state + 1]; arc++) {
      const label = graph.labels[arc];
      const flag = operations[inputs[label]];
      const text = flag || unwritten.has(symbols[inputs[label]]) ? '' : symbols[inputs[label]];
      const setting = flag ? applyFlag(parent.setting, flag) : parent.setting;
      if (setting === undefined || !form.startsWith(text, parent.place)) continue;
      const step = {
        state: graph.targets[arc],
        place: parent.place + text.length,
        setting,
        label,
        parent,
      };
      if (!goesRound(step)) steps.push(step);
    }
  }
  return { whole: [...whole.values()], longest: routeTo(furthest), reach: furthest.place };
}

function goesRound({ state, place, setting, parent }: Step): boolean {
  for (let step = parent; step?.place === place; step = step.parent) {
    if (step.state === state && step.setting === setting) return true;
  }
  return false;
}
