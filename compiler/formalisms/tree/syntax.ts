import type { Location, SourceFile } from '../../core/source/source-file.js';
import type { Comparator, Side } from './model.js';

/** An `.rtx` file as it is written. */
export interface Grammar {
  readonly source: SourceFile;
  readonly attributes: Map<string, AttributeDefinition>;
  readonly orders: Map<string, TagOrder>;
  readonly rewrites: Rewrite[];
  readonly rules: Rule[];
  /** The node variables, in the order in which rules first set them. */
  readonly nodeVariables: string[];
  /** `SIDE_SOURCES`: where a clip that names no side looks, in turn. */
  sides: readonly Side[];
}

/** `gender = (GD m) m f @mf;` It also serves as a list. */
export interface AttributeDefinition {
  readonly values: readonly string[];
  /** Those marked `@`, which an output rule does not overwrite. */
  readonly protectedValues: readonly string[];
  /** What stands for a missing value while parsing, and what it becomes in the output. */
  readonly defaults?: { readonly unset: string; readonly final: string };
}

/** `n: _.gender.number;` says how a word or phrase is written. */
export type TagOrder = { readonly looksAtAllSides: boolean } & (
  | { readonly kind: 'tags'; readonly items: readonly string[] }
  | { readonly kind: 'macro'; readonly body: Output }
  | { readonly kind: 'verbatim' }
);

/** `tense > mood : past ind, [irrealis] subj;` */
export interface Rewrite {
  readonly place: Location;
  readonly from: string;
  readonly to: string;
  readonly mappings: readonly Mapping[];
}

export interface Mapping {
  readonly from: string;
  readonly isList: boolean;
  readonly to: string;
}

export interface Rule {
  readonly place: Location;
  readonly name: string | undefined;
  readonly weight: number;
  /** The kinds of phrase that it yields. */
  readonly results: readonly string[];
  readonly pattern: PatternElement[];
  /** The position marked `%`, from which the phrase takes what no one else gives it. */
  head: number | undefined;
  condition: Condition | undefined;
  /** The attributes of the phrase. */
  readonly values: Map<string, Value>;
  readonly textVariables: Map<string, Value>;
  readonly nodeVariables: Map<string, Output>;
  /** The source and the reference side of each result. */
  readonly sides: readonly Partial<Record<Side, Output>>[];
  readonly outputs: Output[];
}

/** A lemma or a tag, or any value of the list that it names. */
export interface Term {
  readonly text: string;
  readonly isList: boolean;
}

export interface PatternElement {
  readonly place: Location;
  readonly lemma: Term;
  readonly tags: readonly Term[];
}

export interface Choice<Result> {
  readonly kind: 'choice';
  readonly place: Location;
  readonly arms: readonly { readonly condition: Condition; readonly result: Result }[];
  readonly otherwise: Result;
}

/** A position in the pattern, the phrase itself (`$`), or a node variable (`$$`). */
export type Owner = number | 'parent' | { readonly variable: string };

export interface ClipValue {
  readonly kind: 'clip';
  readonly place: Location;
  readonly owner: Owner;
  readonly attribute: string;
  readonly side: Side | undefined;
  /** The attributes that it is rewritten to. */
  readonly rewrites: readonly string[];
}

export interface ConstantValue {
  readonly kind: 'constant';
  readonly place: Location;
  readonly text: string;
  readonly rewrites: readonly string[];
}

export type Value =
  | ClipValue
  | ConstantValue
  | { readonly kind: 'variable'; readonly place: Location; readonly name: string }
  | Choice<Value>;

export type Condition =
  | (Comparator & { readonly kind: 'compare'; readonly left: Value; readonly right: Value })
  | { readonly kind: 'and' | 'or'; readonly left: Condition; readonly right: Condition }
  | { readonly kind: 'not'; readonly condition: Condition };

export interface ElementBase {
  readonly place: Location;
  /** `+` joins it to the word before; `<` puts it into the phrase before. */
  readonly link: 'join' | 'nest' | undefined;
  /** Whether the next element is put into this one. */
  readonly isHost: boolean;
  /** `[gender=f]` */
  readonly values: ReadonlyMap<string, Value>;
}

/** `2`, `2(order)`, `*(order)` or `lemma(order)`: written by a tag order. The last two have position 0. */
export interface OrderedElement extends ElementBase {
  readonly kind: 'ordered';
  readonly position: number;
  readonly order: string | undefined;
  readonly lemma: string | undefined;
  /** `%`: it takes the phrase's attributes. */
  readonly inherits: boolean;
}

/** `lemma@n.[1.gender].sg` */
export interface LiteralElement extends ElementBase {
  readonly kind: 'literal';
  readonly lemma: string;
  readonly tags: readonly Value[];
}

export type Element =
  | OrderedElement
  | LiteralElement
  | (ElementBase & { readonly kind: 'blank' })
  | (ElementBase & { readonly kind: 'stored'; readonly name: string });

export interface Group {
  readonly kind: 'group';
  readonly children: readonly Output[];
}

export type Output = Element | Group | Choice<Output>;

export function constant(place: Location, text: string, ...rewrites: string[]): ConstantValue {
  return { kind: 'constant', place, text, rewrites };
}

export function clip(place: Location, owner: Owner, attribute: string, side?: Side): ClipValue {
  return { kind: 'clip', place, owner, attribute, side, rewrites: [] };
}

/** The list of an attribute's protected tags. The space keeps the name apart from others. */
export function protectedListName(attribute: string): string {
  return `${attribute} over`;
}
