// The rules that change the order of cohorts.

import type { Cohort } from '../cohort.js';
import type { Probe } from '../context/probe.js';
import { descendsFrom } from '../dependencies.js';
import type { Run } from '../run.js';
import { branchOf } from './cohorts.js';
import { oriented, partnerOf } from './links.js';
import { hit } from './target.js';

function pairOf(run: Run, tests: readonly Probe[]): [Cohort, Cohort] | undefined {
  const partner = partnerOf(run, tests);
  if (partner === run.subject || partner?.sentence !== run.subject.sentence) return undefined;
  const pair = oriented(run, partner);
  return pair[0].position === 0 ? undefined : pair;
}

function rearrange(run: Run, order: Cohort[], moved: readonly Cohort[]): void {
  const { engine, subject } = run;
  if (order.every((cohort, position) => cohort.position === position)) return;
  if (engine.settings.trace) {
    for (const cohort of moved) {
      cohort.setWord(engine.words.edit(cohort.word, (reading) => hit(run, reading)));
    }
  }
  engine.reorder(subject.sentence, order);
  engine.fired(true);
}

export function switchCohorts(run: Run, tests: readonly Probe[]): void {
  const pair = pairOf(run, tests);
  if (pair === undefined || pair[1].position === 0) return;
  const [first, second] = pair;
  const order = first.sentence.cohorts.slice();
  order[first.position] = second;
  order[second.position] = first;
  rearrange(run, order, pair);
}

/** Each of the two cohorts may bring a branch of its descendants. */
export function move(
  run: Run,
  side: 'before' | 'after',
  tests: readonly Probe[],
  childSet: number,
  partnerChildSet: number,
): void {
  const pair = pairOf(run, tests);
  if (pair === undefined) return;
  const [head, partner] = pair;
  let moved = branchOf(run, head, childSet);
  let staying = branchOf(run, partner, partnerChildSet);
  if (descendsFrom(head, partner)) staying = staying.filter((cohort) => !moved.includes(cohort));
  else moved = moved.filter((cohort) => !staying.includes(cohort));
  if (moved.length === 0 || staying.length === 0) return;
  const order = head.sentence.cohorts.filter((cohort) => !moved.includes(cohort));
  const place =
    side === 'before' ? order.indexOf(staying[0]) : order.indexOf(staying[staying.length - 1]) + 1;
  order.splice(Math.max(1, place), 0, ...moved);
  rearrange(run, order, moved);
}
