import type { RuleEvent } from '../api.js';
import type { Derivation } from './expander.js';
import type { TreeGrammar } from './grammar.js';
import { NO_EXPANSION, NodeKind, type TreeNode } from './node.js';
import { outlineTree } from './print.js';

function subjectOf(phrase: TreeNode): string {
  return phrase.children
    .filter(({ kind }) => kind === NodeKind.Constituent)
    .map((child) => `^${child.matchedForm.text}$`)
    .join(' ');
}

/** An event for each rule of a chosen tree. The first carries the source and the target tree. */
export function eventsOf(
  grammar: TreeGrammar,
  root: TreeNode,
  derivation: Derivation,
): RuleEvent[] {
  const events = [...derivation.keys()]
    .filter(({ expansion }) => expansion !== NO_EXPANSION)
    .map((phrase): RuleEvent => {
      const { name, line } = grammar.expansions[phrase.expansion];
      return { rule: name, file: grammar.file, line, subject: subjectOf(phrase) };
    });
  if (events.length === 0) return events;
  const source = outlineTree(root, 'source', (node) => node.children);
  const target = outlineTree(root, 'target', (node) => derivation.get(node) ?? []);
  events[0] = { ...events[0], detail: `source tree\n${source}target tree\n${target}`.trimEnd() };
  return events;
}
