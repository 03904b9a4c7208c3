// Works out where the rules can still act from each state. See `prospects` in the runtime's matcher.

import { ALWAYS, RULE_END, TEXT_START } from '../../../runtime/selection/matcher.js';

export interface CodedMove {
  readonly input: number;
  readonly output: number;
  readonly target: number;
}

/** The shape of a path has a sign for each unit, by whether it acts on it. This stands for several. */
const MIXED = 'mixed';

function addShape(shapes: Map<number, string>, key: number, shape: string): void {
  shapes.set(key, (shapes.get(key) ?? shape) === shape ? shape : MIXED);
}

/** Each state comes before those that it leads to. */
function inOrder(moves: readonly (readonly CodedMove[])[]): number[] {
  const arrivals = new Int32Array(moves.length);
  for (const { target } of moves.flat()) arrivals[target]++;
  const order = [0];
  for (const state of order) {
    for (const { target } of moves[state]) if (--arrivals[target] === 0) order.push(target);
  }
  return order;
}

/** @param moves By state. */
export function prospectsOf(
  moves: readonly (readonly CodedMove[])[],
  acts: (action: number) => boolean,
): Int32Array {
  const order = inOrder(moves);
  const ofState = new Map([[0, '']]);
  const ofRule = new Map<number, string>();
  for (const state of order) {
    const shape = ofState.get(state) ?? MIXED;
    for (const { input, output, target } of moves[state]) {
      if (input === RULE_END) addShape(ofRule, output, shape);
      else if (input === TEXT_START || shape === MIXED) addShape(ofState, target, shape);
      else addShape(ofState, target, shape + (acts(output) ? '+' : '-'));
    }
  }
  const prospects = new Int32Array(moves.length);
  for (const state of order.reverse()) {
    for (const { input, output, target } of moves[state]) {
      // A match of such a rule can outrank another, even where it has nothing to choose from.
      if (input === RULE_END) prospects[state] |= ofRule.get(output) === MIXED ? ALWAYS : 0;
      else
        prospects[state] |=
          (prospects[target] << 1) | (prospects[target] & ALWAYS) | Number(acts(output));
    }
  }
  return prospects;
}
