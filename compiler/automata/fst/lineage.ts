/**
 * What lets an operation go on from its last result when its input has been edited.
 *
 * A new stem changes the few states on its way, and leaves the others as they were. So a result
 * names its states, and a state keeps its name while all that can be reached from it stays the same.
 * The next operation keeps what it has worked out for each name, and looks only at the new ones.
 */
import { DfaWriter } from '../dfa.js';
import type { Graph, Rooted } from '../graph.js';
import { IntList } from '../int-list.js';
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

/** For an operation that sorts arcs by their labels, of which none tie in a minimal transducer. */
export function sortedFamilyOf(fst: Fst): readonly unknown[] {
  return fst.isMinimal ? familyOf(fst) : orderedFamilyOf(fst);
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
  private writer: DfaWriter | undefined;

  /** `prepare` gives the new states the labels and the order of arcs that the operation needs. */
  absorb(fst: Fst, prepare: (fresh: Fst) => Graph): Rooted {
    const { labels, graph } = fst;
    const writer = (this.writer ??= new DfaWriter(
      2 * graph.values.length,
      2 * graph.labels.length,
    ));
    const { names } = lineageOf(fst);
    const count = writer.stateCount;
    const fresh = this.number(names, count);
    const nameless = new Map<number, number>();
    fresh.forEach(
      (state, index) => names[state] === NAMELESS && nameless.set(state, count + index),
    );
    const placeOf = (state: number): number =>
      nameless.get(state) ?? this.numbers[names[state]] - 1;
    if (count === 0) writer.append(prepare(fst));
    else if (fresh.length > 0)
      writer.append(prepare({ labels, graph: picked(graph, fresh, placeOf) }));
    return { graph: writer.finish(), start: placeOf(START_STATE) };
  }

  /** Gives the states whose names are new, and numbers them from `count` on. */
  private number(names: Int32Array, count: number): Int32Array {
    const fresh = new IntList();
    for (let state = 0; state < names.length; state++) {
      const name = names[state];
      if (name >= this.numbers.length) this.grow(name);
      if (name === NAMELESS) fresh.push(state);
      else if (this.numbers[name] === 0) this.numbers[name] = count + fresh.push(state) + 1;
    }
    return fresh.view();
  }

  private grow(name: number): void {
    const numbers = new Int32Array(2 * name + 1);
    numbers.set(this.numbers);
    this.numbers = numbers;
  }
}

function picked(graph: Graph, states: Int32Array, placeOf: (state: number) => number): Graph {
  const { firstArc, labels, targets, values } = graph;
  const output = new DfaWriter(states.length);
  for (const state of states) {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      output.addArc(labels[arc], placeOf(targets[arc]));
    }
    output.closeState(values[state]);
  }
  return output.finish();
}
