import { union, type CharSet } from './char-set.js';

export type Expression =
  | { readonly kind: 'character'; readonly set: CharSet }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Expression[] }
  | {
      readonly kind: 'repeat';
      readonly body: Expression;
      readonly least: number;
      readonly most: number;
    };

/** A flex pattern: `^head/context`. */
export interface Pattern {
  readonly atLineStart: boolean;
  readonly head: Expression;
  readonly context?: Expression;
}

/** The lengths of the shortest and the longest match. */
export function lengthsOf(expression: Expression): [shortest: number, longest: number] {
  if (expression.kind === 'character') return [1, 1];
  if (expression.kind === 'repeat') {
    const [shortest, longest] = lengthsOf(expression.body);
    const { least, most } = expression;
    return [shortest * least, longest === 0 || most === 0 ? 0 : longest * most];
  }
  const lengths = expression.parts.map(lengthsOf);
  return expression.kind === 'choice'
    ? [Math.min(...lengths.map(([low]) => low)), Math.max(...lengths.map(([, high]) => high))]
    : lengths.reduce((sum, [low, high]) => [sum[0] + low, sum[1] + high], [0, 0]);
}

/** How many characters the expression has once its counted repeats are written out. */
export function sizeOf(expression: Expression): number {
  if (expression.kind === 'character') return 1;
  if (expression.kind !== 'repeat')
    return expression.parts.reduce((sum, part) => sum + sizeOf(part), 1);
  const { body, least, most } = expression;
  return sizeOf(body) * (most === Infinity ? least + 1 : most);
}

export function charSetsOf(expression: Expression): CharSet[] {
  if (expression.kind === 'character') return [expression.set];
  return expression.kind === 'repeat'
    ? charSetsOf(expression.body)
    : expression.parts.flatMap(charSetsOf);
}

/** The characters that a pattern matches, if it matches single characters and nothing else. */
export function asCharSet({ head, context, atLineStart }: Pattern): CharSet | undefined {
  const isSingle = lengthsOf(head).every((length) => length === 1);
  return isSingle && context === undefined && !atLineStart
    ? union(charSetsOf(head).flat())
    : undefined;
}

/** The `head` of the runtime's `Rule`; NaN if neither part of `head/context` has one length. */
export function headLength({ head, context }: Pattern): number | undefined {
  if (context === undefined) return undefined;
  const [shortestHead, longestHead] = lengthsOf(head);
  if (shortestHead === longestHead) return shortestHead;
  const [shortest, longest] = lengthsOf(context);
  if (longest === 0) return undefined;
  return shortest === longest ? -shortest : NaN;
}
