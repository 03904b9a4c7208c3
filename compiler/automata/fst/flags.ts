import { applyFlag, type FlagOperation } from '../../../runtime/morphology/flags.js';
import { StateLimitError } from '../determinise.js';
import { DfaWriter } from '../dfa.js';
import { connect, MOST_STATES } from '../graph.js';
import { START_STATE } from '../nfa.js';
import { PairTable } from '../pair-table.js';
import { EMPTY, type Fst, isFlag, mapLabels } from './fst.js';

/** What each symbol does as a flag diacritic. Features and values are numbered; 0 is no value. */
export function flagOperations(symbols: readonly string[]): (FlagOperation | undefined)[] {
  const features: string[] = [];
  const values = [''];
  const numberIn = (list: string[], name: string): number =>
    list.includes(name) ? list.indexOf(name) : list.push(name) - 1;
  return symbols.map((name) => {
    if (!isFlag(name)) return undefined;
    const [operator, feature, ...value] = name.slice(1, -1).split('.');
    return [operator, numberIn(features, feature), numberIn(values, value.join('.'))];
  });
}

/** Keeps the paths whose flag diacritics agree, without the flags. `only` names one feature. */
export function eliminateFlags(fst: Fst, only?: string): Fst {
  const { symbols, inputs, outputs } = fst.labels;
  const operations = flagOperations(symbols).map((operation, symbol) =>
    only === undefined || symbols[symbol].split(/[.@]/)[2] === only ? operation : undefined,
  );
  if (operations.every((operation) => operation === undefined)) return fst;
  const { firstArc, labels, targets, values } = fst.graph;
  const settings: (readonly number[])[] = [[]];
  const numbers = new Map([['', 0]]);
  const after = (setting: number, operation: FlagOperation | undefined): number | undefined => {
    if (operation === undefined) return setting;
    const next = applyFlag(settings[setting], operation);
    if (next === undefined) return undefined;
    const key = next.join();
    if (!numbers.has(key)) numbers.set(key, settings.push(next) - 1);
    return numbers.get(key);
  };
  const output = new DfaWriter();
  const states = new PairTable();
  states.intern(START_STATE, 0);
  for (let id = 0; id < states.size; id++) {
    if (id > MOST_STATES) throw new StateLimitError(MOST_STATES);
    const state = states.firstOf(id);
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      const label = labels[arc];
      const operation = operations[inputs[label]] ?? operations[outputs[label]];
      const setting = after(states.secondOf(id), operation);
      if (setting !== undefined) output.addArc(label, states.intern(targets[arc], setting));
    }
    output.closeState(values[state]);
  }
  const plain = (symbol: number): number => (operations[symbol] ? EMPTY : symbol);
  return mapLabels({ labels: fst.labels, graph: connect(output.finish()) }, (from, to, weight) => [
    plain(from),
    plain(to),
    weight,
  ]);
}
