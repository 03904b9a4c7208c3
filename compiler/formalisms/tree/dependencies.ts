import { clipsTags } from './attributes.js';
import type { Action, Clip, Test, Text, TreeModel } from './model.js';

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

/** The clips that decide the texts, if they read nothing but the tags and queues of nodes. */
export function tagClipsDeciding(texts: readonly Text[]): Clip[] | undefined {
  const clips: Clip[] = [];
  const pending: (Text | Test)[] = [...texts];
  for (const expression of pending) {
    const { kind } = expression;
    if (kind === 'variable' || kind === 'inputCount' || kind === 'whole') return undefined;
    if (kind === 'clip') {
      if (!clipsTags(expression.attribute) && expression.attribute !== 'lemq') return undefined;
      clips.push(expression);
    }
    for (const part of partsOf(expression)) pending.push(part);
  }
  return clips;
}

function writesReference(action: Action): boolean {
  if (action.kind === 'part') return action.actions.some(writesReference);
  if (action.kind === 'if') return [...action.yes, ...action.no].some(writesReference);
  return action.kind === 'write' && action.side === 'reference';
}

export function writesReferences({ reductions, expansions }: TreeModel): boolean {
  return [...reductions, ...expansions].some(({ actions }) => actions.some(writesReference));
}
