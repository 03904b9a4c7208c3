import { EPSILON_PAIR } from '../../../../automata/alphabet.js';
import { DfaWriter } from '../../../../automata/dfa.js';
import { renumber } from '../../../../automata/fst/fst.js';
import { type Graph, labelsInUse } from '../../../../automata/graph.js';
import { REJECT, START_STATE } from '../../../../automata/nfa.js';
import { CompileError } from '../../../../core/source/diagnostic.js';
import type { Listing } from '../../hfst/listing-file.js';
import type { CompiledDictionary } from '../compiled.js';
import { malformedAtt } from '../diagnostics.js';
import type { Direction } from '../model.js';
import { AttSymbols } from './att-symbols.js';

/** Gives what `readAtt` gives for the listing's text. */
export function readListing(
  { tails, graph }: Listing,
  direction: Direction,
  path: string,
): CompiledDictionary {
  const symbols = new AttSymbols(direction);
  const chains: (readonly number[])[] = [];
  for (const label of labelsInUse(graph, tails.length)) {
    const chain = symbols.chainOf(tails[label]);
    if (typeof chain === 'string') throw new CompileError(malformedAtt(path, chain));
    chains[label] = chain;
  }
  const whole = { graph: withChains(graph, chains), labels: symbols.labels, start: START_STATE };
  return symbols.dictionaryOf({ ...whole, placeOf: () => path });
}

/** Puts a chain of arcs in place of each label. The states within chains come last. */
function withChains(graph: Graph, chains: readonly (readonly number[] | undefined)[]): Graph {
  const heads = Int32Array.from(chains, (chain) => chain?.[0] ?? EPSILON_PAIR);
  const { firstArc, labels, values } = renumber(graph, heads);
  if (chains.every((chain) => chain?.length === 1)) return { ...graph, labels, values };
  const isLong = Uint8Array.from(chains, (chain) => Number(chain?.length !== 1));
  const targets = graph.targets.slice();
  const inner = new DfaWriter();
  for (let arc = 0; arc < targets.length; arc++) {
    if (!isLong[graph.labels[arc]]) continue;
    for (const label of chains[graph.labels[arc]]?.slice(1).reverse() ?? []) {
      inner.addArc(label, targets[arc]);
      targets[arc] = values.length + inner.stateCount;
      inner.closeState(REJECT);
    }
  }
  const { values: innerValues } = inner.finish();
  const whole = new DfaWriter(
    values.length + innerValues.length,
    labels.length + innerValues.length,
  );
  whole.append({ firstArc, labels, targets, values });
  whole.append(inner.finish());
  return whole.finish();
}
