import {
  sortTransitions,
  TransducerBuilder,
  type Transducer,
} from '../../../../automata/transducer.js';
import type { SourceFile } from '../../../../core/source/source-file.js';
import type { CompiledSection } from '../compiled.js';
import { classifyArcs, PUNCTUATION, WORD, type AttState, type KindsOf } from './att-kinds.js';

export function splitIntoSections(start: AttState, source: SourceFile): CompiledSection[] {
  const kindsOf = classifyArcs(start, source);
  const words = { name: 'main@standard', transducer: extract(start, kindsOf, WORD) };
  const marks = { name: 'final@inconditional', transducer: extract(start, kindsOf, PUNCTUATION) };
  return marks.transducer.labels.length > 0 ? [words, marks] : [words];
}

function extract(start: AttState, kindsOf: KindsOf, kind: number): Transducer {
  const builder = new TransducerBuilder();
  const numbers = new Map([[start, builder.addState()]]);
  for (const [state, number] of numbers) {
    const { arcs, finalWeight } = state;
    if (finalWeight !== undefined) builder.setFinal(number, finalWeight);
    const added = new Set<string>();
    for (const arc of arcs) {
      const { pair, target, weight } = arc;
      if ((kindsOf(state, arc) & kind) === 0) continue;
      const next = numbers.get(target) ?? builder.addState();
      numbers.set(target, next);
      if (!added.has(`${pair} ${next}`)) builder.addTransition(number, pair, next, weight);
      added.add(`${pair} ${next}`);
    }
  }
  return sortTransitions(builder.build(0));
}
