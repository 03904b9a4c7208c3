// The rules that change the order of cohorts.

import { passOnRemoved, type Cohort } from '../cohort.js';
import { descendsFrom } from '../dependencies.js';
import type { Run } from '../run.js';
import type { Member } from '../tests/readings.js';
import { pairOf, type Partner } from './partners.js';
import { branchOf, type Side } from './placing.js';
import { hit, type Matches } from './target.js';

function movablePair(run: Run, matches: Matches, partner: Partner): readonly Cohort[] | undefined {
  const pair = pairOf(run, matches, partner);
  if (pair === undefined || pair[0] === pair[1] || pair[0].position === 0) return undefined;
  return pair[0].sentence === pair[1].sentence ? pair : undefined;
}

function rearrange(run: Run, order: Cohort[], moved: readonly Cohort[]): void {
  const { engine } = run;
  if (order.every((cohort, position) => cohort.position === position)) return;
  if (engine.settings.trace) {
    for (const cohort of moved) {
      cohort.setWord(engine.words.edit(cohort.word, (reading) => hit(run, reading)));
    }
  }
  engine.reorder(order[0].sentence, order);
  engine.fired(true);
}

export function switchCohorts(run: Run, matches: Matches, partner: Partner): void {
  const pair = movablePair(run, matches, partner);
  if (pair === undefined || pair[1].position === 0) return;
  const [first, second] = pair;
  const order = first.sentence.cohorts.slice();
  order[first.position] = second;
  order[second.position] = first;
  if (run.engine.settings.isCg15) {
    [first.own().removed, second.own().removed] = [second.extras.removed, first.extras.removed];
  }
  rearrange(run, order, pair);
}

/** Each of the two cohorts may bring a branch of its descendants. */
export function move(
  run: Run,
  matches: Matches,
  side: Side,
  tests: Partner,
  childSet?: Member,
  partnerChildSet?: Member,
): void {
  const pair = movablePair(run, matches, tests);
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
  if (run.engine.settings.isCg15) {
    const { cohorts } = head.sentence;
    for (const cohort of moved.toReversed()) passOnRemoved(cohort, cohorts[cohort.position - 1]);
    if (side === 'after') passOnRemoved(order[place - 1], moved[moved.length - 1]);
  }
  order.splice(Math.max(1, place), 0, ...moved);
  rearrange(run, order, moved);
}
