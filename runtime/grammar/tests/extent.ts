// A template that is given a position, as in `(-1 T:name)`, must lie at that position as a whole.

import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';
import { textOrder } from './routes.js';

/** The cohorts furthest to the left and to the right that a template's tests have come to. */
export type Extent = readonly [first: Cohort, last: Cohort];

function including(extent: Extent | undefined, at: Cohort): Extent {
  if (extent === undefined) return [at, at];
  const [first, last] = extent;
  return [textOrder(at, first) < 0 ? at : first, textOrder(at, last) > 0 ? at : last];
}

/** Notes where a test inside a template starts, and the cohort that it is linked from. */
export function reach({ search }: Run, start: Cohort): void {
  search.extent = including(search.extent, start);
  if (search.end !== undefined) search.extent = including(search.extent, search.end);
}

/** A link that fails makes the template forget how far it had come. */
export function linked({ search }: Run, holds: boolean): boolean {
  if (!holds) search.extent = undefined;
  return holds;
}

/** A template that fails adds nothing to the extent. */
export function measured({ search }: Run, test: () => boolean): boolean {
  const { extent } = search;
  search.end = undefined;
  if (test()) return true;
  search.extent = extent;
  return false;
}

/** How far the template that has just matched lies from a cohort, by its edge on that side. */
export function distance({ search }: Run, from: Cohort, direction: number): number {
  const [first, last] = including(search.extent, search.end ?? from);
  return (direction < 0 ? last : first).position - from.position;
}

const DEEPEST_CALLS = 200;

/** Runs a template that may call itself. */
export function nested({ search, engine }: Run, template: () => boolean): boolean {
  if (search.nest(1) > DEEPEST_CALLS) {
    throw engine.failure('uses a template that calls itself without end');
  }
  const holds = template();
  search.nest(-1);
  return holds;
}
