import type { Cohort } from '../cohort.js';
import type { Run } from '../run.js';
import { TestFlag } from './flags.js';
import { evaluate, Outcome, type Probe, type Walk } from './probe.js';
import { byPosition } from './walks.js';

const DEEPEST_TEMPLATE = 200;

/** Whether the cohorts that a template matched lie where its caller's position wants them. */
function isInPlace(run: Run, { flags, offset }: Probe, from: Cohort): boolean {
  const { reached, deepest, extent } = run;
  const ends = [reached, deepest, extent?.first ?? reached, extent?.last ?? deepest];
  ends.sort(byPosition);
  const distance = ends[offset > 0 ? 0 : ends.length - 1].position - from.position;
  if (!(flags & (TestFlag.Scan | TestFlag.Absolute)) && distance !== offset) return false;
  if (!(flags & TestFlag.Span) && deepest.sentence !== from.sentence) return false;
  return (flags & TestFlag.PassOrigin) !== 0 || distance * offset >= 0;
}

/**
 * A template, or tests joined by OR. They come from a function since a template may call itself.
 * If the caller gives a position of its own, they already have it, and `isPlaced` is true.
 */
export function anyOf(alternatives: () => readonly Probe[], isPlaced: boolean): Walk {
  return (run, test, from, origin) => {
    if (run.templateDepth >= DEEPEST_TEMPLATE) {
      throw run.engine.failure('uses a template that calls itself without end');
    }
    const { extent } = run;
    run.templateDepth++;
    if (test.link !== undefined) run.pendingLinks.push(test.link);
    const found = alternatives().some((alternative) => {
      run.searched = undefined;
      run.extent = extent;
      if (!evaluate(run, alternative, from, origin)) return false;
      return !isPlaced || test.offset === 0 || isInPlace(run, test, from);
    });
    if (test.link !== undefined) run.pendingLinks.pop();
    run.templateDepth--;
    if (!found) run.extent = extent;
    return found ? Outcome.Passed : Outcome.Nowhere;
  };
}
