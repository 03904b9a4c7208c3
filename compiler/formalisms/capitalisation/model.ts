import type { Choice } from '../../../runtime/capitalisation/labels.js';
import type { Nfa } from '../../automata/nfa.js';
import type { Location } from '../../core/source/source-file.js';

/** Limits far above real use, which bound the work that a small file can ask for. */
export const LIMITS = { expandedElements: 200_000 } as const;

/** A literal text with `*` for one or more characters, or a pattern of cases such as `Aa`. */
export interface TextPattern {
  readonly kind: 'text' | 'case';
  readonly pattern: string;
}

export interface WordPattern {
  readonly kind: 'match';
  readonly place: Location;
  readonly sourceSurface: TextPattern;
  readonly sourceLemma: TextPattern;
  readonly lemma: TextPattern;
  /** Names, or the wildcards `*`, `+` and `?`. */
  readonly tags: readonly string[];
  readonly surface: TextPattern;
  readonly choice: Choice;
}

export type Element =
  | WordPattern
  | { readonly kind: 'begin'; readonly place: Location }
  | { readonly kind: 'or'; readonly place: Location; readonly elements: readonly Element[] }
  | {
      readonly kind: 'repeat';
      readonly place: Location;
      readonly elements: readonly Element[];
      readonly least: number;
      readonly most: number;
    };

export interface RuleHeading {
  readonly weight: number;
  /** A compiled file keeps neither. */
  readonly place?: Location;
  readonly comment?: string;
}

export interface CaseRule extends RuleHeading {
  readonly elements: readonly Element[];
}

/** All rules as one automaton, from a source or a compiled file. The runtime defines its labels. */
export interface CaseAutomaton {
  readonly nfa: Nfa;
  /** With their angle brackets. */
  readonly tags: readonly string[];
  readonly rules: readonly RuleHeading[];
}
