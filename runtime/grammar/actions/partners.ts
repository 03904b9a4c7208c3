// The second cohort of a rule, which the tests after TO, FROM, WITH and their like lead to.

import type { Cohort } from '../cohort.js';
import { NOTHING } from '../reading.js';
import type { Run } from '../run.js';
import type { Test } from '../tests/line.js';
import { takeFirst, type Matches } from './target.js';

export interface Partner {
  readonly leads: Test;
  /** The same test by a single step, if the rule may look on past a cohort that does not suit. */
  readonly leadsOn?: Test;
  readonly suits?: Test;
  /** The rule's own cohort and the partner change roles. */
  readonly isReversed?: boolean;
}

/** The cohort that a test chooses with `A`, or else the last that it looks at. */
function destination(run: Run, test: Test, from: Cohort): Cohort | undefined {
  run.trial.attachTo = undefined;
  run.trial.attached = NOTHING;
  return test(from, run) ? (run.trial.attachTo ?? run.search.end) : undefined;
}

/** Each candidate is found from the one before, until a barrier is met or one comes again. */
function* candidates(run: Run, subject: Cohort, { leads, leadsOn }: Partner): Generator<Cohort> {
  const { bindings } = run.trial;
  const tried = new Set([subject]);
  for (let found = destination(run, leads, subject); found !== undefined;) {
    const isLast = run.search.metBarrier || tried.has(found);
    tried.add(found);
    yield found;
    run.trial.bindings = bindings;
    found = isLast ? undefined : leadsOn && destination(run, leadsOn, found);
  }
}

/** The rule's two cohorts, in their roles, for the first partner that suits and that `takes`. */
export function pairOf(
  run: Run,
  matches: Matches,
  partner: Partner,
  takes: (first: Cohort, second: Cohort) => boolean = () => true,
): readonly [Cohort, Cohort] | undefined {
  const { subject } = matches;
  takeFirst(run, matches);
  for (const other of candidates(run, subject, partner)) {
    const pair = partner.isReversed ? ([other, subject] as const) : ([subject, other] as const);
    if ((partner.suits?.(other, run) ?? true) && takes(...pair)) return pair;
  }
  return undefined;
}
