// Finds the rules that a rule inside a WITH could wake. See `runtime/grammar/sleepers.ts`.

import { ANY_FORM } from '../../../../runtime/grammar/sleepers.js';
import type { Table } from '../../../../runtime/tables.js';
import { tagsWithin, type GrammarTag, type RuleKind } from '../model.js';
import type { Emission } from './emission.js';
import type { PlannedRule } from './plan.js';
import { SetFlag } from './set-flags.js';
import { rowTables } from './sets.js';

const ADDS_TAGS: readonly RuleKind[] = ['ADD', 'MAP', 'REPLACE', 'SUBSTITUTE', 'APPEND', 'COPY'];

/** A rule whose target is special is never asleep. */
export function sleepersOf({ plan, sets }: Emission): PlannedRule[] {
  const added = plan.rules.flatMap(({ rule, isInner }) =>
    isInner && ADDS_TAGS.includes(rule.kind) ? [rule.tags, rule.otherTags] : [],
  );
  const texts = new Set(tagsWithin(added).map(({ pattern }) => pattern.text));
  if (texts.size === 0) return [];
  return plan.rules.filter(
    ({ rule: { target }, isInner }) =>
      !isInner &&
      !(sets.flags.of(target) & SetFlag.Special) &&
      tagsWithin([target]).some(({ pattern }) => texts.has(pattern.text)),
  );
}

export function sleeperTables(
  sleepers: readonly PlannedRule[],
  idOf: (tag: GrammarTag) => number,
): Record<string, Table> {
  if (sleepers.length === 0) return {};
  const rows = sleepers.map(({ rule, stage, wordform }) => [
    stage,
    wordform === undefined ? ANY_FORM : idOf(wordform),
    ...new Set(tagsWithin([rule.target]).map(idOf)),
  ]);
  const distinct = new Map(rows.map((row) => [row.join(), row]));
  return rowTables('sleepers', [...distinct.values()]);
}
