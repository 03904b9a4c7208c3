/**
 * What lets an operation go on from its last result when its input has been edited.
 *
 * A new stem changes the few states on its way, and leaves the others as they were. So a result
 * names its states, and a state keeps its name while all that can be reached from it stays the same.
 * The next operation keeps what it has worked out for each name, and looks only at the new ones.
 */
import { DfaWriter } from '../dfa.js';
import type { Graph, Rooted } from '../graph.js';
import { START_STATE } from '../nfa.js';
import type { Fst } from './fst.js';

/** For a state that counts as new each time. Only such states may lead to it. */
export const NAMELESS = -1;

export interface Lineage {
  /** By state. */
  readonly names: Int32Array;
  /** Names mean the same in transducers whose families are equal item by item, as do their symbols. */
  readonly family: readonly unknown[];
  /** While this is equal too, states of one name also have their arcs in the same order. */
  readonly order: readonly unknown[];
}

/** A transducer that comes with no lineage is akin only to itself. */
export function lineageOf(fst: Fst): Lineage {
  return (
    fst.lineage ?? { names: fst.graph.values.map((_, state) => state), family: [fst], order: [] }
  );
}

export function familyOf(fst: Fst): readonly unknown[] {
  return fst.lineage?.family ?? [fst];
}

export function orderedFamilyOf(fst: Fst): readonly unknown[] {
  return [...familyOf(fst), ...(fst.lineage?.order ?? [])];
}

/** Nested unions spread names ever more thinly, until a table by name would cost too much. */
const MOST_NAMES = 1 << 25;

/** For transducers that lie one after the other, behind `ahead` new states. */
export function joinedLineage(fsts: readonly Fst[], ahead: number): Lineage | undefined {
  if (fsts.every(({ lineage }) => lineage === undefined)) return undefined;
  const parts = fsts.map(lineageOf);
  const names = new Int32Array(parts.reduce((sum, part) => sum + part.names.length, ahead));
  names.fill(NAMELESS, 0, ahead);
  let place = ahead;
  for (const [index, { names: own }] of parts.entries()) {
    for (let state = 0; state < own.length; state++) {
      const name = own[state] * parts.length + index;
      if (name > MOST_NAMES) return undefined;
      names[place++] = Math.max(NAMELESS, name);
    }
  }
  const family = parts.flatMap((part) => part.family);
  return { names, family, order: parts.flatMap((part) => part.order) };
}

/** Every state that a transducer has had, over all its edits, in a graph that only grows. */
export class Mirror {
  /** By name: the state here, plus one. */
  private numbers = new Int32Array(0);
  private graph: Graph | undefined;
  private writer: DfaWriter | undefined;

  /** `prepare` gives the new states the labels and the order of arcs that the operation needs. */
  absorb(fst: Fst, prepare: (fresh: Fst) => Graph): Rooted {
    const count = this.graph?.values.length ?? 0;
    const { places, fresh } = this.place(fst, count);
    if (this.graph === undefined) {
      this.graph = prepare(fst);
    } else if (fresh.length > 0) {
      if (this.writer === undefined) (this.writer = new DfaWriter()).append(this.graph);
      this.writer.append(prepare({ labels: fst.labels, graph: picked(fst.graph, fresh, places) }));
      this.graph = this.writer.finish();
    }
    return { graph: this.graph, start: places[START_STATE] };
  }

  private place(fst: Fst, count: number): { places: Int32Array; fresh: Int32Array } {
    const { names } = lineageOf(fst);
    const places = new Int32Array(names.length);
    const fresh = new Int32Array(names.length);
    let freshCount = 0;
    for (let state = 0; state < names.length; state++) {
      const name = names[state];
      if (name >= this.numbers.length) this.grow(name);
      places[state] = name === NAMELESS ? NAMELESS : this.numbers[name] - 1;
      if (places[state] >= 0) continue;
      places[state] = count + freshCount;
      fresh[freshCount++] = state;
      if (name !== NAMELESS) this.numbers[name] = places[state] + 1;
    }
    return { places, fresh: fresh.subarray(0, freshCount) };
  }

  private grow(name: number): void {
    const numbers = new Int32Array(2 * name + 1);
    numbers.set(this.numbers);
    this.numbers = numbers;
  }
}

function picked(graph: Graph, states: Int32Array, places: Int32Array): Graph {
  const { firstArc, labels, targets, values } = graph;
  const output = new DfaWriter(states.length);
  for (const state of states) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(labels[arc], places[targets[arc]]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}
