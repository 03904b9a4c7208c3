// The rules that join the target to another cohort, by a dependency or a relation.

import type { Cohort } from '../cohort.js';
import { evaluateAfresh, type Probe } from '../context/probe.js';
import { attach, relate, wouldCross, wouldLoop } from '../dependencies.js';
import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { NO_SET } from '../sets.js';
import { listTags } from '../tags/list.js';
import { firstMatch, hitFirstMatch } from './target.js';

/** The cohort that a test leads to: the one it marks with `A`, or else the last that it tested. */
export function destination(run: Run, test: Probe, from: Cohort): Cohort | undefined {
  run.attachTo = undefined;
  run.deepest = from;
  return evaluateAfresh(run, test, from) ? (run.attachTo ?? run.deepest) : undefined;
}

function meetsAll(run: Run, cohort: Cohort, conditions: readonly Probe[]): boolean {
  return conditions.every((test) => evaluateAfresh(run, test, (run.mark = cohort)));
}

/** The other cohort of a rule, by the tests after its TO, WITH or the like. */
export function partnerOf(run: Run, [test, ...conditions]: readonly Probe[]): Cohort | undefined {
  firstMatch(run);
  const partner = destination(run, test, run.subject);
  return partner && meetsAll(run, partner, conditions) ? partner : undefined;
}

export function oriented(run: Run, partner: Cohort): [Cohort, Cohort] {
  return run.flags & RuleFlag.Reversed ? [partner, run.subject] : [run.subject, partner];
}

function linked(run: Run): void {
  hitFirstMatch(run, true);
  run.engine.fired(true);
  run.engine.retryAll();
}

function tryAttach(run: Run, parent: Cohort, child: Cohort): boolean {
  const { allowLoops, blockCrossing } = run.engine.settings;
  if (!allowLoops && !(run.flags & RuleFlag.AllowsLoop) && wouldLoop(parent, child)) return false;
  if (blockCrossing && !(run.flags & RuleFlag.AllowsCrossing) && wouldCross(parent, child)) {
    return false;
  }
  attach(run.engine, parent, child);
  return true;
}

/** Where a cohort will not do, the search goes on from it. */
function setDependency(run: Run, tests: readonly Probe[], isChild: boolean): void {
  const [first, ...conditions] = tests;
  const onward = { ...first, offset: Math.sign(first.offset) };
  const seen = new Set([run.subject]);
  firstMatch(run);
  const { bindings } = run;
  for (let partner = destination(run, first, run.subject); partner !== undefined;) {
    const isLastChance = run.sawBarrier || run.flags & RuleFlag.Nearest || seen.has(partner);
    const [own, other] = oriented(run, partner);
    if (
      meetsAll(run, partner, conditions) &&
      (isChild ? tryAttach(run, other, own) : tryAttach(run, own, other))
    ) {
      run.engine.hasDependencies = true;
      return linked(run);
    }
    if (isLastChance) return;
    seen.add(partner);
    run.bindings = bindings;
    partner = destination(run, onward, partner);
  }
}

export function setParent(run: Run, tests: readonly Probe[]): void {
  setDependency(run, tests, true);
}

export function setChild(run: Run, tests: readonly Probe[]): void {
  setDependency(run, tests, false);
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
    for (const number of after) reading.add(run.lexicon.tag(`R:${name}:${number}`));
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
  change: RelationChange,
  tests: readonly Probe[],
  names: number,
  namesBack: number = NO_SET,
): void {
  const partner = partnerOf(run, tests);
  if (partner === undefined) return;
  const [from, to] = oriented(run, partner);
  if (change !== 'remove') markRelated(run, to);
  const changes = listTags(run, names).map(({ text }) =>
    changeRelation(run, change, from, text, to),
  );
  for (const { text } of namesBack === NO_SET ? [] : listTags(run, namesBack)) {
    changes.push(changeRelation(run, change, to, text, from));
  }
  if (changes.includes(true)) linked(run);
}
