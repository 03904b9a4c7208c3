import type { SourceFile } from '../../../core/source/source-file.js';

/** The names of the symbols that are written `0`, `?` and `.#.`, and of an unescaped `#`. */
export const NOTHING = '';
export const ANY = '@_ANY_@';
export const EDGE = '@#@';
export const HASH = '@_HASH_@';

/** A side is a symbol, a set or a variable. A bare name may also be a definition. */
export interface PairTerm {
  readonly kind: 'pair';
  readonly offset: number;
  readonly input: string;
  readonly output: string;
  readonly isBare: boolean;
}

export type Operator =
  | 'sequence'
  | 'union'
  | 'intersection'
  | 'difference'
  | 'ignoring'
  | 'complement'
  | 'other'
  | 'containing'
  | 'containing once';

export type Expression<Leaf extends { readonly kind: 'pair' } = PairTerm> =
  | Leaf
  | { readonly kind: Operator; readonly parts: readonly Expression<Leaf>[] }
  | {
      readonly kind: 'repeat';
      readonly parts: readonly Expression<Leaf>[];
      readonly least: number;
      /** Absent where there is no bound. */
      readonly most?: number;
    };

export interface Context<Part = Expression> {
  readonly left: Part;
  readonly right: Part;
}

export interface VariableGroup {
  readonly offset: number;
  readonly variables: readonly { readonly name: string; readonly values: readonly string[] }[];
  readonly pairing: 'freely' | 'matched' | 'mixed';
}

export interface TwolRule {
  readonly name: string;
  readonly offset: number;
  readonly centre: Expression;
  /** True for `<[ … ]>`, whose centre is a whole expression and not a list of pairs. */
  readonly hasRegexCentre: boolean;
  readonly operator: '=>' | '<=' | '<=>' | '/<=';
  readonly contexts: readonly Context[];
  readonly exceptions: readonly Context[];
  readonly groups: readonly VariableGroup[];
}

export interface Twol {
  readonly source: SourceFile;
  readonly alphabet: PairTerm[];
  readonly diacritics: string[];
  readonly sets: Map<string, { readonly offset: number; readonly members: readonly string[] }>;
  readonly definitions: Map<string, { readonly offset: number; readonly body: Expression }>;
  readonly rules: TwolRule[];
}

export function leavesOf<Leaf extends { readonly kind: 'pair' }>(whole: Expression<Leaf>): Leaf[] {
  return 'parts' in whole ? whole.parts.flatMap((part) => leavesOf(part)) : [whole];
}

export function mapLeaves<
  Leaf extends { readonly kind: 'pair' },
  New extends { readonly kind: 'pair' },
>(whole: Expression<Leaf>, change: (leaf: Leaf) => Expression<New>): Expression<New> {
  if (!('parts' in whole)) return change(whole);
  return { ...whole, parts: whole.parts.map((part) => mapLeaves(part, change)) };
}

/** A pair as authors write it, without escapes. */
export function pairText(input: string, output: string): string {
  const names: Record<string, string> = { [NOTHING]: '0', [ANY]: '?', [EDGE]: '.#.', [HASH]: '#' };
  const show = (name: string): string => (Object.hasOwn(names, name) ? names[name] : name);
  if (input.startsWith('@_IDENTITY')) return '?';
  return input === output || input === EDGE ? show(input) : `${show(input)}:${show(output)}`;
}
