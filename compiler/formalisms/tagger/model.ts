import type { Transducer } from '../../automata/transducer.js';

/** The labels that every tagger has, in the order that numbers them. */
export const BUILT_IN_LABELS = ['LPAR', 'RPAR', 'LQUEST', 'CM', 'SENT', 'kEOF', 'kUNDEF'] as const;

export const MOST_LABELS = 2000;

export const ANY_TAG = '<ANY_TAG>';
export const ANY_CHARACTER = '<ANY_CHAR>';

/** An acceptor of readings, over UTF-16 code units and tags. */
export interface LabelPatterns {
  /** With their angle brackets; `tags[0]` is symbol -1. The two wildcards are among them. */
  readonly tags: readonly string[];
  readonly acceptor: Transducer;
  /** By final state. Where a reading reaches several, the lowest label wins. */
  readonly finalLabels: ReadonlyMap<number, number>;
}

export interface EnforceRule {
  readonly after: number;
  readonly allowed: readonly number[];
}

/** What a `.tsx` file defines, and a model carries along. A label is an index into `labels`. */
export interface Tagset {
  readonly labels: readonly string[];
  /** The labels that an unknown word may take, in ascending order. */
  readonly openLabels: readonly number[];
  readonly patterns: LabelPatterns;
  readonly forbidden: readonly (readonly [first: number, second: number])[];
  readonly enforced: readonly EnforceRule[];
  /** Tag sequences such as `<vblex><*><p3>`. */
  readonly preferences: readonly string[];
  readonly discards: readonly string[];
}

/** The labels that a word may take, in ascending order. */
export type LabelSet = readonly number[];

export interface HiddenMarkovModel {
  readonly tagset: Tagset;
  readonly classes: readonly LabelSet[];
  /** The probability of a label after another, at `before * labels.length + label`. */
  readonly transitions: Float64Array;
  /** By class, then by label: the probability that a word with that label is of that class. */
  readonly emissions: readonly ReadonlyMap<number, number>[];
}

export function builtInLabel(tagset: Tagset, name: (typeof BUILT_IN_LABELS)[number]): number {
  return Math.max(0, tagset.labels.indexOf(name));
}

/** An unknown word needs some label, also where every label is closed. */
export function unknownWordLabels(tagset: Tagset): LabelSet {
  return tagset.openLabels.length > 0 ? tagset.openLabels : [builtInLabel(tagset, 'kUNDEF')];
}
