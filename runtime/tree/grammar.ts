import type { TreeBuilder } from './builder.js';

/** Where a generated function came from. */
export interface RuleOrigin {
  readonly name: string;
  readonly line: number;
}

/** The half of a rule that runs while parsing, and builds the phrase. */
export interface Reduction {
  /** How many entries of the stack it takes, the blanks between its words included. */
  readonly length: number;
  /** False when the rule's condition fails. */
  readonly apply: (tree: TreeBuilder) => boolean;
}

/** The half of a rule that runs once the parse is chosen, and writes the phrase's children. */
export interface Expansion extends RuleOrigin {
  readonly apply: (tree: TreeBuilder) => void;
}

export type TreeLayout = 'flat' | 'nest';

/** What a generated module hands to the runtime. */
export interface TreeGrammar {
  readonly file: string;
  /** The tags that patterns name, in the order of their labels. */
  readonly tags: readonly string[];
  /** Of the text variables. */
  readonly initialValues: readonly string[];
  readonly reductions: readonly Reduction[];
  readonly expansions: readonly Expansion[];
  /** `-a`: a unit's last field is its antecedent. */
  readonly readsReferences: boolean;
  /** `-F`: of the parses that end in the same span, only the heaviest live on. */
  readonly filtersEagerly: boolean;
  /** Whether the words that the chosen parse leaves outside all phrases are parsed once more, alone. */
  readonly reparsesLoneWords: boolean;
  /** `-T`: print the parse trees. */
  readonly treeLayout: TreeLayout | undefined;
  readonly writesText: boolean;
}
