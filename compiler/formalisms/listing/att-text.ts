import { EPSILON } from '../../automata/alphabet.js';
import { sortTransitions, transitionsOf } from '../../automata/transducer.js';
import type { CompiledDictionary } from '../shared/lexicon/compiled.js';

const HFST_NAMES = new Map([
  [EPSILON, '@0@'],
  [0x20, '@_SPACE_@'],
  [0x09, '@_TAB_@'],
]);

/** A dictionary as `lt-print` writes it: each section as AT&T text, with `--` between them. */
export function attText({ alphabet, sections }: CompiledDictionary, forHfst: boolean): string {
  const nameOf = (symbol: number): string => {
    if (symbol < 0) return alphabet.tags[~symbol];
    const special = forHfst ? HFST_NAMES.get(symbol) : undefined;
    return special ?? (symbol === EPSILON ? 'ε' : String.fromCodePoint(symbol));
  };
  const inOrder = [...sections].sort((one, other) => (one.name < other.name ? -1 : 1));
  const texts = inOrder.map((section) => {
    const transducer = sortTransitions(section.transducer);
    const { stateCount, labels, targets, weights, finals, finalWeights } = transducer;
    let arcs = '';
    let ends = '';
    for (let state = 0; state < stateCount; state++) {
      for (const arc of transitionsOf(transducer, state)) {
        const pair = [alphabet.inputs, alphabet.outputs].map((side) => nameOf(side[labels[arc]]));
        arcs += `${state}\t${targets[arc]}\t${pair.join('\t')}\t${(weights?.[arc] ?? 0).toFixed(6)}\t\n`;
      }
      if (finals[state]) ends += `${state}\t${(finalWeights?.[state] ?? 0).toFixed(6)}\n`;
    }
    return arcs + ends;
  });
  return texts.join('--\n');
}
