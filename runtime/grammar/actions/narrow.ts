import type { Cohort, Discard } from '../cohort.js';
import { retire } from '../engine.js';
import type { Run } from '../run.js';
import { inSet } from '../sets.js';
import type { Test } from '../tests/line.js';
import type { Member } from '../tests/readings.js';
import { Trial } from '../trial.js';

/** Takes the doomed readings from a cohort. */
export function narrow(
  { engine }: Run,
  cohort: Cohort,
  doomed: readonly boolean[],
  keepsOrder: boolean,
  list: Discard = 'deleted',
): void {
  const { word } = cohort;
  if (engine.settings.keepsRemovedReadings) {
    const lost = word.readings.filter((_, index) => doomed[index]);
    cohort.own()[list] = cohort.extras[list].concat(lost);
  }
  const narrowed = engine.words.narrow(word, doomed, keepsOrder);
  // A word that loses all its readings gains a stand-in.
  if (!doomed.includes(false)) engine.rewrite(cohort, narrowed);
  engine.narrowed(cohort, narrowed);
}

/** The guards have seen to it that some reading is in the set. */
function narrowBySet(run: Run, at: Cohort, set: number, keepsMembers: boolean): void {
  const { every, signatures } = at.profile;
  if (inSet(every, set)) return;
  const step = keepsMembers ? set : ~set;
  const { engine } = run;
  let known = at.word.narrowed;
  while (known !== undefined && known.step !== step) known = known.sibling;
  if (known === undefined || engine.settings.keepsRemovedReadings) {
    const doomed = [];
    for (let index = 0; index < signatures.length; index++) {
      doomed.push(inSet(signatures[index], set) !== keepsMembers);
    }
    narrow(run, at, doomed, keepsMembers);
    at.word.step = step;
  } else {
    engine.narrowed(at, known);
  }
}

/** SELECT or REMOVE, where unification alone tells the readings apart, so that sketches will do. */
export function narrowSketches(
  run: Run,
  at: Cohort,
  keepsMatches: boolean,
  isTarget: Member,
  context?: Test,
): void {
  const { sketches } = at.profile;
  const doomed: boolean[] = [];
  let isTargeted = false;
  for (let index = 0; index < sketches.length; index++) {
    const sketch = sketches[index];
    run.trial = new Trial(at, sketch, sketch, at);
    const isIn = isTarget(sketch, at, run);
    isTargeted ||= isIn;
    doomed.push((isIn && (context?.(at, run) ?? true)) !== keepsMatches);
  }
  if (!isTargeted) retire(at, run.engine.rule);
  if (doomed.includes(true) && doomed.includes(false)) narrow(run, at, doomed, keepsMatches);
}

/** SELECT, where the readings' signatures settle the target. */
export function select(run: Run, at: Cohort, set: number): void {
  narrowBySet(run, at, set, true);
}

/** REMOVE, likewise. */
export function remove(run: Run, at: Cohort, set: number): void {
  narrowBySet(run, at, set, false);
}
