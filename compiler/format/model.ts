import type { Location } from '../source/source-file.js';
import type { CharSet } from './char-set.js';
import type { Pattern } from './expression.js';

export interface FormatRule {
  readonly place: Location;
  /** Such as `open`. It matters only to a spec with a `<markup>` section. */
  readonly type: string;
  readonly priority: number;
  readonly endsSentence: boolean;
  readonly endsHeading: boolean;
  /** The whole piece of markup, or with `end`, what begins a block of it. */
  readonly pattern: Pattern;
  readonly end?: Pattern;
}

export interface Replacement {
  readonly source: string;
  readonly target: string;
  readonly preferred: boolean;
}

export interface ReplacementRule {
  readonly place: Location;
  readonly pattern: Pattern;
  readonly replacements: readonly Replacement[];
}

interface SpecBase {
  readonly place: Location;
  /** In the order that settles a tie between matches of one length. */
  readonly rules: readonly FormatRule[];
}

/** A spec of Apertium's kind: all markup goes into superblanks. */
export interface SuperblankSpec extends SpecBase {
  readonly kind: 'superblank';
  /** `begin-end` is the dialect of Apertium's manual, and `tag` that of its programs. */
  readonly dialect: 'tag' | 'begin-end';
  readonly replacementRules: readonly ReplacementRule[];
  readonly reserved: CharSet;
  readonly spaces: Pattern;
  readonly largeBlock: number;
}

export type FormatSpec = SuperblankSpec;
