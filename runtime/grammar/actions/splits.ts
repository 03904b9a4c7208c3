// The rules that split a cohort into several, and merge several into one.

import { MOST_COHORTS } from '../task-set.js';
import type { Cohort } from '../cohort.js';
import { attach, parentOf, relate } from '../dependencies.js';
import type { Run } from '../run.js';
import { END_TAG, TagKind, type Tag } from '../tags/lexicon.js';
import { hasSome, type Test } from '../tests/line.js';
import { inTextOrder } from '../tests/routes.js';
import { afterTarget, goOn, insert, newCohort, passOnEndTag, takeOut } from './placing.js';
import { groupsOf } from './readings.js';
import { tagsOf, takeFirst, type Matches, type TagList } from './target.js';

/** In SPLITCOHORT, `2->1` joins the new cohorts; `c` takes the children and `p` the parent. */
const SPLIT_DEPENDENCY = /^([\dcd]+)->([\dpm]+)/;
const TAKES_RELATIONS = 'R:*';

/**
 * Where a rule goes on once it has made a cohort. Given the set of the tags that its target names,
 * it ends its pass unless the new cohort has one of them.
 */
function after(made: Cohort, targetTags: number): number {
  return hasSome(made, targetTags) ? made.position + 1 : MOST_COHORTS - 1;
}

function passOnRelations(run: Run, from: Cohort, to: Cohort): void {
  if (from.extras.relations === undefined) return;
  const own = (to.own().relations ??= new Map());
  for (const [name, numbers] of from.extras.relations) {
    relate(to, name, [...(own.get(name) ?? []), ...numbers]);
  }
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
function linkPieces(
  run: Run,
  subject: Cohort,
  pieces: readonly Cohort[],
  groups: readonly Tag[][],
): void {
  const { engine } = run;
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
  subject.extras.relations?.clear();
}

export function splitCohort(run: Run, matches: Matches, list: TagList, targetTags?: number): void {
  const { subject } = matches;
  takeFirst(run, matches);
  const groups = groupsOf(tagsOf(run, list), TagKind.Wordform);
  if (groups.length === 0 || subject.position === 0) return;
  const isKept = ({ text }: Tag): boolean =>
    text !== TAKES_RELATIONS && !SPLIT_DEPENDENCY.test(text);
  const pieces = groups.map((group) => newCohort(run, subject, group.filter(isKept)));
  insert(run, 'after', subject, pieces);
  pieces[pieces.length - 1].text = subject.text;
  subject.text = '';
  linkPieces(run, subject, pieces, groups);
  takeOut(run, subject);
  goOn(run, targetTags === undefined ? pieces[0].position : after(pieces[0], targetTags));
}

/** What one of the tests after WITH gives: a cohort to merge, a place for the new one, or both. */
interface Share {
  readonly member: Cohort | undefined;
  readonly place: Cohort | undefined;
}

function shareOf(run: Run, test: Test, subject: Cohort): Share | undefined {
  run.trial.attachTo = undefined;
  if (!test(subject, run)) return undefined;
  const place = run.trial.attachTo as Cohort | undefined;
  return { place, member: run.search.chosen ?? (place ? undefined : run.search.end) };
}

/** Each space in the new wordform is taken from the blanks between the words that it joins. */
function absorbSpaces(made: Cohort, group: readonly Cohort[]): void {
  let spaces = made.word.form.text.split(' ').length - 1;
  for (const cohort of group)
    cohort.text = cohort.text.replace(/ /g, () => (spaces-- > 0 ? '' : ' '));
}

/** The nearest cohort that is not merged, first to the right and then to the left. */
function nearestOutside(made: Cohort, group: readonly Cohort[]): Cohort | undefined {
  const rank = ({ position }: Cohort): number => Math.abs(position - made.position - 0.25);
  return made.sentence.cohorts
    .filter((cohort) => cohort !== made && cohort.position > 0 && !group.includes(cohort))
    .sort((first, second) => rank(first) - rank(second))[0];
}

function inheritLinks(run: Run, made: Cohort, place: Cohort, group: readonly Cohort[]): void {
  const { engine } = run;
  const nearby = group.includes(place) ? nearestOutside(made, group) : place;
  const parent = parentOf(run.trial.target) ?? (engine.hasDependencies ? nearby : undefined);
  if (parent !== undefined) attach(engine, parent, made);
  for (const member of group) {
    for (const child of member.extras.children) {
      if (child !== made && !group.includes(child)) attach(engine, made, child);
    }
    passOnRelations(run, member, made);
  }
}

export function mergeCohorts(
  run: Run,
  matches: Matches,
  list: TagList,
  tests: readonly Test[],
  inheritsLinks: boolean,
  targetTags?: number,
): void {
  const { subject } = matches;
  takeFirst(run, matches);
  const shares: Share[] = [];
  for (const test of tests) {
    const share = shareOf(run, test, subject);
    if (share === undefined) return;
    shares.push(share);
  }
  const members = new Set([subject, ...shares.flatMap(({ member }) => member ?? [])]);
  const group = inTextOrder([...members]).filter(({ position }) => position > 0);
  const place = shares.findLast((share) => share.place)?.place ?? subject;
  const made = newCohort(run, place, tagsOf(run, list));
  insert(run, 'after', place, [made]);
  if (run.engine.settings.isCg15) absorbSpaces(made, group);
  if (inheritsLinks) inheritLinks(run, made, place, group);
  for (const member of group) takeOut(run, member);
  if (!made.sentence.last.word.readings[0].has(END_TAG)) passOnEndTag(run, made.sentence);
  if (made.sentence !== run.trial.target.sentence) goOn(run, afterTarget(run));
  else if (targetTags !== undefined) goOn(run, after(made, targetTags));
  else goOn(run, made.position + Number(run.engine.settings.isCg15 === true));
}
