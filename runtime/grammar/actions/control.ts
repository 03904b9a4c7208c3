// The rules that steer the run, and leave the readings alone.

import type { Run } from '../run.js';
import { hitFirst, hitMatches, takeFirst, type Matches, type TagList } from './target.js';

function assign(
  run: Run,
  { subject: { sentence } }: Matches,
  [name, value]: readonly [string, string | undefined],
  outputs: boolean,
): void {
  const { variables, settings } = run.engine;
  const isNews = value !== undefined || variables.has(name) || !settings.isCg15;
  if (value === undefined) variables.delete(name);
  else variables.set(name, value);
  if (outputs && isNews) sentence.reported = [...sentence.reported, [name, value]];
}

function finish(run: Run, matches: Matches): void {
  (run.engine.settings.isCg15 ? hitMatches : hitFirst)(run, matches);
  run.engine.fired(false);
}

export function setVariable(
  run: Run,
  matches: Matches,
  names: TagList,
  values: TagList,
  outputs: boolean,
): void {
  takeFirst(run, matches);
  for (const name of names(run).slice(0, 1)) assign(run, matches, [name, values(run)[0]], outputs);
  finish(run, matches);
}

export function removeVariables(
  run: Run,
  matches: Matches,
  names: TagList,
  outputs: boolean,
): void {
  takeFirst(run, matches);
  for (const name of names(run)) assign(run, matches, [name, undefined], outputs);
  finish(run, matches);
}

export function jump(
  run: Run,
  matches: Matches,
  names: TagList,
  anchors: ReadonlyMap<string, number>,
): void {
  takeFirst(run, matches);
  const rule = anchors.get(names(run)[0]);
  finish(run, matches);
  if (rule !== undefined) run.engine.jumpTo(rule);
}

export function delimit(run: Run, matches: Matches): void {
  const { subject } = matches;
  if (subject === subject.sentence.last) return;
  if (run.engine.settings.isCg15) hitMatches(run, matches);
  run.engine.cutAfter(subject);
  run.engine.fired(true);
}
