import { SubsetConstruction } from './determinise.js';
import { type Dfa, DfaWriter, NO_STATE } from './dfa.js';
import { type Graph, type Rooted, sortArcs, statesFrom } from './graph.js';
import { IntList } from './int-list.js';
import { classify, classOf, splitAtCycles } from './minimise.js';
import { REJECT } from './nfa.js';
import { SequenceTable } from './sequence-table.js';

/** The state that accepts nothing. No arc leads to it. */
const DEAD = 0;

/**
 * Determinises and minimises a graph to which states are added, with work for the new ones alone.
 * No two of its own states accept the same, and none ever changes what it accepts.
 */
export class GrowingMinimal {
  private readonly subsets: SubsetConstruction;
  /** By subset: its state here, or `NO_STATE`. */
  private readonly classes = new IntList();
  private readonly signatures = new SequenceTable();
  private readonly output = new DfaWriter();

  constructor(resolve?: (values: readonly number[]) => number) {
    this.subsets = new SubsetConstruction(resolve);
    this.signatures.push(REJECT);
    this.signatures.intern();
    this.output.closeState(REJECT);
  }

  /** The states of earlier calls must be in the graph still. A caller may reorder the result's arcs. */
  add(input: Rooted): Rooted {
    const first = this.classes.length;
    const { graph: dfa, start } = this.subsets.run(input);
    const { ahead, behind } = splitAtCycles(statesFrom(dfa, first));
    this.classes.append(new Int32Array(dfa.values.length - first).fill(NO_STATE));
    const classes = this.classes.view();
    if (behind.length > 0) {
      for (const state of this.classifyAll(dfa, first, classes)) this.enter(dfa, state, classes);
    } else {
      for (let index = ahead.length - 1; index >= 0; index--) {
        classes[first + ahead[index]] = this.enter(dfa, first + ahead[index], classes);
      }
    }
    return { graph: this.output.finish(), start: Math.max(DEAD, classes[start]) };
  }

  /** The state with the value and the arcs of a subset whose targets have their classes. */
  private enter(dfa: Dfa, state: number, classes: Int32Array): number {
    const own = classOf(dfa, state, classes, this.signatures);
    if (own === this.output.stateCount) copyState(dfa, state, classes, this.output);
    return own;
  }

  /** New cycles need refinement, beside all older states. Gives a subset for each new class. */
  private classifyAll(dfa: Dfa, first: number, classes: Int32Array): number[] {
    const known = this.output.stateCount;
    const whole = new DfaWriter(known + classes.length - first, dfa.labels.length);
    whole.append(sortArcs(this.output.finish()));
    for (let state = first; state < classes.length; state++) classes[state] = known + state - first;
    for (let state = first; state < classes.length; state++) copyState(dfa, state, classes, whole);
    const blocks = classify(whole.finish());
    const classOfBlock = new Int32Array(blocks.length).fill(NO_STATE);
    for (let state = DEAD + 1; state < known; state++) classOfBlock[blocks[state]] = state;
    const models: number[] = [];
    for (let state = first; state < classes.length; state++) {
      const block = blocks[classes[state]];
      if (block !== NO_STATE && classOfBlock[block] === NO_STATE) {
        classOfBlock[block] = known + models.push(state) - 1;
      }
      classes[state] = block === NO_STATE ? NO_STATE : classOfBlock[block];
    }
    return models;
  }
}

function copyState(from: Graph, state: number, numbers: Int32Array, to: DfaWriter): void {
  for (let arc = from.firstArc[state]; arc < from.firstArc[state + 1]; arc++) {
    const target = numbers[from.targets[arc]];
    if (target !== NO_STATE) to.addArc(from.labels[arc], target);
  }
  to.closeState(from.values[state]);
}
