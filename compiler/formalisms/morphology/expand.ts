import { eliminateFlags } from '../../automata/fst/flags.js';
import { type Fst, minimal } from '../../automata/fst/fst.js';
import { REJECT, START_STATE } from '../../automata/nfa.js';
import type { BuildContext } from '../../core/context.js';
import { fileResource } from '../../core/resource.js';
import { transducerOf } from '../shared/hfst/recipes.js';
import { withinLimits } from './scanner.js';
import { Evaluator } from './steps/evaluate.js';

/**
 * Each path as `SURFACE:ANALYSIS`. A path goes round a loop at most `rounds` times, so that the list
 * ends even for numbers and compounds.
 */
export function expandMorphology(
  lexicon: string,
  rules: readonly string[],
  rounds: number,
  context: BuildContext,
): Iterable<string> {
  const steps = transducerOf(fileResource(lexicon), rules.map(fileResource));
  const whole = new Evaluator(context).wholeOf(steps);
  return pathsOf(
    withinLimits(lexicon, () => minimal(eliminateFlags(whole))),
    rounds,
  );
}

function* pathsOf({ labels, graph }: Fst, rounds: number): Generator<string> {
  const { firstArc, targets, values } = graph;
  const visits = new Int32Array(values.length);
  const path = [{ state: START_STATE, arc: firstArc[START_STATE], surface: '', analysis: '' }];
  visits[START_STATE] = 1;
  for (let top = path.at(-1); top; top = path.at(-1)) {
    if (top.arc === firstArc[top.state + 1]) {
      visits[top.state]--;
      path.pop();
      continue;
    }
    const label = graph.labels[top.arc];
    const state = targets[top.arc++];
    if (visits[state] > rounds) continue;
    visits[state]++;
    const analysis = top.analysis + labels.symbols[labels.inputs[label]];
    const surface = top.surface + labels.symbols[labels.outputs[label]];
    if (values[state] !== REJECT) yield `${surface}:${analysis}`;
    path.push({ state, arc: firstArc[state], surface, analysis });
  }
}
