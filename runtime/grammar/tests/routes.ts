// The cohorts that a test goes through, in its order, where that is not simply along the text.

import type { Cohort } from '../cohort.js';
import { parentOf } from '../dependencies.js';
import { NOTHING } from '../reading.js';
import type { Run } from '../run.js';
import type { Window } from '../window.js';
import { near } from './line.js';

export type Route = readonly Cohort[];
export type Stride = (from: Cohort, offset: number) => Cohort | undefined;

/** Which other windows a test may enter. */
export enum Span {
  None = 0,
  Left = 1,
  Right = 2,
  Both = Left | Right,
}

export function textOrder(first: Cohort, second: Cohort): number {
  return first.sentence.number - second.sentence.number || first.position - second.position;
}

function mayEnter(from: Cohort, { sentence }: Cohort, span: Span): boolean {
  if (sentence === from.sentence) return true;
  const side = sentence.number < from.sentence.number ? Span.Left : Span.Right;
  return !sentence.isPrinted && (span & side) !== 0;
}

export function within(from: Cohort, span: Span, route: Route): Route {
  return route.filter((at) => !at.extras.isRemoved && mayEnter(from, at, span));
}

/** `@1` is a window's first word, and `@-1` its last. */
export function absolute(sentence: Window | undefined, offset: number): Cohort | undefined {
  return sentence?.cohorts.at(offset);
}

/** The roots of all windows hang from the `>>>` of the one that is running. */
function above(cohort: Cohort): Cohort | undefined {
  let parent = parentOf(cohort);
  while (parent?.position === 0 && parent.sentence.hasRun)
    parent = parent.sentence.next?.cohorts[0];
  return parent;
}

/** The parent, its parent, and so on, each once. */
export function lineage(from: Cohort, span: Span): Route {
  const route = new Set<Cohort>();
  let child = from;
  for (let at = above(from); at !== undefined; at = above(at)) {
    if (route.has(at) || !mayEnter(child, at, span)) break;
    route.add((child = at));
  }
  return [...route];
}

export function ancestors(from: Cohort, span: Span): Route {
  const found = new Set<Cohort>();
  for (let at = above(from); at !== undefined && !found.has(at); at = above(at)) {
    found.add(at);
  }
  found.delete(from);
  return inTextOrder(within(from, span, [...found]));
}

export function descendants(from: Cohort, span: Span): Route {
  const found = new Set(within(from, span, from.extras.children));
  for (const { extras } of found)
    for (const at of within(from, span, extras.children)) found.add(at);
  found.delete(from);
  return inTextOrder([...found]);
}

export function children(from: Cohort, span: Span): Route {
  return within(from, span, from.extras.children).filter((at) => at !== from);
}

export function siblings(from: Cohort, span: Span): Route {
  return within(from, span, parentOf(from)?.extras.children ?? NOTHING).filter((at) => at !== from);
}

export function related(run: Run, from: Cohort, isWanted: (name: string) => boolean): Route {
  const numbers = new Set<number>();
  for (const [name, targets] of from.extras.relations ?? NOTHING) {
    if (isWanted(name)) for (const number of targets) numbers.add(number);
  }
  if (numbers.size === 0) return NOTHING;
  return [...run.engine.queue.cohorts()].filter(({ number }) => numbers.has(number));
}

/** A parenthesis of the enclosure that is being run, if the cohort is inside it. */
export function parenthesis(run: Run, from: Cohort, side: 'left' | 'right'): Route {
  const { enclosure } = run.engine;
  if (!enclosure || from.position < enclosure.left || from.position > enclosure.right) {
    return NOTHING;
  }
  return [from.sentence.cohorts[enclosure[side]]];
}

export function inTextOrder(route: Route): Route {
  return route.slice().sort(textOrder);
}

export function reversed(route: Route): Route {
  return route.slice().reverse();
}

export function leftOf(from: Cohort, route: Route): Route {
  return route.filter((at) => textOrder(at, from) < 0);
}

export function rightOf(from: Cohort, route: Route): Route {
  return route.filter((at) => textOrder(at, from) > 0);
}

/** The route for as long as each step goes in one direction, which is -1 for the left. To stay is to go left. */
export function whileHeading(from: Cohort, direction: number, route: Route): Route {
  const turn = route.findIndex(
    (at, index) => textOrder(at, route[index - 1] ?? from) > 0 !== direction > 0,
  );
  return turn < 0 ? route : route.slice(0, turn);
}

/** `0*`: one to the left, one to the right, and so on outwards. Either side can be closed. */
export class Outwards {
  private readonly ends: (Cohort | undefined)[];
  private side = 1;

  constructor(
    private readonly from: Cohort,
    private readonly stride: Stride,
  ) {
    this.ends = [from, from];
  }

  next(): Cohort | undefined {
    return this.turn() ?? this.turn();
  }

  /** Closes the side of the latest cohort. */
  close(): void {
    this.ends[this.side] = undefined;
  }

  private turn(): Cohort | undefined {
    const side = (this.side = 1 - this.side);
    const end = this.ends[side];
    // The first step to each side never leaves the window.
    const stride = end === this.from ? near : this.stride;
    return (this.ends[side] = end && stride(end, 2 * side - 1));
  }
}

/** The same order for `NOT 0*`, which gives up if a side is empty from the start. */
export function outwards(from: Cohort, stride: Stride): Route {
  const left = near(from, -1);
  if (left === undefined || near(from, 1) === undefined) return left ? [left] : NOTHING;
  const way = new Outwards(from, stride);
  const route = [];
  for (let at = way.next(); at !== undefined; at = way.next()) route.push(at);
  return route;
}
