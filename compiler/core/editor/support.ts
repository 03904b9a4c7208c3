// What a kind of source tells an editor. All of it works on text that is half typed, which the
// compiler's readers would refuse.

import type { Resource } from '../resource.js';
import type { Diagnostic } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';

/** The one kind of name that all the files of a pair share. */
export const TAG = 'tag';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface NamedSpan extends Span {
  readonly name: string;
}

/** A name where it is defined or used. It is empty where one has yet to be typed. */
export interface Mention extends NamedSpan {
  /** Such as `paradigm` or `set`. Names of different kinds have nothing to do with each other. */
  readonly kind: string;
  /** For a definition, the whole of it. */
  readonly body?: Span;
}

export interface RuleSpan extends NamedSpan {
  /** Each list holds the variants of which one must be chosen for the rule to be compiled. */
  readonly variants?: readonly (readonly string[])[];
}

/** Each list is in the order of the text. */
export interface Scan {
  readonly mentions: readonly Mention[];
  /** Only for a format whose stage reports the rules that fire. */
  readonly rules?: readonly RuleSpan[];
  /** The entries, by their lemmas, where the format has no model that the tools know. */
  readonly lemmas?: readonly NamedSpan[];
  /** The files whose names it takes over, as it writes their paths. */
  readonly includes?: readonly string[];
}

export interface Insertion {
  readonly offset: number;
  readonly text: string;
}

/** Finds a file's own faults, again after each edit. `uses` are the ways in which modes compile it. */
export type QuickCheck = (source: SourceFile, uses: readonly Resource[]) => Diagnostic[];

export interface EditorSupport {
  readonly scan: (text: string) => Scan;
  /** What a new name must match. */
  readonly validName: RegExp;
  /** How a name is written, where that needs escapes. */
  readonly spell?: (name: string) => string;
  /** Shortcuts for long files. They give a part of what `scan` would. */
  readonly definitionsIn?: (text: string) => readonly Mention[];
  readonly mentionsAround?: (text: string, offset: number) => readonly Mention[];
  /** True where a build may join several files of the kind into one. */
  readonly isJoined?: boolean;
  /** Present where a file must declare each tag that it uses. */
  readonly declareTag?: (text: string, name: string) => Insertion | undefined;
  /** For files that are too long to compile between two keystrokes. */
  readonly createQuickCheck?: () => QuickCheck;
}
