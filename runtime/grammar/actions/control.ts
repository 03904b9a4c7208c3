// The rules that steer the run, and leave the readings alone.

import { RuleFlag } from '../rules.js';
import type { Run } from '../run.js';
import { listTags } from '../tags/list.js';
import { firstMatch, hitFirstMatch } from './target.js';

function textsOf(run: Run, list: number): string[] {
  firstMatch(run);
  return listTags(run, list).map((tag) => tag.text);
}

function assign(run: Run, name: string, value: string | undefined): void {
  const { variables } = run.engine;
  const { sentence } = run.subject;
  if (value === undefined) variables.delete(name);
  else variables.set(name, value);
  if (run.flags & RuleFlag.Outputs) sentence.reported = [...sentence.reported, [name, value]];
}

function finish(run: Run): void {
  hitFirstMatch(run);
  run.engine.fired(false);
}

export function setVariable(run: Run, names: number, values: number): void {
  for (const name of textsOf(run, names).slice(0, 1)) assign(run, name, textsOf(run, values)[0]);
  finish(run);
}

export function removeVariables(run: Run, names: number): void {
  for (const name of textsOf(run, names)) assign(run, name, undefined);
  finish(run);
}

export function jump(run: Run, names: number, anchors: ReadonlyMap<string, number>): void {
  const rule = anchors.get(textsOf(run, names)[0]);
  finish(run);
  if (rule !== undefined) run.engine.jumpTo(rule);
}

export function delimit({ subject, engine }: Run): void {
  if (subject === subject.sentence.last) return;
  engine.cutAfter(subject);
  engine.fired(true);
}
