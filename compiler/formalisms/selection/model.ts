import { escapeText } from '../../../runtime/stream/escapes.js';
import { Nfa } from '../../automata/nfa.js';
import type { Location } from '../../core/source/source-file.js';

export const WILDCARDS = {
  character: '<ANY_CHAR>',
  upper: '<ANY_UPPER>',
  lower: '<ANY_LOWER>',
  tag: '<ANY_TAG>',
} as const;

/** The action that leaves a unit alone. */
export const SKIP = '<skip>';

/** Limits far above real use, which bound the work that a small file can ask for. */
export const LIMITS = {
  unitsPerRule: 500,
  optionalWildcards: 8,
  nesting: 100,
  expandedElements: 1_000_000,
  actions: 65_000,
} as const;

/** One symbol of a pattern: a character, a tag with its brackets, or one of `WILDCARDS`. */
export interface Step {
  readonly symbol: string;
  /** Only wildcards repeat: `plus` is once or more, `star` may be never. */
  readonly repeat: 'once' | 'plus' | 'star';
}

/** A pattern over one lexical form. */
export type Pattern = readonly Step[];

/** A label of the rule automaton. */
export type Move =
  | { readonly kind: 'empty' }
  | { readonly kind: 'begin' }
  /** `action` is `SKIP`, or `<select>` or `<remove>` and the translation as lrx-comp spells it. */
  | { readonly kind: 'unit'; readonly pattern: Pattern; readonly action: string }
  /** `rule` counts from 1. */
  | { readonly kind: 'end'; readonly rule: number };

export interface Rule {
  readonly weight: number;
  /** A compiled file keeps neither. */
  readonly place?: Location;
  readonly comment?: string;
}

/** Lexical selection rules, as read from source or imported from a compiled file. */
export interface SelectionRules {
  /** By number. */
  readonly rules: ReadonlyMap<number, Rule>;
  readonly automaton: RuleAutomaton;
  /** By action: the translations that it is about. An action that is missing here does nothing. */
  readonly translations: ReadonlyMap<string, readonly Pattern[]>;
}

/** All rules as one acyclic automaton over units. Equal moves share a label. */
export class RuleAutomaton {
  readonly nfa = new Nfa();
  /** By label. */
  readonly moves: Move[] = [{ kind: 'empty' }];
  private readonly labels = new Map<string, number>([['empty', 0]]);
  private readonly final = this.nfa.addState();

  constructor() {
    this.nfa.accept(this.final);
  }

  labelOf(move: Move): number {
    const key = moveKey(move);
    let label = this.labels.get(key);
    if (label === undefined) {
      label = this.moves.push(move) - 1;
      this.labels.set(key, label);
    }
    return label;
  }

  endRule(state: number, rule: number): void {
    this.nfa.addArc(state, this.labelOf({ kind: 'end', rule }), this.final);
  }
}

export function isWildcard(symbol: string): boolean {
  return Object.values<string>(WILDCARDS).includes(symbol);
}

export function hasTooManyOptionalSteps(pattern: Pattern): boolean {
  return pattern.filter((step) => step.repeat === 'star').length > LIMITS.optionalWildcards;
}

/** The reference escapes an action's characters on looking it up, but not on storing it. */
export function escapeActionCharacter(symbol: string): string {
  return symbol.length === 1 ? escapeText(symbol) : symbol;
}

function moveKey(move: Move): string {
  if (move.kind === 'end') return `end ${move.rule}`;
  if (move.kind !== 'unit') return move.kind;
  let key = '';
  for (const { symbol, repeat } of move.pattern) key += `${symbol}\0${repeat[0]}`;
  return `${key}\0\0${move.action}`;
}
