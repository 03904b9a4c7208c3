import type { Location } from '../../core/source/source-file.js';

/** A description of a source form. A list of them matches when any one does. */
export interface Item {
  readonly requiredTags: readonly string[];
  readonly excludedTags: readonly string[];
  /** Compared without regard to case. Empty for any lemma. */
  readonly lemma: string;
}

export interface Named {
  readonly name: string;
  readonly place: Location;
}

/** A kind of anaphor, such as the possessives, and what it may refer to. */
export interface Parameter extends Named {
  readonly anaphors: Item[];
  readonly antecedents: Item[];
}

export interface Category extends Named {
  readonly items: Item[];
}

/** One word of a markable's pattern. Its name is a category's. */
export interface PatternItem extends Named {
  readonly isHead: boolean;
}

/** A kind of phrase, which makes its words likelier or less likely antecedents. */
export interface Markable extends Named {
  readonly patterns: (readonly PatternItem[])[];
  /** By parameter, and under `undefined` the score for all of them. */
  readonly scores: Map<string | undefined, number>;
}

export interface AnaphoraRules {
  readonly delimiters: Item[];
  readonly parameters: Map<string, Parameter>;
  readonly categories: Map<string, Category>;
  readonly markables: Map<string, Markable>;
}
