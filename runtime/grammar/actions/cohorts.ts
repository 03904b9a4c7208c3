// The rules that add, copy and remove cohorts.

import { Cohort } from '../cohort.js';
import { attach } from '../dependencies.js';
import { addMappings, addPlainTags, partsOf, type Reading } from '../reading.js';
import type { Run } from '../run.js';
import { END_TAG } from '../tags/lexicon.js';
import type { Member } from '../tests/readings.js';
import { hide } from '../window.js';
import { pairOf, type Partner } from './partners.js';
import {
  afterTarget,
  branchOf,
  edgeOf,
  goOn,
  insert,
  newCohort,
  passOnEndTag,
  takeOut,
  type Side,
} from './placing.js';
import { removeLocated, type Locator } from './tags.js';
import { hit, hitFirst, tagsOf, takeFirst, type Matches, type TagList } from './target.js';

export function removeCohort(run: Run, matches: Matches): void {
  const { subject } = matches;
  const { sentence } = subject;
  if (subject.position === 0) return;
  const wasLast = subject.word.readings[0].has(END_TAG);
  takeFirst(run, matches);
  takeOut(run, subject);
  if (wasLast) sentence.last.setWord(run.engine.words.close(sentence.last.word));
  goOn(run, afterTarget(run), wasLast);
}

/** REMCOHORT IGNORED hides cohorts until the window has been run. */
export function ignoreCohort(run: Run, matches: Matches, isChild?: Member): void {
  const { engine } = run;
  const { subject } = matches;
  if (subject.position === 0) return;
  takeFirst(run, matches);
  const { target } = run.trial;
  const branch = branchOf(run, subject, isChild);
  const passed = target.sentence.cohorts.slice(0, target.position + 1);
  for (const cohort of branch.toReversed()) {
    cohort.setWord(engine.words.edit(cohort.word, (reading) => hit(run, reading)));
    engine.queue.ignored.push(hide(cohort.sentence, cohort.position, 1));
  }
  goOn(run, passed.filter((cohort) => !branch.includes(cohort)).length);
}

export function addCohort(
  run: Run,
  matches: Matches,
  side: Side,
  list: TagList,
  isAttached: boolean,
  isChild?: Member,
): void {
  const { subject } = matches;
  takeFirst(run, matches);
  hitFirst(run, matches);
  const added = newCohort(run, subject, tagsOf(run, list));
  if (isAttached) attach(run.engine, subject, added);
  insert(run, side, edgeOf(branchOf(run, subject, isChild), side), [added]);
  if (subject.sentence.last === added) passOnEndTag(run, subject.sentence);
  goOn(run, afterTarget(run));
}

export function copyCohort(
  run: Run,
  matches: Matches,
  side: Side,
  partner: Partner,
  list: TagList,
  except?: Locator,
  isChild?: Member,
): void {
  const pair = pairOf(run, matches, partner);
  if (pair === undefined || pair[0] === pair[1]) return;
  const [source, neighbour] = pair;
  const { engine, trial } = run;
  const added = tagsOf(run, list).filter(({ text }) => text !== '*');
  const readings: Reading[] = [];
  for (const reading of source.word.readings) {
    const copy = reading.copy();
    copy.hits = [];
    for (const part of partsOf(copy)) {
      hit(run, part);
      addMappings(part === copy ? readings : [], part, addPlainTags(part, added), false);
      part.isMapped = false;
    }
    readings.push(copy);
  }
  for (const copy of readings) if (except) removeLocated(run, source, trial.part, copy, except);
  const word = engine.words.make(source.word.form, source.word.formTags, readings);
  const cohort = new Cohort(word, neighbour.sentence, engine.queue.nextCohortNumber());
  const edge = edgeOf(branchOf(run, neighbour, isChild), side);
  insert(run, side, edge, [cohort]);
  attach(engine, edge, cohort);
  goOn(run, afterTarget(run));
}
