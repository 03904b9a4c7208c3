// The walks along dependencies and relations.

import type { Cohort } from '../cohort.js';
import { parentOf } from '../dependencies.js';
import type { Run } from '../run.js';
import { capture } from '../tags/find.js';
import { expanded, matchesText, TagType, type TagPattern } from '../tags/pattern.js';
import { TestFlag } from './flags.js';
import { Outcome, type Probe, type Walk } from './probe.js';
import { visit, Visit } from './visit.js';
import { byPosition, fromOffset, spans, visitRoute } from './walks.js';

function isInReach(flags: TestFlag, from: Cohort, cohort: Cohort): boolean {
  const distance = cohort.sentence.number - from.sentence.number;
  return distance === 0 || spans(flags, distance);
}

function isOnSide(flags: TestFlag, from: Cohort, cohort: Cohort): boolean {
  return !(flags & (byPosition(cohort, from) < 0 ? TestFlag.Right : TestFlag.Left));
}

/** Relatives in the order of the text, as far as `l`, `r` and `S` want them. */
function arrange(flags: TestFlag, from: Cohort, relatives: Iterable<Cohort>): Cohort[] {
  const kept = new Set([...relatives].filter((cohort) => isOnSide(flags, from, cohort)));
  if (flags & TestFlag.Self) kept.add(from);
  return [...kept].sort(byPosition);
}

export const parent: Walk = /* @__PURE__ */ fromOffset((run, test, start, origin) => {
  const seen = new Set<Cohort>();
  const after = (cohort: Cohort): Cohort | undefined => {
    const next = parentOf(cohort);
    if (next === undefined || seen.has(next)) return undefined;
    seen.add(cohort);
    return run.engine.settings.alwaysSpan || isInReach(test.flags, cohort, next) ? next : undefined;
  };
  const self = test.flags & TestFlag.Self ? start : undefined;
  return visitRoute(run, test, { start, self, first: after(start), after }, origin);
});

function lineage(relativesOf: (cohort: Cohort) => readonly Cohort[]): Walk {
  return fromOffset((run, test, start, origin) => {
    const { flags } = test;
    const found = new Set(relativesOf(start).filter((each) => isInReach(flags, start, each)));
    for (const cohort of found) {
      for (const next of relativesOf(cohort)) if (isInReach(flags, start, next)) found.add(next);
    }
    const route = arrange(flags, start, found);
    if (flags & TestFlag.Rightmost) route.reverse();
    const self = flags & TestFlag.Self && !(flags & TestFlag.Sided) ? start : undefined;
    const after = (cohort: Cohort): Cohort | undefined => route[route.indexOf(cohort) + 1];
    return visitRoute(run, test, { start, self, first: route[0], after }, origin);
  });
}

function childrenOf(cohort: Cohort): readonly Cohort[] {
  return cohort.extras.children.filter((child) => !child.sentence.isPrinted);
}

function siblingsOf(cohort: Cohort): readonly Cohort[] {
  const shared = parentOf(cohort);
  return shared === undefined ? [] : childrenOf(shared);
}

export const ancestors: Walk = /* @__PURE__ */ lineage((cohort) => {
  const next = parentOf(cohort);
  return next === undefined ? [] : [next];
});
export const descendants: Walk = /* @__PURE__ */ lineage(childrenOf);

function isNewTo(run: Run, test: Probe, cohort: Cohort): boolean {
  run.searched ??= new Map();
  const seen = run.searched.get(test) ?? new Set();
  run.searched.set(test, seen);
  return seen.size < seen.add(cohort).size;
}

function generation(flags: TestFlag, from: Cohort, all: readonly Cohort[]): readonly Cohort[] {
  if (!(flags & TestFlag.Sided))
    return all.filter((each) => each !== from || flags & TestFlag.Self);
  const others = all.filter((each) => each !== from);
  const kept = arrange(flags, from, others).sort((first, second) => first.number - second.number);
  return flags & TestFlag.Rightmost ? kept.reverse() : kept;
}

function verdict(flags: TestFlag, found: boolean): Outcome {
  return found === !(flags & TestFlag.NoneOf) ? Outcome.Passed : Outcome.Failed;
}

function family(relativesOf: (cohort: Cohort) => readonly Cohort[]): Walk {
  return fromOffset((run, test, start, origin) => {
    const { flags } = test;
    const search = (from: Cohort): boolean => {
      if (flags & TestFlag.Deep && !isNewTo(run, test, from)) return false;
      if (flags & TestFlag.Self && !(flags & TestFlag.Sided)) {
        const result = visit(run, test, from, origin);
        if (result & (Visit.Passed | Visit.Barrier)) return (result & Visit.Passed) !== 0;
      }
      const relatives = generation(flags, from, relativesOf(from));
      const look = (cohort: Cohort): Visit =>
        isInReach(flags, from, cohort) ? visit(run, test, cohort, origin) : Visit.Nothing;
      if (flags & TestFlag.AllOf) {
        return relatives.length > 0 && relatives.every((cohort) => look(cohort) & Visit.Passed);
      }
      return relatives.some((cohort) => {
        const result = look(cohort);
        if (result & (Visit.Passed | Visit.Barrier)) return result & Visit.Passed;
        return flags & TestFlag.Deep && cohort !== start && search(cohort);
      });
    };
    return verdict(flags, search(start));
  });
}

export const children: Walk = /* @__PURE__ */ family(childrenOf);
export const siblings: Walk = /* @__PURE__ */ family(siblingsOf);

function relatedTo(run: Run, cohort: Cohort, name: TagPattern): Cohort[] {
  const numbers = new Set<number>();
  for (const [relation, targets] of cohort.extras.relations ?? []) {
    if (targets.length === 0 || (name.type !== TagType.Star && !matchesText(name, relation)))
      continue;
    if (numbers.size === 0) capture(run, name.regex, relation);
    for (const number of targets) numbers.add(number);
  }
  if (numbers.size === 0) return [];
  return [...run.engine.queue.cohorts()].filter(({ number }) => numbers.has(number));
}

/** `r:name`, where the name is the grammar's tag of this id. */
export function related(name: number): Walk {
  return fromOffset((run, test, start, origin) => {
    const { flags } = test;
    const { captures } = run;
    if (!start.extras.relations?.size) return verdict(flags, false);
    const pattern = expanded(run, run.lexicon.pattern(name));
    let relatives = arrange(flags, start, relatedTo(run, start, pattern));
    if (flags & TestFlag.Leftmost) relatives = relatives.slice(0, 1);
    if (flags & TestFlag.Rightmost) relatives = relatives.slice(-1);
    const passes = (cohort: Cohort): number => visit(run, test, cohort, origin) & Visit.Passed;
    const found =
      flags & TestFlag.AllOf
        ? relatives.length > 0 && relatives.every(passes)
        : relatives.some(passes);
    if (!found) run.captures = captures;
    return verdict(flags, found);
  });
}
