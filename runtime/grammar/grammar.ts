import type { Tables } from '../tables.js';
import type { Cohort } from './cohort.js';
import type { Engine } from './engine.js';
import type { Forgettable } from './profile.js';
import type { Run } from './run.js';
import type { Formula } from './sets.js';
import type { Sleepers } from './sleepers.js';
import type { Member } from './tests/readings.js';
import type { TagPattern } from './tags/pattern.js';
import type { Window } from './window.js';

/** Tests a rule's context around one cohort, and acts if it holds. */
export type RuleFunction = (at: Cohort, run: Run) => void;

/** Follows the dependencies and relations that the input spells out in tags. */
export interface InputLinks {
  /** Called for each cohort that is read. */
  note(cohort: Cohort): void;
  /** Called before each window is run. */
  resolve(): void;
}

/** What the grammar and the command's flags fix at build time. */
export interface Settings {
  readonly mappingPrefix: string;
  /** The ids of these sets, or `NO_SET`. */
  readonly delimiters: number;
  readonly softDelimiters: number;
  readonly softLimit: number;
  readonly hardLimit: number;
  /** How many windows a test can see on each side. */
  readonly windowSpan: number;
  /** Section `n` runs the rules of stages 1 to `n`. Stage 0 comes before, and one more after. */
  readonly sections: number;
  /** How often a section may run, if it is not to run until it settles. */
  readonly maxRuns?: number;
  /** Readings record the rules that touched them. */
  readonly trace?: boolean;
  readonly traceEnclosures?: boolean;
  readonly keepsRemovedReadings?: boolean;
  readonly usesRelations?: boolean;
  /** Windows keep what `B` and `LVAR:` ask about them later. */
  readonly keepsHistory?: boolean;
  /** Behave as CG-3 1.5 does, where 1.3 differs. */
  readonly isCg15?: boolean;
}

/** The generated part of a grammar. Its sets and its index of rules are in the tables. */
export interface Grammar {
  readonly settings: Settings;
  readonly rules: readonly RuleFunction[];
  readonly formulas: readonly Formula[];
  /** The tags that are more than a text to look up. Their ids follow those of the others. */
  readonly patterns: readonly TagPattern[];
  /** The sets that `SET:name` tags may name. */
  readonly namedSets?: ReadonlyMap<string, Member>;
  readonly forgettable?: readonly Forgettable[];
  readonly sleepers?: (tables: Tables) => Sleepers;
  readonly inputLinks?: (engine: Engine) => InputLinks;
  /** Runs a window in place of `Engine.settle`, to hide and reveal what is in parentheses. */
  readonly enclose?: (engine: Engine, sentence: Window) => void;
}
