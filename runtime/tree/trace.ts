import type { TracedEvent } from '../stream/stage.js';
import type { Derivation } from './expander.js';
import type { TreeGrammar } from './grammar.js';
import type { Lineage } from './lineage.js';
import { NO_EXPANSION, NodeKind, type TreeNode } from './node.js';
import { outlineTree } from './print.js';

function subjectOf(phrase: TreeNode): string {
  return phrase.children
    .filter(({ kind }) => kind === NodeKind.Constituent)
    .map((child) => `^${child.matchedForm.text}$`)
    .join(' ');
}

function nodesUnder(root: TreeNode): Set<TreeNode> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const child of node.children) nodes.add(child);
  return nodes;
}

/** An event for each rule of a chosen tree. The first carries the source and the target tree. */
export function eventsOf(
  grammar: TreeGrammar,
  root: TreeNode,
  derivation: Derivation,
  lineage?: Lineage,
): TracedEvent[] {
  // A rule writes a copy of a phrase, which shares the children.
  const written = new Set([...derivation.keys()].map(({ children }) => children));
  const unwritten = lineage
    ? [...nodesUnder(root)].filter(({ children }) => !written.has(children))
    : [];
  const events = [...derivation.keys(), ...unwritten]
    .filter(({ expansion }) => expansion !== NO_EXPANSION)
    .map((phrase): TracedEvent => {
      const { name, line } = grammar.expansions[phrase.expansion];
      const event = { rule: name, file: grammar.file, line, subject: subjectOf(phrase) };
      if (lineage === undefined) return event;
      return { ...event, bonds: lineage.bondsUnder(phrase), isUnwritten: !derivation.has(phrase) };
    });
  if (events.length === 0) return events;
  const source = outlineTree(root, 'source', (node) => node.children);
  const target = outlineTree(root, 'target', (node) => derivation.get(node) ?? []);
  events[0] = { ...events[0], detail: `source tree\n${source}target tree\n${target}`.trimEnd() };
  return events;
}
