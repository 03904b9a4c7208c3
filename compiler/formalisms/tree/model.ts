import type { Candidate } from '../../../runtime/tree/pattern-table.js';

/** A tree-transfer grammar, with macros, tag orders and defaults worked into its rules. */
export interface TreeModel {
  /** The file's name, without its folder. */
  readonly file: string;
  /** The regular expression that clips each attribute. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly lists: ReadonlyMap<string, readonly string[]>;
  /** The values that text variables start with, which only rules in XML can give. */
  readonly initialValues?: ReadonlyMap<string, string>;
  readonly patterns: PatternAutomaton;
  readonly reductions: readonly ReductionRule[];
  readonly expansions: readonly Procedure[];
}

export interface Arc {
  readonly label: number;
  readonly target: number;
}

export interface PatternState {
  readonly arcs: readonly Arc[];
  readonly candidates: readonly Candidate[];
}

/** Starts in state 0. Its labels are those of the runtime's `PatternTable`. */
export interface PatternAutomaton {
  /** With their angle brackets, in the order of their labels. */
  readonly tags: readonly string[];
  readonly states: readonly PatternState[];
}

export interface Procedure {
  readonly name: string;
  /** 0 when a compiled file does not tell. */
  readonly line: number;
  readonly actions: readonly Action[];
  /** What the pattern calls each input, where a source tells. */
  readonly inputNames?: readonly string[];
}

export interface ReductionRule extends Procedure {
  readonly wordCount: number;
}

export type Side = 'source' | 'target' | 'reference';

export type NodeValue =
  | { readonly kind: 'input'; readonly position: number }
  | { readonly kind: 'stored'; readonly index: number }
  | { readonly kind: 'parent' | 'fresh' | 'space' | 'joiner' };

export type Text =
  | { readonly kind: 'literal'; readonly text: string }
  | Clip
  | { readonly kind: 'whole'; readonly node: NodeValue; readonly side: Side }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'inputCount' }
  | { readonly kind: 'untagged' | 'caseOf'; readonly value: Text }
  | { readonly kind: 'recased'; readonly value: Text; readonly model: Text }
  | { readonly kind: 'joined'; readonly parts: readonly Text[] }
  | Choice
  | Amended
  /** In the test of an amendment, the value that is being amended. */
  | { readonly kind: 'subject' };

export interface Clip {
  readonly kind: 'clip';
  readonly node: NodeValue;
  readonly side: Side;
  readonly attribute: string;
}

export interface Choice {
  readonly kind: 'choice';
  readonly test: Test;
  readonly yes: Text;
  readonly no: Text;
  /** What it is for, to name its function by. */
  readonly name?: string;
}

/** A value, unless an amendment applies: a default, a tag rewrite, or another side's value. */
export interface Amended {
  readonly kind: 'amended';
  readonly value: Text;
  readonly amendments: readonly Amendment[];
  readonly name?: string;
}

export interface Amendment {
  readonly when: Test;
  readonly text: Text;
}

/** The last three take the name of a list on their right. */
export type Relation =
  'equals' | 'startsWith' | 'endsWith' | 'includes' | 'in' | 'startsWithAny' | 'endsWithAny';

export interface Comparator {
  readonly relation: Relation;
  readonly caseless: boolean;
}

export interface Comparison extends Comparator {
  readonly kind: 'compare';
  readonly left: Text;
  readonly right: Text;
}

export type Test =
  | Comparison
  | { readonly kind: 'and' | 'or'; readonly left: Test; readonly right: Test }
  | { readonly kind: 'not'; readonly test: Test };

/** A rule opens a node, fills it, and closes it by `emit`, `nest` or `store`. */
export type Action =
  | { readonly kind: 'open'; readonly node: NodeValue }
  | { readonly kind: 'write'; readonly side: Side; readonly text: Text }
  | { readonly kind: 'adoptChildren' | 'expandLike'; readonly node: NodeValue }
  | { readonly kind: 'expandBy' | 'store'; readonly index: number }
  | { readonly kind: 'assign'; readonly name: string; readonly text: Text }
  | {
      readonly kind: 'replace';
      readonly node: NodeValue;
      readonly attribute: string;
      readonly text: Text;
    }
  | { readonly kind: 'adoptInputs' | 'emit' | 'nest' | 'reject' }
  /** A word or a macro. It becomes a function, which all equal parts share. */
  | { readonly kind: 'part'; readonly name: string; readonly actions: readonly Action[] }
  | Branching;

export interface Branching {
  readonly kind: 'if';
  readonly test: Test;
  readonly yes: readonly Action[];
  readonly no: readonly Action[];
}

export const SUBJECT: Text = { kind: 'subject' };

export function literal(text: string): Text {
  return { kind: 'literal', text };
}

/** `n.sg` as the stream writes it. */
export function tagText(name: string): string {
  return name === '' ? '' : `<${name.replaceAll('.', '><')}>`;
}

export function untagged(value: Text): Text {
  return { kind: 'untagged', value };
}

export function compare(left: Text, relation: Relation, right: string): Test {
  return { kind: 'compare', relation, caseless: false, left, right: literal(right) };
}

export function not(test: Test): Test {
  return test.kind === 'not' ? test.test : { kind: 'not', test };
}

/** A rule in XML does not copy a clip that is empty. */
export function unlessEmpty(replacement: Extract<Action, { kind: 'replace' }>): Action {
  return {
    kind: 'if',
    test: not(compare(replacement.text, 'equals', '')),
    yes: [replacement],
    no: [],
  };
}

/** Position 0 is the phrase that is being expanded. */
export function nodeAt(position: number): NodeValue {
  return position === 0 ? { kind: 'parent' } : { kind: 'input', position };
}

export function takesList(relation: Relation): boolean {
  return relation === 'in' || relation.endsWith('Any');
}
