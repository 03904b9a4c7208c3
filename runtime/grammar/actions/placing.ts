// Putting cohorts into a window, and taking them out.

import { MOST_COHORTS } from '../task-set.js';
import { Cohort, passOnRemoved } from '../cohort.js';
import { attach, DEPENDENCY_TAG, descendsFrom, detach, parentOf } from '../dependencies.js';
import { type Reading } from '../reading.js';
import type { Run } from '../run.js';
import { END_TAG, TagKind, type Tag } from '../tags/lexicon.js';
import type { Member } from '../tests/readings.js';
import { anchorOf, type Window } from '../window.js';
import { appendReadings } from './readings.js';
import { hit } from './target.js';

export type Side = 'before' | 'after';

/** A cohort, and its children in a set with all their descendants, in the order of the text. */
export function branchOf(run: Run, head: Cohort, isChild?: Member): Cohort[] {
  if (isChild === undefined) return [head];
  const children = head.extras.children.filter((child) =>
    child.word.readings.some((reading) => isChild(reading, child, run)),
  );
  return head.sentence.cohorts.filter(
    (cohort) => cohort === head || children.some((child) => descendsFrom(cohort, child)),
  );
}

/** A `*` among the tags stands for those of the model's first reading. */
export function newCohort(run: Run, model: Cohort, [form, ...tags]: readonly Tag[]): Cohort {
  const { engine } = run;
  if (form?.kind !== TagKind.Wordform || (tags.length > 0 && tags[0].kind !== TagKind.Lemma)) {
    throw engine.failure('needs a wordform and then a lemma for each cohort that it makes');
  }
  const inherited = model.word.readings[0].tags
    .slice(2)
    .filter(({ text }, index) => index === 0 || !DEPENDENCY_TAG.test(text));
  const readings: Reading[] = [];
  const filled = tags.flatMap((tag) => (tag.text === '*' ? inherited : [tag]));
  appendReadings(run, readings, form, filled);
  if (readings.length === 0 && engine.settings.trace) {
    const standIn = engine.words.magicReading(form);
    standIn.isMagic = false;
    hit(run, standIn);
    readings.push(standIn);
  }
  const word = engine.words.make(form, undefined, readings);
  return new Cohort(word, model.sentence, engine.queue.nextCohortNumber());
}

/** In CG-3 1.5, what goes after a cohort goes before the removed and hidden ones that follow it. */
export function insert(run: Run, side: Side, neighbour: Cohort, cohorts: readonly Cohort[]): void {
  const { sentence, position } = neighbour;
  if (sentence.cohorts.length >= MOST_COHORTS / 2) throw run.engine.neverSettles();
  sentence.cohorts.splice(side === 'after' ? position + 1 : Math.max(1, position), 0, ...cohorts);
  sentence.renumber();
  if (side === 'before' || !run.engine.settings.isCg15) return;
  const last = cohorts[cohorts.length - 1];
  const { enclosed, ignored } = run.engine.queue;
  passOnRemoved(neighbour, last);
  for (const hidden of [...enclosed, ...ignored])
    if (anchorOf(hidden) === neighbour) hidden.after = last;
}

/** The cohort at one end of a branch. */
export function edgeOf(branch: readonly Cohort[], side: Side): Cohort {
  return branch[side === 'before' ? 0 : branch.length - 1];
}

export function passOnEndTag({ engine: { words } }: Run, { cohorts, last }: Window): void {
  const before = cohorts[cohorts.length - 2];
  before?.setWord(words.edit(before.word, (reading) => reading.remove(END_TAG)));
  last.setWord(words.close(last.word));
}

/** The cohort before a removed one keeps it, for the sake of its blank and its trace. */
export function takeOut(run: Run, cohort: Cohort): void {
  const { engine } = run;
  const { sentence, position } = cohort;
  const keeper = sentence.cohorts[position - 1];
  const heir = parentOf(cohort) ?? sentence.cohorts[0];
  for (const child of cohort.extras.children) attach(engine, heir, child);
  detach(cohort);
  Object.assign(cohort.own(), { isRemoved: true, followed: keeper });
  if (engine.settings.trace) {
    cohort.setWord(engine.words.edit(cohort.word, (reading) => hit(run, reading)));
  }
  keeper.own().removed = [...keeper.extras.removed, cohort];
  if (engine.settings.isCg15) passOnRemoved(cohort, keeper);
  sentence.cohorts.splice(position, 1);
  sentence.renumber();
  // In CG-3 1.5, another window goes with its last cohort.
  const isEmptied = sentence.cohorts.length === 1 && cohort.word.readings[0].has(END_TAG);
  if (engine.settings.isCg15 && isEmptied && sentence !== engine.queue.current)
    engine.queue.drop(sentence);
}

/** Lets the rule go on at a position of the window that is being run. */
export function goOn({ engine, trial }: Run, position: number, retries = true): void {
  engine.restructured(trial.target.sentence, position);
  engine.fired(true);
  if (retries) engine.retryAll();
}

/** The position after the rule's own target, which may have been removed. */
export function afterTarget({ trial: { target } }: Run): number {
  return target.standIn().position + 1;
}
