import type { Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import type { Probe } from './context/probe.js';
import { NOTHING, type Reading } from './reading.js';
import type { RuleFlag } from './rules.js';
import type { Sets } from './sets.js';
import type { Lexicon } from './tags/lexicon.js';

/** What unification has settled: a list's entry under `$$`, or some operands under `&&`. */
export interface Binding {
  readonly set: number;
  readonly choice: readonly number[];
  readonly earlier: Binding | undefined;
}

export function boundTo(bindings: Binding | undefined, set: number): readonly number[] | undefined {
  for (let binding = bindings; binding !== undefined; binding = binding.earlier) {
    if (binding.set === set) return binding.choice;
  }
  return undefined;
}

/** What a reading brought along when it passed a rule's target and context. */
export interface Match {
  readonly bindings: Binding | undefined;
  readonly captures: readonly string[];
}

/** The cohorts that a template's tests have reached furthest to the left and right. */
export interface Extent {
  readonly first: Cohort;
  readonly last: Cohort;
}

/** The state of the rule that is being tried. */
export class Run {
  readonly sets: Sets;
  readonly lexicon: Lexicon;
  flags: RuleFlag = 0 as RuleFlag;
  /** The cohort to act on, which is the target unless a test with `A` chose another. */
  subject!: Cohort;
  /** Which part of each reading the rule is about. */
  part = 0;
  /** One for each reading of the subject. */
  matches: (Match | undefined)[] = [];
  /** Which of them are in the rule's target, whatever the context. */
  targeted: boolean[] = [];

  bindings: Binding | undefined = undefined;
  captures: readonly string[] = NOTHING;
  /** What `".*"r` and its like first matched under `$$`, by type of tag. */
  wildcards: (string | undefined)[] = [];
  /** The reading that is being tried, and the part of it that the rule is about. */
  active: Reading | undefined = undefined;
  activePart: Reading | undefined = undefined;

  target: Cohort | undefined = undefined;
  mark!: Cohort;
  attachTo: Cohort | undefined = undefined;
  attachedReadings: readonly Reading[] = NOTHING;
  mergeWith: Cohort | undefined = undefined;
  /** Where the latest test held, and where the end of its chain of links did. */
  reached!: Cohort;
  deepest!: Cohort;
  sawBarrier = false;

  /** The links that wait for the end of the templates being tested. */
  readonly pendingLinks: Probe[] = [];
  templateDepth = 0;
  extent: Extent | undefined = undefined;
  /** The cohorts that each deep search of the dependency tree has been to. */
  searched: Map<Probe, Set<Cohort>> | undefined = undefined;

  constructor(readonly engine: Engine) {
    this.sets = engine.sets;
    this.lexicon = engine.lexicon;
  }

  bind(set: number, choice: readonly number[]): void {
    this.bindings = { set, choice, earlier: this.bindings };
  }

  resume({ bindings, captures }: Match): void {
    this.bindings = bindings;
    this.captures = captures;
  }
}
