import { type Dfa, NO_STATE } from './dfa.js';
import { arcSources, connect, type Graph, mergeClasses } from './graph.js';
import { type Grouping, groupIndices } from './grouping.js';
import { REJECT, START_STATE } from './nfa.js';
import { Partition } from './partition.js';
import { SequenceTable } from './sequence-table.js';

const UNVISITED = -2;
const ON_PATH = -3;
const ON_CYCLE = -4;

/** States that share a class are equivalent. A state of class `NO_STATE` accepts nothing. */
type Classes = Int32Array;

/**
 * The smallest automaton with the same values, its states numbered breadth first, so that equal
 * languages give equal arrays. Only the start state may be one from which nothing is accepted.
 */
export function minimise(dfa: Dfa): Dfa {
  const { classes, cyclic } = classifyBySuffix(dfa);
  const merged = mergeClasses(dfa, classes);
  if (!cyclic) return merged;
  const live = connect(merged);
  return mergeClasses(live, classifyByRefinement(live));
}

/** Merges states with the same arcs in the same order, so that every path keeps its shape. */
export function shareSuffixes(graph: Graph): Graph {
  return mergeClasses(graph, classifyBySuffix(graph).classes);
}

/**
 * Classifies each state after its successors, by its value and its arcs. That takes linear time and
 * is complete without cycles. With them it still leaves far less for the refinement to do.
 */
function classifyBySuffix(dfa: Dfa): { classes: Classes; cyclic: boolean } {
  const { firstArc, targets } = dfa;
  const classes = new Int32Array(dfa.values.length).fill(UNVISITED);
  const nextArc = firstArc.slice();
  const signatures = new SequenceTable();
  const path = [START_STATE];
  let cyclic = false;
  classes[START_STATE] = ON_PATH;
  while (path.length > 0) {
    const state = path[path.length - 1];
    if (nextArc[state] === firstArc[state + 1]) {
      classes[state] = classOf(dfa, state, classes, signatures);
      path.pop();
      continue;
    }
    const target = targets[nextArc[state]++];
    if (classes[target] === UNVISITED) {
      classes[target] = ON_PATH;
      path.push(target);
    } else if (classes[target] === ON_PATH) {
      classes[target] = ON_CYCLE;
      cyclic = true;
    }
  }
  return { classes, cyclic };
}

function classOf(dfa: Dfa, state: number, classes: Classes, signatures: SequenceTable): number {
  const { firstArc, labels, targets, values } = dfa;
  let live = values[state] !== REJECT;
  for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) {
    const targetClass = classes[targets[arc]];
    if (targetClass === NO_STATE) continue;
    signatures.push(labels[arc]);
    // A state still on the path has no class yet, and stands for itself.
    signatures.push(targetClass === ON_CYCLE ? ~targets[arc] : targetClass);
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
