import { boundTo, type Run } from '../run.js';
import { SetFlag } from '../sets.js';
import type { Tag } from './lexicon.js';
import { expanded, type TagPattern } from './pattern.js';

/** The tags of a list's entries, where those that begin alike give their beginning once. */
function collectEntries(run: Run, set: number, ids: number[]): void {
  let previous: ArrayLike<number> = [];
  for (const entry of run.sets.entries(set)) {
    const tags = run.sets.entryTags(entry);
    let shared = 0;
    while (shared < tags.length && tags[shared] === previous[shared]) shared++;
    for (let index = shared; index < tags.length; index++) ids.push(tags[index]);
    previous = tags;
  }
}

function collect(run: Run, set: number, unifying: boolean, ids: number[]): void {
  const { sets } = run;
  const flags = sets.flags(set);
  const bound = boundTo(run.bindings, set);
  if (flags & SetFlag.UnifiesSets) {
    for (const operand of bound ?? []) collect(run, operand, false, ids);
  } else if (flags & SetFlag.Formula) {
    const inner = unifying || (flags & SetFlag.UnifiesTags) !== 0;
    for (const operand of sets.operands(set)) collect(run, operand, inner, ids);
  } else if (!unifying) {
    collectEntries(run, set, ids);
  } else if (bound !== undefined && sets.entries(set).includes(bound[0])) {
    ids.push(...sets.entryTags(bound[0]));
  }
}

/** The tags that a set stands for where a rule adds or removes them. */
export function listPatterns(run: Run, set: number): TagPattern[] {
  const ids: number[] = [];
  collect(run, set, false, ids);
  return ids.filter((id, index) => id !== ids[index - 1]).map((id) => run.lexicon.pattern(id));
}

/** The same, with varstrings filled in, as tags for a reading. */
export function listTags(run: Run, set: number): Tag[] {
  return listPatterns(run, set).map((pattern) => run.lexicon.tag(expanded(run, pattern).text));
}
