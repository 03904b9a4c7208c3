export type ValueType = 'number' | 'boolean' | 'string' | 'strings' | 'morpheme' | 'morphemes';

/** Stands among an expression's sources for anything that changes from one word to the next. */
export const POSITION = 'view';

/** TypeScript code with no side effect, in which `view` is the runtime's `View`. */
export interface Expression {
  readonly type: ValueType;
  readonly code: string;
  /** The code that fetches each cohort, reading or morpheme on which the value depends. */
  readonly sources: readonly string[];
}

export function derived(type: ValueType, code: string, ...operands: Expression[]): Expression {
  return { type, code, sources: [...new Set(operands.flatMap(({ sources }) => sources))] };
}

export function positional(type: ValueType, code: string): Expression {
  return { type, code, sources: [POSITION] };
}

/** A value that depends on nothing but the object which `source` fetches. */
export function fetched(type: ValueType, source: string, code: string): Expression {
  return { type, code, sources: [source] };
}

/** One of a feature's strings, or a list that multiplies the feature; and when it counts at all. */
export interface Feature {
  readonly conditions: readonly Expression[];
  readonly parts: readonly Expression[];
}
