import { type Fst, Labels, translate } from '../../../automata/fst/fst.js';
import { harmonise } from '../../../automata/fst/harmonise.js';
import { arcSources, embed } from '../../../automata/graph.js';
import { REJECT, START_STATE } from '../../../automata/nfa.js';
import { between } from '../../../automata/regular.js';

/** A label as `hfst-substitute` takes it: a symbol, or a pair with a colon. */
function sidesOf(label: string): string[] {
  const sides = /^((?:\\.|[^\\])+?):(.+)$/.exec(label)?.slice(1) ?? [label];
  return sides.map((side) =>
    /^(@0@|@_EPSILON_SYMBOL_@)$/.test(side) ? '' : side.replace(/\\:/g, ':'),
  );
}

/** Makes all the changes at once. A symbol is changed on both sides. */
export function substituteLabels(fst: Fst, changes: readonly (readonly string[])[]): Fst {
  const table = new Map(changes.map(([from, to]) => [sidesOf(from).join('\n'), sidesOf(to)]));
  const labels = new Labels(fst.labels.symbols);
  const graph = translate(fst, (input, output, weight) => {
    const sides = [labels.symbols[input], labels.symbols[output]];
    const pair = table.get(sides.join('\n')) ?? sides.map((side) => table.get(side)?.[0] ?? side);
    return [labels.named(pair[0], pair.at(-1) ?? '', weight)];
  });
  return { labels, graph };
}

/** Puts a copy of `inserted` in place of each arc with the label `from`. */
export function substituteTransducer(fst: Fst, from: string, inserted: Fst): Fst {
  const { labels, graphs } = harmonise([fst, inserted]);
  const [input, output = input] = sidesOf(from).map((name) => labels.find(name));
  const [{ targets, values }] = graphs;
  const graph = between((nfa, end) => {
    const states = values.map(() => nfa.addState());
    nfa.addEpsilon(START_STATE, states[START_STATE]);
    values.forEach((value, state) => value === REJECT || nfa.addArc(states[state], value, end));
    arcSources(graphs[0]).forEach((source, arc) => {
      const [label, start, target] = [graphs[0].labels[arc], states[source], states[targets[arc]]];
      if (labels.inputs[label] !== input || labels.outputs[label] !== output) {
        nfa.addArc(start, label, target);
      } else {
        embed(nfa, graphs[1], nfa.extend(start, labels.label(0, 0, labels.weights[label])), target);
      }
    });
  });
  return { labels, graph };
}
