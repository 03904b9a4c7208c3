import { type Graph, sortArcsOf } from '../graph.js';
import { GrowingMinimal } from '../growing-minimal.js';
import { type Fst, Labels, lightestOf, minimal, renumber, translate } from './fst.js';
import { familyOf, Mirror } from './lineage.js';
import { type Memory, resume } from './memory.js';
import { reachable } from './reachable.js';

/** The minimal transducer over `labels`, which have all the labels in use and so order its arcs. */
export function minimalOver(fst: Fst, labels: Labels, memory?: Memory): Fst {
  if (memory !== undefined) {
    const begin = (): Minimising => new Minimising();
    return resume(memory, 'minimal', familyOf(fst), begin, (work) => work.run(fst, labels));
  }
  return minimal({ labels, graph: renumber(fst.graph, labels.numbersOf(fst.labels)) });
}

class Minimising {
  private readonly labels = new Labels();
  private readonly mirror = new Mirror();
  private readonly growing = new GrowingMinimal(lightestOf(this.labels));
  private readonly family = [Symbol('minimal')];
  private order = [Symbol('order')];
  size = 0;

  run(fst: Fst, labels: Labels): Fst {
    const own = this.labels;
    const { symbols } = fst.labels;
    const input = this.mirror.absorb(fst, (fresh): Graph =>
      translate(fresh, (from, to, weight) => [own.named(symbols[from], symbols[to], weight)]),
    );
    const { graph: whole, start } = this.growing.add(input);
    const numbers = labels.numbersOf(own);
    const relabel = (label: number): number => numbers[label];
    const sort = (state: number): void => {
      if (sortArcsOf(whole, state, numbers) && state < this.size) this.order = [Symbol('order')];
    };
    const { graph, origins: names } = reachable({ graph: whole, start }, numbers.length, relabel, {
      onEntering: sort,
    });
    this.size = whole.values.length;
    const lineage = { names, family: this.family, order: this.order };
    return { labels, graph, isMinimal: true, lineage };
  }
}
