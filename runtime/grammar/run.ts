import type { Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import type { Reading } from './reading.js';
import { inSet } from './sets.js';
import { Search, type Trial } from './trial.js';

/** What a WITH hands to the rules in its braces. */
export interface Frame {
  /** The target of the outermost WITH. */
  readonly target: Cohort;
  readonly mark: Cohort;
  /** `_C1_` and so on. */
  readonly contexts: readonly (Cohort | undefined)[];
}

/** What generated code has at hand while it tries a rule. */
export class Run {
  /** The reading whose context is being tested, or that is being acted on. */
  trial: Trial;
  search = new Search();
  frame: Frame | undefined = undefined;
  /** Whether the latest walk through a cohort's readings met one that was in the set. */
  found = false;

  constructor(
    readonly engine: Engine,
    idle: Trial,
  ) {
    this.trial = idle;
  }

  has(reading: Reading, set: number): boolean {
    return inSet(this.engine.sets.signatureOf(reading), set);
  }

  /** Starts one of a rule's tests, with the mark on a cohort unless it is to stay where it is. */
  start(mark: Cohort = this.trial.mark): true {
    this.trial.mark = mark;
    this.search = new Search();
    return true;
  }

  /** The variables as they are now, or as the window of a cohort knows them. */
  variablesOf(at?: Cohort): ReadonlyMap<string, string> {
    const { variables, queue } = this.engine;
    return at === undefined || at.sentence === queue.current ? variables : at.sentence.variables;
  }
}
