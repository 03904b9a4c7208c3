// The walks along the text.

import type { Cohort } from '../cohort.js';
import { Reading } from '../reading.js';
import type { Run } from '../run.js';
import { readingInSet } from '../tags/find.js';
import type { Window } from '../window.js';
import { TestFlag } from './flags.js';
import { evaluate, Outcome, type Probe, type Walk } from './probe.js';
import { visit, Visit } from './visit.js';

/** Gives the cohort to visit after one. */
export type Successor = (cohort: Cohort) => Cohort | undefined;

/** CG-3 orders cohorts by position first, and only then by window. */
export function byPosition(first: Cohort, second: Cohort): number {
  return first.position - second.position || first.sentence.number - second.sentence.number;
}

function inTextOrder(first: Cohort, second: Cohort): number {
  return first.sentence.number - second.sentence.number || first.position - second.position;
}

export function spans(flags: TestFlag, direction: number): boolean {
  return (
    (flags & (TestFlag.SpanBoth | (direction < 0 ? TestFlag.SpanLeft : TestFlag.SpanRight))) !== 0
  );
}

function cohortAtOffset({ flags, offset }: Probe, from: Cohort): Cohort | undefined {
  let sentence: Window | undefined = from.sentence;
  let position = from.position + offset;
  if (flags & TestFlag.Absolute) {
    if (flags & TestFlag.SpanLeft && sentence.previous) sentence = sentence.previous;
    else if (flags & TestFlag.SpanRight) sentence = sentence.next;
    else if (flags & TestFlag.SpanLeft) return undefined;
    if (sentence === undefined) return undefined;
    position = offset < 0 ? sentence.cohorts.length + offset : offset;
  }
  // However far an offset reaches past the window, it lands on the nearest cohort of the next.
  if (position < 0) return spans(flags, -1) ? sentence.previous?.last : undefined;
  if (position < sentence.cohorts.length) return sentence.cohorts[position];
  return spans(flags, 1) ? sentence.next?.cohorts[0] : undefined;
}

/** A walk that begins at the test's offset. */
export function fromOffset(
  go: (run: Run, test: Probe, start: Cohort, origin: Cohort | undefined, from: Cohort) => Outcome,
): Walk {
  return (run, test, from, origin) => {
    const start = cohortAtOffset(test, from);
    if (start === undefined) return Outcome.Nowhere;
    run.deepest = run.reached = start;
    if (run.templateDepth > 0) {
      const { first = start, last = start } = run.extent ?? {};
      run.extent = {
        first: inTextOrder(start, first) < 0 ? start : first,
        last: inTextOrder(start, last) > 0 ? start : last,
      };
    }
    return go(run, test, start, test.flags & TestFlag.PassOrigin ? undefined : origin, from);
  };
}

function outcomeOf(result: Visit): Outcome {
  if (result & Visit.Origin) return Outcome.Nowhere;
  return result & Visit.Passed ? Outcome.Passed : Outcome.Failed;
}

function stopsAtSelf(result: Visit): boolean {
  const goesOn = result & Visit.StopUnlessSelf && !(result & Visit.Passed);
  return (result & Visit.Stop) !== 0 && !goesOn;
}

/** The cohorts that a test visits one after another. */
export interface Route {
  readonly start: Cohort;
  readonly self: Cohort | undefined;
  readonly first: Cohort | undefined;
  readonly after: Successor;
}

function follow(run: Run, test: Probe, route: Route, origin: Cohort | undefined): Outcome {
  const { flags } = test;
  let outcome = Outcome.Nowhere;
  if (route.self !== undefined) {
    const result = visit(run, test, route.self, origin);
    outcome = outcomeOf(result);
    if (stopsAtSelf(result)) return outcome;
  }
  let previous = route.start;
  for (let cohort = route.first; cohort !== undefined; cohort = route.after(cohort)) {
    const isToTheRight = flags & TestFlag.Sided && byPosition(previous, cohort) < 0;
    if (flags & (isToTheRight ? TestFlag.Left : TestFlag.Right)) return Outcome.Nowhere;
    const result = visit(run, test, cohort, origin);
    outcome = outcomeOf(result);
    if (flags & TestFlag.AllOf && !(result & Visit.Passed)) return Outcome.Nowhere;
    if (result & Visit.Stop || (flags & TestFlag.NoneOf && result & Visit.Passed)) break;
    previous = cohort;
  }
  return outcome;
}

export function visitRoute(run: Run, test: Probe, route: Route, origin?: Cohort): Outcome {
  const outcome = follow(run, test, route, origin);
  if (!(test.flags & TestFlag.NoneOf)) return outcome;
  run.reached = route.start;
  return outcome === Outcome.Passed ? Outcome.Nowhere : Outcome.Passed;
}

function neighbours(run: Run, flags: TestFlag, direction: number): Successor {
  const crosses = spans(flags, direction) || run.engine.settings.alwaysSpan === true;
  return ({ sentence, position }) => {
    const there = position + direction;
    if (there >= 0 && there < sentence.cohorts.length) return sentence.cohorts[there];
    if (!crosses) return undefined;
    return direction < 0 ? sentence.previous?.last : sentence.next?.cohorts[0];
  };
}

/** One cohort, or a scan away from it. */
export const inLine: Walk = /* @__PURE__ */ fromOffset((run, test, start, origin, from) => {
  const { flags, offset } = test;
  if (
    !(flags & (TestFlag.Scan | TestFlag.Self | TestFlag.Sided | TestFlag.NoneOf | TestFlag.AllOf))
  ) {
    return outcomeOf(visit(run, test, start, origin));
  }
  const self = flags & TestFlag.Self && !(flags & TestFlag.Sided) ? from : undefined;
  const after = offset === 0 ? () => undefined : neighbours(run, flags, Math.sign(offset));
  return visitRoute(run, test, { start, self, first: start, after }, origin);
});

/** `0*`: to the left and to the right by turns. */
export const outward: Walk = /* @__PURE__ */ fromOffset((run, test, start, origin) => {
  let result = test.flags & TestFlag.Self ? visit(run, test, start, origin) : Visit.Origin;
  if (result & Visit.Stop && result & Visit.Passed) return outcomeOf(result);
  const steps = [neighbours(run, test.flags, -1), neighbours(run, test.flags, 1)];
  const ends: (Cohort | undefined)[] = steps.map((step) => step(start));
  // CG-3 tries the missing right neighbour of a window's last cohort, and stops there.
  const isLast = start === start.sentence.last;
  if (isLast) ends[1] = undefined;
  for (let turn = 0; ends[0] || ends[1] || (isLast && turn <= 1); turn++) {
    const side = turn & 1;
    const cohort = ends[side];
    if (cohort === undefined && !(isLast && turn === 1)) continue;
    result = cohort ? visit(run, test, cohort, origin) : Visit.Stop | Visit.Origin;
    if (result & Visit.Stop && (result & Visit.Passed || test.flags & TestFlag.Not)) break;
    ends[side] = cohort && !(result & Visit.Stop) ? steps[side](cohort) : undefined;
  }
  return outcomeOf(result);
});

function parenthesis(side: 'left' | 'right'): Walk {
  return fromOffset((run, test, start, origin) => {
    const { enclosure } = run.engine;
    if (!enclosure || start.position < enclosure.left || start.position > enclosure.right) {
      return Outcome.Failed;
    }
    const cohort = start.sentence.cohorts.at(enclosure[side]);
    return cohort && visit(run, test, cohort, origin) & Visit.Passed
      ? Outcome.Passed
      : Outcome.Failed;
  });
}

export const leftParenthesis: Walk = /* @__PURE__ */ parenthesis('left');
export const rightParenthesis: Walk = /* @__PURE__ */ parenthesis('right');

function bagHas(run: Run, sentence: Window, set: number): boolean {
  const readings = sentence.cohorts.flatMap(({ word, extras }) =>
    word.readings.concat(extras.deleted, extras.delayed, extras.ignored),
  );
  const bag = new Reading([...new Set(readings.flatMap((reading) => reading.tags))], 0);
  return readingInSet(run, bag, sentence.cohorts[0], set);
}

/** `B`: all the tags of a window, as if they were one reading. */
export const bagOfTags: Walk = /* @__PURE__ */ fromOffset((run, test, start, origin) => {
  const { flags, set, link } = test;
  let found = bagHas(run, start.sentence, set);
  for (const side of ['previous', 'next'] as const) {
    if (!spans(flags, side === 'previous' ? -1 : 1)) continue;
    for (let other = start.sentence[side]; other && !found; other = other[side]) {
      found = bagHas(run, other, set);
    }
  }
  if (found === ((flags & TestFlag.Not) !== 0)) return Outcome.Failed;
  return !link || evaluate(run, link, start, origin) ? Outcome.Passed : Outcome.Nowhere;
});
