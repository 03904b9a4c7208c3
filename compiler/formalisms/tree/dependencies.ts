import type { NodeValue, Test, Text } from './model.js';

function partsOf(expression: Text | Test): readonly (Text | Test)[] {
  switch (expression.kind) {
    case 'untagged':
    case 'caseOf':
      return [expression.value];
    case 'recased':
      return [expression.value, expression.model];
    case 'joined':
      return expression.parts;
    case 'choice':
      return [expression.test, expression.yes, expression.no];
    case 'amended':
      return [expression.value, ...expression.amendments.flatMap(({ when, text }) => [when, text])];
    case 'compare':
    case 'and':
    case 'or':
      return [expression.left, expression.right];
    case 'not':
      return [expression.test];
    default:
      return [];
  }
}

/** The nodes whose forms decide the texts, inputs first; undefined if anything else has a say. */
export function nodesDeciding(texts: readonly Text[]): NodeValue[] | undefined {
  const nodes = new Map<number, NodeValue>();
  const pending: (Text | Test)[] = [...texts];
  for (const expression of pending) {
    if (expression.kind === 'variable' || expression.kind === 'inputCount') return undefined;
    if ('node' in expression) {
      const { node } = expression;
      if (node.kind !== 'input' && node.kind !== 'parent') return undefined;
      nodes.set(node.kind === 'input' ? node.position : Infinity, node);
    }
    for (const part of partsOf(expression)) pending.push(part);
  }
  return [...nodes].sort(([left], [right]) => left - right).map(([, node]) => node);
}
