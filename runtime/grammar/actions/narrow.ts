import type { Cohort, Discard } from '../cohort.js';
import { holds, Quantity } from '../profile.js';
import type { Run } from '../run.js';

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
  if (narrowed.readings[0].isMagic) engine.rewrite(cohort, narrowed);
  else cohort.setWord(narrowed);
  engine.fired(true);
  engine.retryAll();
}

/** The guards have seen to it that some reading is in the set. */
function narrowBySet(run: Run, at: Cohort, set: number, keepsMembers: boolean): void {
  if (holds(at.bits, Quantity.Every, set)) return;
  const step = keepsMembers ? set : ~set;
  const { engine } = run;
  let known = at.word.narrowed;
  while (known !== undefined && known.step !== step) known = known.sibling;
  if (known === undefined || engine.settings.keepsRemovedReadings) {
    narrow(run, at, doomedBy(run, at, set, keepsMembers), keepsMembers);
    at.word.step = step;
  } else {
    at.setWord(known);
    engine.fired(true);
    engine.retryAll();
  }
}

function doomedBy(run: Run, at: Cohort, set: number, keepsMembers: boolean): boolean[] {
  const doomed = [];
  for (const reading of at.word.readings) {
    doomed.push(run.has(reading, set) !== keepsMembers);
  }
  return doomed;
}

/** SELECT, where the readings' signatures settle the target. */
export function select(run: Run, at: Cohort, set: number): void {
  narrowBySet(run, at, set, true);
}

/** REMOVE, likewise. */
export function remove(run: Run, at: Cohort, set: number): void {
  narrowBySet(run, at, set, false);
}
