// WITH runs the rules in its braces on the cohort that it has matched.

import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';
import { inTextOrder } from '../tests/routes.js';
import { hitFirst, takeFirst, type Matches } from './target.js';

/** Notes where one of the rule's tests has ended, for `_C1_` and its like. */
export function noteContext({ trial, search }: Run): true {
  trial.contexts = [...trial.contexts, search.chosen ?? search.end];
  return true;
}

export function runWith(run: Run, matches: Matches, body: (subject: Cohort) => void): void {
  takeFirst(run, matches);
  hitFirst(run, matches);
  const { frame } = run;
  const { target, mark, contexts } = run.trial;
  run.frame = { target: frame?.target ?? target, mark, contexts };
  run.engine.runWithin(target, () => body(matches.subject));
  run.frame = frame;
}

/** An inner rule is tried on the subject, and on the contexts that its target names. */
export function andContexts(
  { frame }: Run,
  subject: Cohort,
  ...numbers: number[]
): readonly Cohort[] {
  const named = numbers.flatMap((number) => frame?.contexts[number - 1] ?? []);
  return inTextOrder([...new Set([subject, ...named])]).filter(({ position }) => position > 0);
}
