// The rules that join the target to another cohort, by a dependency or a relation.

import type { Cohort } from '../cohort.js';
import { attach, parentOf, relate } from '../dependencies.js';
import type { Run } from '../run.js';
import type { Member } from '../tests/readings.js';
import { pairOf, type Partner } from './partners.js';
import { hitFirst, hitMatches, setReadings, type Matches, type TagList } from './target.js';

/** Whether a dependency would make a loop or a crossing that the rule may not make. */
export type Objection = (parent: Cohort, child: Cohort) => boolean;

function linked(run: Run, matches: Matches): void {
  const { subject, first } = matches;
  const { readings } = subject.word;
  if (readings[first]?.isMagic) {
    const visible = readings[first].copy();
    visible.isMagic = false;
    setReadings(run, subject, readings.with(first, visible));
  }
  hitFirst(run, matches);
  run.engine.fired(true);
  run.engine.retryAll();
}

/** SETPARENT, and SETCHILD, which is the same with the roles reversed. */
export function setParent(
  run: Run,
  matches: Matches,
  partner: Partner,
  ...objections: Objection[]
): void {
  const { engine } = run;
  const pair = pairOf(run, matches, partner, (child, parent) => {
    engine.hasDependencies ||= engine.settings.isCg15 === true;
    return !objections.some((objects) => objects(parent, child));
  });
  if (pair === undefined) return;
  attach(engine, pair[1], pair[0]);
  engine.hasDependencies = true;
  linked(run, matches);
}

// As in CG-3, the next two leave a cohort among the children of its former parent.

export function removeParent(run: Run, matches: Matches): void {
  if (matches.subject.extras.parent === undefined) return;
  matches.subject.own().parent = undefined;
  hitMatches(run, matches);
  run.engine.fired(false);
}

export function switchParent(run: Run, matches: Matches, comesAlong?: Member): void {
  const { subject } = matches;
  const parent = parentOf(subject);
  if (parent === undefined) return;
  const moves = (cohort: Cohort): boolean =>
    cohort === parent ||
    (cohort !== subject &&
      cohort.extras.parent === parent &&
      cohort.word.readings.some((reading) => comesAlong?.(reading, cohort, run)));
  const newParents = new Map(
    [...subject.sentence.cohorts, parent]
      .filter(moves)
      .map((cohort): [Cohort, Cohort | undefined] => [cohort, subject]),
  );
  for (const [child, head] of newParents.set(subject, parentOf(parent))) {
    child.own().parent = undefined;
    if (head !== undefined) attach(run.engine, head, child);
  }
  hitFirst(run, matches);
  run.engine.fired(false);
}

export type RelationChange = 'add' | 'set' | 'remove';

/** Readings show a cohort's relations as tags, so that sets can match them. */
function changeRelation(
  run: Run,
  change: RelationChange,
  from: Cohort,
  name: string,
  to: Cohort,
): boolean {
  const before = from.extras.relations?.get(name) ?? [];
  const kept = change === 'set' ? [] : before.filter((number) => number !== to.number);
  const after = change === 'remove' ? kept : [...kept, to.number];
  if (change !== 'remove' || before.length > 0) relate(from, name, after);
  const word = run.engine.words.edit(from.word, (reading) => {
    for (const number of before) reading.remove(`R:${name}:${number}`);
    for (const number of after) reading.add(run.engine.lexicon.tag(`R:${name}:${number}`));
    reading.isMagic &&= change === 'remove';
  });
  run.engine.rewrite(from, word);
  return after.length !== before.length || after.some((number) => !before.includes(number));
}

function markRelated({ engine }: Run, cohort: Cohort): void {
  cohort.own().relations ??= new Map();
  cohort.setWord(engine.words.edit(cohort.word, (reading) => (reading.isMagic = false)));
}

/** ADDRELATION and its kin. The plural rules also name the relations back. */
export function changeRelations(
  run: Run,
  matches: Matches,
  change: RelationChange,
  partner: Partner,
  names: TagList,
  namesBack?: TagList,
): void {
  const pair = pairOf(run, matches, partner);
  if (pair === undefined) return;
  const [from, to] = pair;
  if (change !== 'remove') markRelated(run, to);
  const changes = [
    ...names(run).map((name) => changeRelation(run, change, from, name, to)),
    ...(namesBack?.(run) ?? []).map((name) => changeRelation(run, change, to, name, from)),
  ];
  if (changes.includes(true)) linked(run, matches);
}
