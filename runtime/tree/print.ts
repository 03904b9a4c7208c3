import type { TreeLayout } from './grammar.js';
import { NodeKind, type TreeNode } from './node.js';

type ChildrenOf = (node: TreeNode) => readonly TreeNode[];

/** Deeper levels are not indented further, so that a long chain stays linear in size. */
const DEEPEST_OUTLINE = 40;

/** Visits a tree that may be too deep for recursion. */
function spell(
  root: TreeNode,
  childrenOf: ChildrenOf,
  around: (node: TreeNode, depth: number) => readonly [before: string, after: string],
): string {
  let text = '';
  const pending: (string | readonly [TreeNode, number])[] = [[root, 0]];
  for (let item = pending.pop(); item !== undefined; item = pending.pop()) {
    if (typeof item === 'string') {
      text += item;
      continue;
    }
    const [node, depth] = item;
    const [before, after] = around(node, depth);
    text += before;
    pending.push(after);
    for (const child of [...childrenOf(node)].reverse()) pending.push([child, depth + 1]);
  }
  return text;
}

function sidesOf({ source, target, reference }: TreeNode): string {
  const before = source.text === '' ? '' : `${source.text}/`;
  return before + target.text + (reference.text === '' ? '' : `/${reference.text}`);
}

/** A tree as `rtx-proc -T` prints it. */
export function printTree(root: TreeNode, layout: TreeLayout): string {
  const lineEnd = layout === 'nest' ? '\n' : '';
  return spell(
    root,
    (node) => node.children,
    (node, depth) => {
      if (node.kind !== NodeKind.Constituent) return [layout === 'nest' ? '' : node.blank, ''];
      const indent = layout === 'nest' ? '\t'.repeat(depth) : '';
      const head = `${indent}${node.blank}^${sidesOf(node)}`;
      return node.isLeaf ? [head, `$${lineEnd}`] : [`${head}{${lineEnd}`, `${indent}}$${lineEnd}`];
    },
  );
}

/** A tree for the trace: a line for each phrase and word, with one side of the words. */
export function outlineTree(
  root: TreeNode,
  side: 'source' | 'target',
  childrenOf: ChildrenOf,
): string {
  return spell(root, childrenOf, (node, depth) => {
    if (node.kind !== NodeKind.Constituent) return ['', ''];
    const label = node.isLeaf ? node[side].text : node.target.tagList.join('');
    return [`${'  '.repeat(1 + Math.min(depth, DEEPEST_OUTLINE))}${label}\n`, ''];
  });
}
