// The rules that add, remove, split and merge cohorts.

import { MOST_COHORTS } from '../agenda.js';
import { Cohort } from '../cohort.js';
import type { Probe } from '../context/probe.js';
import { attach, DEPENDENCY_TAG, descendsFrom, detach, parentOf, relate } from '../dependencies.js';
import { NOTHING, type Reading } from '../reading.js';
import type { Run } from '../run.js';
import { NO_SET } from '../sets.js';
import { readingInSet } from '../tags/find.js';
import { END_TAG, TagKind, type Tag } from '../tags/lexicon.js';
import { listTags } from '../tags/list.js';
import type { Window } from '../window.js';
import { destination } from './links.js';
import { appendReadings, groupsOf } from './readings.js';
import { firstMatch, hit, hitFirstMatch } from './target.js';

/** In SPLITCOHORT, `2->1` joins the new cohorts; `c` takes the children and `p` the parent. */
const SPLIT_DEPENDENCY = /^([\dcd]+)->([\dpm]+)/;
const TAKES_RELATIONS = 'R:*';

/** A cohort, and its children in a set with all their descendants, in the order of the text. */
export function branchOf(run: Run, head: Cohort, childSet: number): Cohort[] {
  if (childSet === NO_SET) return [head];
  const children = head.extras.children.filter((child) =>
    child.word.readings.some((reading) => readingInSet(run, reading, child, childSet)),
  );
  return head.sentence.cohorts.filter(
    (cohort) => cohort === head || children.some((child) => descendsFrom(cohort, child)),
  );
}

/** A `*` among the tags stands for those of the model's first reading. */
function newCohort(run: Run, model: Cohort, [form, ...tags]: readonly Tag[]): Cohort {
  const { engine } = run;
  if (form?.kind !== TagKind.Wordform || (tags.length > 0 && tags[0].kind !== TagKind.Lemma)) {
    throw engine.failure('needs a wordform and then a lemma for each cohort that it makes');
  }
  if (model.sentence.cohorts.length >= MOST_COHORTS / 2) throw engine.neverSettles();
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

function insert(sentence: Window, position: number, cohorts: readonly Cohort[]): void {
  sentence.cohorts.splice(position, 0, ...cohorts);
  sentence.renumber();
}

function passOnEndTag({ engine: { words } }: Run, { cohorts, last }: Window): void {
  const before = cohorts[cohorts.length - 2];
  before?.setWord(words.edit(before.word, (reading) => reading.remove(END_TAG)));
  last.setWord(words.close(last.word));
}

/** The cohort before keeps what the removed one held, and the removed one itself for its text. */
function takeOut(run: Run, cohort: Cohort): void {
  const { engine } = run;
  const { sentence, position } = cohort;
  const word = engine.words.edit(cohort.word, (reading) => {
    hit(run, reading);
    reading.isMagic &&= !engine.settings.trace;
  });
  cohort.setWord(word);
  const parent = parentOf(cohort) ?? sentence.cohorts[0];
  for (const child of cohort.extras.children) attach(engine, parent, child);
  detach(cohort);
  const before = sentence.cohorts[position - 1].own();
  before.enclosed = before.enclosed.concat(cohort.extras.enclosed);
  const keeper = before.enclosed.at(-1)?.own() ?? before;
  keeper.removed = [...keeper.removed, cohort];
  cohort.own().enclosed = NOTHING;
  cohort.own().isRemoved = true;
  sentence.cohorts.splice(position, 1);
  sentence.renumber();
}

function goOn({ engine }: Run, sentence: Window, position: number, retries: boolean): void {
  engine.restructured(sentence, position);
  engine.fired(true);
  if (retries) engine.retryAll();
}

export function removeCohort(run: Run): void {
  const { subject, target = subject } = run;
  const { sentence } = subject;
  if (subject.position === 0) return;
  const wasLast = subject.word.readings[0].has(END_TAG);
  takeOut(run, subject);
  if (wasLast) sentence.last.setWord(run.engine.words.close(sentence.last.word));
  goOn(run, target.sentence, target.position + (target === subject ? 0 : 1), wasLast);
}

export function addCohort(
  run: Run,
  side: 'before' | 'after',
  list: number,
  childSet: number,
): void {
  const { subject, target = subject, engine } = run;
  const { sentence } = subject;
  firstMatch(run);
  hitFirstMatch(run);
  const added = newCohort(run, subject, listTags(run, list));
  if (engine.settings.attachAddedCohorts) attach(engine, subject, added);
  const branch = branchOf(run, subject, childSet);
  const position = side === 'before' ? branch[0].position : branch[branch.length - 1].position + 1;
  insert(sentence, Math.max(1, position), [added]);
  if (sentence.last === added) passOnEndTag(run, sentence);
  goOn(run, target.sentence, target.position + 1, true);
}

export function mergeCohorts(run: Run, list: number, tests: readonly Probe[]): void {
  const { subject } = run;
  const merged = new Set([subject]);
  let place = subject;
  firstMatch(run);
  run.engine.retryAll();
  for (const test of tests) {
    run.mergeWith = undefined;
    run.mark = subject;
    const found = destination(run, test, subject);
    if (found === undefined) return;
    if (run.attachTo !== undefined) place = found;
    const partner = run.mergeWith ?? (run.attachTo === undefined ? found : subject);
    if (partner.position > 0) merged.add(partner);
  }
  const added = newCohort(run, place, listTags(run, list));
  insert(place.sentence, place.position + 1, [added]);
  const inOrder = [...merged].sort((first, second) => first.position - second.position);
  for (const cohort of inOrder) takeOut(run, cohort);
  const { sentence } = subject;
  if (!sentence.last.word.readings[0].has(END_TAG)) passOnEndTag(run, sentence);
  goOn(run, sentence, added.position, true);
}

function passOnRelations(run: Run, from: Cohort, to: Cohort): void {
  if (from.extras.relations === undefined) return;
  to.own().relations = from.extras.relations;
  from.own().relations = new Map();
  for (const cohort of run.engine.queue.cohorts()) {
    for (const [name, numbers] of cohort.extras.relations ?? []) {
      relate(
        cohort,
        name,
        numbers.map((number) => (number === from.number ? to.number : number)),
      );
    }
  }
}

/** Unless told otherwise, each piece hangs from the one before, and the last takes the children. */
function linkPieces(run: Run, pieces: readonly Cohort[], groups: readonly Tag[][]): void {
  const { subject, engine } = run;
  const links = groups.map((group) =>
    group.map(({ text }) => SPLIT_DEPENDENCY.exec(text)).findLast((match) => match !== null),
  );
  const heirs = links.map((link) => (link ? /^[cd]/.test(link[1]) : undefined));
  pieces.forEach((piece, index) => {
    if (heirs[index] ?? index === pieces.length - 1) {
      for (const child of subject.extras.children) attach(engine, piece, child);
    }
    const head = links[index]?.[2] ?? (index === 0 ? 'p' : String(index));
    const parent = /^[pm]/.test(head) ? parentOf(subject) : pieces[parseInt(head) - 1];
    if (parent !== undefined) attach(engine, parent, piece);
  });
  const named = groups.findLastIndex((group) => group.some(({ text }) => text === TAKES_RELATIONS));
  const heir = pieces[named] ?? pieces[heirs.indexOf(true)] ?? pieces[pieces.length - 1];
  passOnRelations(run, subject, heir);
}

export function splitCohort(run: Run, list: number): void {
  const { subject } = run;
  const { sentence, position } = subject;
  firstMatch(run);
  const groups = groupsOf(listTags(run, list), TagKind.Wordform);
  if (groups.length === 0 || position === 0) return;
  const isKept = ({ text }: Tag): boolean =>
    text !== TAKES_RELATIONS && !SPLIT_DEPENDENCY.test(text);
  const pieces = groups.map((group) => newCohort(run, subject, group.filter(isKept)));
  insert(sentence, position + 1, pieces);
  pieces[pieces.length - 1].text = subject.text;
  subject.text = '';
  linkPieces(run, pieces, groups);
  takeOut(run, subject);
  goOn(run, sentence, position + 1, true);
}
