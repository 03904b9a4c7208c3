import type { ArchiveLayout } from '../../../runtime/document/archive-file.js';
import type { ElementRule } from '../../../runtime/format/readers/vocabulary.js';
import type { Location } from '../../core/source/source-file.js';
import type { CharSet } from '../shared/regex/char-set.js';
import type { Pattern } from '../shared/regex/expression.js';
import type { ArchiveKind, SyntaxName } from './syntaxes.js';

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

/** The `<elements>` of one spec. */
export interface ElementGroup {
  /** The built-in spec that they are taken over from, so that they share a module. */
  readonly from?: string;
  readonly rules: readonly ElementRule[];
}

/** A spec with a `<markup>` section: inline markup follows its word. */
export interface MarkupSpec extends SpecBase {
  readonly kind: 'markup';
  readonly syntax: SyntaxName;
  /** The built-in spec whose rules this one takes over unchanged, so that they share a scanner. */
  readonly rulesFrom?: string;
  /** Those of the specs that it extends come first. */
  readonly elementGroups: readonly ElementGroup[];
  /** Pairs of a namespace and the prefix that `elements` uses for it. */
  readonly prefixes: readonly (readonly [string, string])[];
  readonly archive?: ArchiveLayout;
  readonly archiveKind?: ArchiveKind;
}

export type FormatSpec = SuperblankSpec | MarkupSpec;
