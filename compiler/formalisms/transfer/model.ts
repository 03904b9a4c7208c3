/** Structural transfer rules, whatever language they were written in. */
import type { AutomatonTable } from '../../../runtime/format/automaton.js';
import type { Glob } from '../../../runtime/transfer/word-class.js';
import type { Location } from '../../core/source/source-file.js';

/** Which program runs the rules: over words, over chunks, or inside each chunk. */
export type Level = 'transfer' | 'interchunk' | 'postchunk';

export type Side = 'sl' | 'tl' | 'ref';

export interface Located {
  readonly at: Location;
}

export interface Definition extends Located {
  readonly name: string;
}

export type CategoryItem =
  { readonly lemma: string | Glob; readonly tags: Glob } | { readonly expression: AutomatonTable };

/** What a MorphTrans file says about the shape of blanks and lexical forms. */
export type Notation = Readonly<
  Partial<Record<'separator' | 'lemma' | 'form' | 'ending', AutomatonTable>>
>;

export interface Category extends Definition {
  readonly items: readonly CategoryItem[];
}

export interface Attribute extends Definition {
  /** Each a run of whole tags, such as `<det><def>`. At one place, an earlier one wins. */
  readonly values: readonly string[];
  /** In MorphTrans, a regular expression may stand for the values. */
  readonly expression?: AutomatonTable;
}

export interface Variable extends Definition {
  readonly initial: string;
}

export interface List extends Definition {
  readonly items: readonly string[];
}

export interface Macro extends Definition {
  readonly parameterCount: number;
  readonly body: readonly Statement[];
}

export interface Rule extends Located {
  /** Its comment, or else its pattern. */
  readonly description: string;
  readonly pattern: readonly Definition[];
  readonly body: readonly Statement[];
}

export interface TransferRules {
  readonly file: string;
  readonly level: Level;
  /** Whether a word that no rule matches is wrapped in a chunk. */
  readonly makesChunks: boolean;
  readonly categories: ReadonlyMap<string, Category>;
  readonly attributes: ReadonlyMap<string, Attribute>;
  readonly variables: ReadonlyMap<string, Variable>;
  readonly lists: ReadonlyMap<string, List>;
  readonly macros: ReadonlyMap<string, Macro>;
  readonly rules: readonly Rule[];
  /** Present for a MorphTrans file. */
  readonly notation?: Notation;
}

/** The most items in a pattern, and parameters of a macro. */
export const LAST_POSITION = 1000;

/** A word of the pattern or a macro's parameter, counted from 1. In postchunk, 0 is the chunk. */
export interface Position extends Located {
  readonly position: number;
}

export interface Clip extends Position {
  readonly kind: 'clip';
  readonly side: Side;
  readonly part: string;
  /** False leaves out the tags that the bilingual dictionary copied without translating. */
  readonly withQueue: boolean;
  /** The chunk tag that stands for the part when the word has it, or empty. */
  readonly linkTo: string;
}

export interface VariableUse extends Definition {
  readonly kind: 'variable';
}

export interface LexicalUnit {
  readonly kind: 'unit';
  /** More than one member makes a multiword, joined with `+`. */
  readonly members: readonly (readonly Expression[])[];
  readonly multiword: boolean;
}

/** A chunk as the chunker makes it. */
export interface NewChunk {
  readonly kind: 'chunk';
  /** The name and the tags. */
  readonly head: readonly Expression[];
  readonly content: readonly Expression[];
}

export type Expression =
  | Clip
  | VariableUse
  | LexicalUnit
  | NewChunk
  | { readonly kind: 'literal'; readonly text: string }
  | { readonly kind: 'blank' }
  /** MorphTrans's `&1`, and its `net`. */
  | { readonly kind: 'numbered-blank'; readonly position: number; readonly formatOnly: boolean }
  | { readonly kind: 'without-tags'; readonly value: Expression }
  | { readonly kind: 'unit-count' }
  | { readonly kind: 'case-of'; readonly clip: Clip }
  | ({ readonly kind: 'case-from'; readonly value: Expression } & Position)
  | { readonly kind: 'copy-case'; readonly source: Expression; readonly value: Expression }
  | { readonly kind: 'concat'; readonly parts: readonly Expression[] }
  /** A chunk as interchunk spells it: any text, between `^` and `$`. */
  | { readonly kind: 'spelt-chunk'; readonly parts: readonly Expression[] };

export function literal(text: string): Expression {
  return { kind: 'literal', text };
}

export type Comparison = 'equal' | 'begins-with' | 'ends-with' | 'contains-substring';
export type ListComparison = 'in' | 'begins-with-list' | 'ends-with-list';

export interface Compare {
  readonly kind: 'compare';
  readonly comparison: Comparison;
  readonly caseless: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface CompareList {
  readonly kind: 'compare-list';
  readonly comparison: ListComparison;
  readonly caseless: boolean;
  readonly value: Expression;
  readonly list: Definition;
}

export type Condition =
  | Compare
  | CompareList
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] }
  | { readonly kind: 'not'; readonly operand: Condition };

export interface Assignment {
  readonly kind: 'let' | 'modify-case';
  readonly target: Clip | VariableUse;
  readonly value: Expression;
}

export interface Choice {
  readonly kind: 'choose';
  readonly branches: readonly { readonly test: Condition; readonly body: readonly Statement[] }[];
  readonly otherwise: readonly Statement[];
}

export interface MacroCall extends Definition {
  readonly kind: 'call';
  readonly words: readonly Position[];
}

export type Statement =
  | Assignment
  | Choice
  | MacroCall
  | { readonly kind: 'append'; readonly target: VariableUse; readonly value: Expression }
  | { readonly kind: 'out'; readonly items: readonly Expression[] }
  /** `shifting` is as it is written: `yes`, `no` or a number of words. */
  | ({ readonly kind: 'reject'; readonly shifting: string } & Located);

/** The parts that every rule file has without defining them. */
export const BUILT_IN_PARTS: ReadonlySet<string> = new Set([
  'lem',
  'lemh',
  'lemq',
  'whole',
  'tags',
  'chname',
  'chcontent',
  'content',
]);
