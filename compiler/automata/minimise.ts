import { type Dfa, DfaWriter, NO_STATE } from './dfa.js';
import { arcSources, liveStates, mergeClasses } from './graph.js';
import { type Grouping, groupIndices } from './grouping.js';
import { classifyByRounds } from './moore.js';
import { REJECT } from './nfa.js';
import { Partition } from './partition.js';
import { SequenceTable } from './sequence-table.js';

/** Arcs for each state. */
const DENSE = 4;

/** States that share a class are equivalent. A state of class `NO_STATE` accepts nothing. */
type Classes = Int32Array;

/**
 * The smallest automaton with the same values, its states numbered breadth first, so that equal
 * languages give equal arrays. Only the start state may be one from which nothing is accepted.
 *
 * Only the states on or behind a cycle need refinement, and in a lexicon those are few. The others
 * are classified after their successors, by their value and their arcs, in linear time.
 */
export function minimise(dfa: Dfa): Dfa {
  return mergeClasses(dfa, classify(dfa));
}

export function classify(dfa: Dfa): Classes {
  const { ahead, behind } = splitAtCycles(dfa);
  const classes = new Int32Array(dfa.values.length).fill(NO_STATE);
  const signatures = new SequenceTable();
  if (behind.length > 0) classifyCore(dfa, behind, classes, signatures);
  for (let index = ahead.length - 1; index >= 0; index--) {
    classes[ahead[index]] = classOf(dfa, ahead[index], classes, signatures);
  }
  return classes;
}

/** `ahead` has the states that no cycle leads to, each before its successors. */
export function splitAtCycles({
  firstArc,
  targets,
  values,
}: Dfa): Record<'ahead' | 'behind', Int32Array> {
  const incoming = new Int32Array(values.length);
  for (let arc = 0; arc < targets.length; arc++) incoming[targets[arc]]++;
  const order = new Int32Array(values.length);
  let count = 0;
  for (let state = 0; state < values.length; state++) {
    if (incoming[state] === 0) order[count++] = state;
  }
  for (let next = 0; next < count; next++) {
    for (let arc = firstArc[order[next]]; arc < firstArc[order[next] + 1]; arc++) {
      if (--incoming[targets[arc]] === 0) order[count++] = targets[arc];
    }
  }
  const ahead = order.subarray(0, count);
  for (let state = 0; count < values.length; state++) {
    if (incoming[state] > 0) order[count++] = state;
  }
  return { ahead, behind: order.subarray(ahead.length) };
}

/** Classifies states that lead only to each other, and enters each class among the signatures. */
function classifyCore(dfa: Dfa, core: Int32Array, classes: Classes, table: SequenceTable): void {
  const whole = core.length === dfa.values.length ? dfa : restrict(dfa, core);
  const live = liveStates(whole);
  const states = core.filter((_, index) => live[index] !== NO_STATE);
  const part = states.length === core.length ? whole : restrict(dfa, states);
  const isDense = part.labels.length > DENSE * states.length;
  const blocks = (isDense ? classifyByRounds(part) : undefined) ?? classifyByRefinement(part);
  const classOfBlock = new Int32Array(states.length).fill(NO_STATE);
  const representatives: number[] = [];
  for (let index = 0; index < states.length; index++) {
    const block = blocks[index];
    if (classOfBlock[block] === NO_STATE) {
      classOfBlock[block] = representatives.push(states[index]) - 1;
    }
    classes[states[index]] = classOfBlock[block];
  }
  for (const state of representatives) classOf(dfa, state, classes, table);
}

/** Just the given states, numbered in their order, and the arcs between them. */
function restrict({ firstArc, labels, targets, values }: Dfa, states: Int32Array): Dfa {
  const numbers = new Int32Array(values.length).fill(NO_STATE);
  for (let index = 0; index < states.length; index++) numbers[states[index]] = index;
  const output = new DfaWriter(states.length, labels.length);
  for (let index = 0; index < states.length; index++) {
    const state = states[index];
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
      if (numbers[targets[arc]] !== NO_STATE) output.addArc(labels[arc], numbers[targets[arc]]);
    }
    output.closeState(values[state]);
  }
  return output.finish();
}

/** The class of a state whose targets have theirs. */
export function classOf(
  dfa: Dfa,
  state: number,
  classes: Classes,
  signatures: SequenceTable,
): number {
  const { firstArc, labels, targets, values } = dfa;
  let live = values[state] !== REJECT;
  for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
    const targetClass = classes[targets[arc]];
    if (targetClass === NO_STATE) continue;
    signatures.push(labels[arc]);
    signatures.push(targetClass);
    live = true;
  }
  if (!live) return NO_STATE;
  signatures.push(values[state]);
  return signatures.intern();
}

/** Hopcroft's refinement, in Valmari and Lehtinen's form for partial transition functions. */
function classifyByRefinement(dfa: Dfa): Classes {
  const sources = arcSources(dfa);
  const incoming = groupIndices(dfa.targets, dfa.values.length);
  const states = new Partition(groupEqual(dfa.values));
  const arcs = new Partition(groupEqual(dfa.labels));
  for (let splitter = 0, block = 1; splitter < arcs.blockCount; splitter++) {
    for (let place = arcs.starts[splitter]; place < arcs.ends[splitter]; place++) {
      states.mark(sources[arcs.members[place]]);
    }
    states.split();
    for (; block < states.blockCount; block++) splitArcsInto(block, states, arcs, incoming);
  }
  return states.blockOf;
}

function splitArcsInto(block: number, states: Partition, arcs: Partition, into: Grouping): void {
  for (let place = states.starts[block]; place < states.ends[block]; place++) {
    const state = states.members[place];
    for (let index = into.first[state]; index < into.first[state + 1]; index++) {
      arcs.mark(into.members[index]);
    }
  }
  arcs.split();
}

function groupEqual(keys: Int32Array): Grouping {
  const groups = new Map<number, number>();
  const denseKeys = keys.map((key) => groups.get(key) ?? groups.set(key, groups.size).size - 1);
  return groupIndices(denseKeys, groups.size);
}
