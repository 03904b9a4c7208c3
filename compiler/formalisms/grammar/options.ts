import type { ApertiumOptions } from '../../../runtime/grammar/formats/apertium-print.js';
import type { VerticalOptions } from '../../../runtime/grammar/formats/vertical-print.js';
import type { Settings } from '../../../runtime/grammar/grammar.js';
import type { Rule } from './model.js';

/** The settings that come from a command's flags, not from the grammar. */
export type FlagSettings = Partial<
  Omit<Settings, 'delimiters' | 'softDelimiters' | 'sections' | 'keepsRemovedReadings'>
>;

/** The flags that change the code of rules and tests, and that the runtime never sees. */
export interface Habits {
  /** REMOVE may take a cohort's last reading. */
  readonly unsafe?: boolean;
  readonly noMagicReadings?: boolean;
  readonly alwaysSpan?: boolean;
  readonly noPassOrigin?: boolean;
  readonly allowLoops?: boolean;
  readonly blockCrossing?: boolean;
}

export type StreamFormat =
  | { readonly name: 'apertium'; readonly options: ApertiumOptions }
  | { readonly name: 'vertical'; readonly options: VerticalOptions };

/** How a command wants a grammar run. */
export interface GrammarOptions {
  readonly format: StreamFormat;
  /** The stage that writes something other than what the format reads. */
  readonly converter?: 'ApertiumToVertical' | 'VerticalToApertium' | 'MultiwordSplitter';
  readonly settings: FlagSettings;
  readonly habits: Habits;
  /** The sections to run, counted from 1, in this order. */
  readonly sections?: readonly number[];
  readonly isEnabled: (rule: Rule) => boolean;
}
