import type { Condition, Expression, Macro, Position, Statement, TransferRules } from './model.js';

export type RuleNode = Statement | Condition | Expression;

/** Calls `visit` on each node and on all that it holds, in source order. */
export function walk(nodes: readonly RuleNode[], visit: (node: RuleNode) => void): void {
  for (const node of nodes) {
    visit(node);
    walk(childrenOf(node), visit);
  }
}

export function contains(nodes: readonly RuleNode[], test: (node: RuleNode) => boolean): boolean {
  return nodes.some((node) => test(node) || contains(childrenOf(node), test));
}

const NO_CHILDREN: readonly RuleNode[] = [];

export function childrenOf(node: RuleNode): readonly RuleNode[] {
  switch (node.kind) {
    case 'let':
    case 'modify-case':
    case 'append':
      return [node.target, node.value];
    case 'choose':
      return [...node.branches.flatMap(({ test, body }) => [test, ...body]), ...node.otherwise];
    case 'out':
      return node.items;
    case 'and':
    case 'or':
      return node.operands;
    case 'not':
      return [node.operand];
    case 'compare':
      return [node.left, node.right];
    case 'compare-list':
    case 'case-from':
    case 'without-tags':
      return [node.value];
    case 'copy-case':
      return [node.source, node.value];
    case 'case-of':
      return [node.clip];
    case 'concat':
    case 'spelt-chunk':
      return node.parts;
    case 'unit':
      return node.members.flat();
    case 'chunk':
      return [...node.head, ...node.content];
    default:
      return NO_CHILDREN;
  }
}

/** The positions that a node itself names. */
export function positionsOf(node: RuleNode): readonly Position[] {
  if (node.kind === 'call') return node.words;
  return node.kind === 'clip' || node.kind === 'case-from' ? [node] : [];
}

/** For an undefined name, the reference calls the file's first macro. */
export function calledMacro({ macros }: TransferRules, name: string): Macro | undefined {
  return macros.get(name) ?? [...macros.values()][0];
}

/** The macros that some rule calls, directly or not, in the order of the file. */
export function reachableMacros(rules: TransferRules): Macro[] {
  const reached = new Set<Macro>();
  const visit = (node: RuleNode): void => {
    const macro = node.kind === 'call' ? calledMacro(rules, node.name) : undefined;
    if (macro !== undefined) reached.add(macro);
  };
  for (const { body } of rules.rules) walk(body, visit);
  for (const { body } of reached) walk(body, visit);
  return [...rules.macros.values()].filter((macro) => reached.has(macro));
}
