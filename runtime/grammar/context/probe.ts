import type { Cohort } from '../cohort.js';
import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { NO_SET } from '../sets.js';
import { TestFlag } from './flags.js';

export enum Outcome {
  Failed,
  Passed,
  /** There was no cohort to test, which satisfies a NOT that has no link. */
  Nowhere,
}

/** Chooses the cohorts that a test looks at, starting from one, and visits them. */
export type Walk = (run: Run, probe: Probe, from: Cohort, origin: Cohort | undefined) => Outcome;

/** A contextual test that is not plain. */
export interface Probe {
  readonly walk: Walk;
  readonly offset: number;
  readonly flags: TestFlag;
  readonly set: number;
  readonly part: number;
  readonly barrier: number;
  readonly carefulBarrier: number;
  readonly link: Probe | undefined;
}

type Details = Partial<Pick<Probe, 'part' | 'barrier' | 'carefulBarrier' | 'link'>>;

export function probe(
  walk: Walk,
  offset: number,
  flags: TestFlag,
  set: number,
  { part = 0, barrier = NO_SET, carefulBarrier = NO_SET, link }: Details = {},
): Probe {
  return { walk, offset, flags, set, part, barrier, carefulBarrier, link };
}

export function evaluate(run: Run, test: Probe, at: Cohort, origin: Cohort | undefined): boolean {
  const { flags } = test;
  const from = flags & TestFlag.FromMark ? run.mark : at;
  const outcome = test.walk(run, test, from, origin);
  let passed = outcome === Outcome.Passed;
  if (outcome === Outcome.Nowhere) {
    passed = (flags & TestFlag.Not) !== 0 && test.link === undefined;
    run.reached = from.sentence.cohorts[0];
  }
  return flags & TestFlag.Negate ? !passed : passed;
}

/** Evaluates a test that no other links to. */
export function evaluateAfresh(run: Run, test: Probe, at: Cohort, origin?: Cohort): boolean {
  run.sawBarrier = false;
  run.searched = run.extent = undefined;
  run.templateDepth = 0;
  return evaluate(run, test, at, origin);
}

/** One of a rule's own tests, from its target. */
export function passes(run: Run, test: Probe): boolean {
  const at = run.subject;
  if (!(run.flags & RuleFlag.RemembersMark)) run.mark = at;
  const keepsToOneSide = test.flags & TestFlag.NoPassOrigin || run.engine.settings.noPassOrigin;
  const origin = keepsToOneSide && !(test.flags & TestFlag.PassOrigin) ? at : undefined;
  return evaluateAfresh(run, test, at, origin);
}
