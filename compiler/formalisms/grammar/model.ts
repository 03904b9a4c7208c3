import type { TestFlag } from './test-flags.js';
import type { TagPattern } from '../../../runtime/grammar/tags/pattern.js';
import type { Place } from '../../core/source/diagnostic.js';

export interface GrammarTag {
  readonly pattern: TagPattern;
  /** The sets that a varstring names, each with its `{name}`. */
  readonly placeholders: [placeholder: string, set: TagSet][];
}

/** Sets with the same contents are one object, since unification goes by the set. */
export type TagSet = ListSet | FormulaSet | UnifiedSet;

/** A reading is in a list if it has all the tags of some entry. */
export interface ListSet {
  readonly kind: 'list';
  /** In CG-3's order, which decides what unification binds and how the tags are added. */
  readonly entries: readonly (readonly GrammarTag[])[];
}

export enum Operator {
  Or,
  And,
  Except,
  FailFast,
}

export interface Term {
  readonly operator: Operator;
  readonly set: TagSet;
}

/** Its first term's operator is `Or`, which binds more loosely than the others. */
export interface FormulaSet {
  readonly kind: 'formula';
  readonly terms: readonly Term[];
}

/** `$$base` or `&&base`. */
export interface UnifiedSet {
  readonly kind: 'unifiedTags' | 'unifiedSets';
  readonly base: TagSet;
}

/** The way that a test goes from its cohort. `open` is the `?` of a template. */
export type Axis =
  | 'text'
  | 'parent'
  | 'ancestors'
  | 'children'
  | 'descendants'
  | 'siblings'
  | 'relation'
  | 'leftParenthesis'
  | 'rightParenthesis'
  | 'bagOfTags'
  | 'open';

/** Where `x` or `j` takes a test. A number is one of the contexts of a WITH. */
export type Jump = 'mark' | 'attachTo' | 'target' | number;

export interface Position {
  readonly axis: Axis;
  readonly flags: TestFlag;
  readonly offset: number;
  /** Which sub-reading. */
  readonly part: number;
  readonly relation?: GrammarTag;
  readonly jump?: Jump;
}

export interface Test extends Position {
  /** Absent if the test has alternatives. */
  readonly target?: TagSet;
  /** The template that it names, or the tests joined by OR. Templates may refer to each other. */
  readonly alternatives: Test[];
  /** Whether its position takes the place of the alternatives' own. */
  readonly overrides: boolean;
  readonly barrier?: TagSet;
  readonly carefulBarrier?: TagSet;
  readonly link?: Test;
}

/** As CG-3 writes them in traces. */
export type RuleKind =
  | 'SELECT'
  | 'REMOVE'
  | 'IFF'
  | 'ADD'
  | 'MAP'
  | 'REPLACE'
  | 'SUBSTITUTE'
  | 'APPEND'
  | 'COPY'
  | 'UNMAP'
  | 'RESTORE'
  | 'PROTECT'
  | 'UNPROTECT'
  | 'DELIMIT'
  | 'JUMP'
  | 'SETVARIABLE'
  | 'REMVARIABLE'
  | 'SETPARENT'
  | 'SETCHILD'
  | `${'ADD' | 'SET' | 'REM'}RELATION${'' | 'S'}`
  | `${'MOVE' | 'ADDCOHORT'}-${'AFTER' | 'BEFORE'}`
  | 'SWITCH'
  | 'REMCOHORT'
  | 'SPLITCOHORT'
  | 'MERGECOHORTS'
  | 'COPYCOHORT'
  | 'REMPARENT'
  | 'SWITCHPARENT'
  | 'WITH';

/** In the order of their bits in a compiled grammar. */
export const RULE_OPTIONS = [
  ...['NEAREST', 'ALLOWLOOP', 'DELAYED', 'IMMEDIATE', 'LOOKDELETED', 'LOOKDELAYED', 'UNSAFE'],
  ...['SAFE', 'REMEMBERX', 'RESETX', 'KEEPORDER', 'VARYORDER', 'ENCL_INNER', 'ENCL_OUTER'],
  ...['ENCL_FINAL', 'ENCL_ANY', 'ALLOWCROSS', 'WITHCHILD', 'NOCHILD', 'ITERATE', 'NOITERATE'],
  ...['UNMAPLAST', 'REVERSE', 'SUB', 'OUTPUT', 'CAPTURE_UNIF', 'REPEAT', 'BEFORE', 'AFTER'],
  ...['IGNORED', 'LOOKIGNORED', 'NOMAPPED', 'NOPARENT', 'DETACH'],
] as const;

export type RuleOption = (typeof RULE_OPTIONS)[number];

/** Numbered sections count from 0. */
export type Section = number | 'before' | 'after' | 'null';

export interface Rule {
  readonly kind: RuleKind;
  readonly name: string;
  readonly place: Place;
  /** The name of its file, and its line in the source, which a compiled grammar keeps too. */
  readonly file: string;
  readonly line: number;
  readonly section: Section;
  readonly options: ReadonlySet<RuleOption>;
  /** Which sub-reading. */
  readonly part: number;
  readonly wordform?: GrammarTag;
  readonly target: TagSet;
  readonly tests: readonly Test[];
  /** The tags that it adds, or the names that it sets. */
  readonly tags?: TagSet;
  /** The tags that it takes away, the relations back, or the variable's value. */
  readonly otherTags?: TagSet;
  /** The children that go along with the target, or the tags that new ones go next to. */
  readonly anchor?: TagSet;
  readonly partnerChildren?: TagSet;
  /** The tests after TO, WITH and their like. The first leads to the other cohort. */
  readonly partnerTests: readonly Test[];
  /** The rules in the braces of a WITH. They are among the grammar's too, in the null section. */
  readonly inner?: readonly Rule[];
}

export interface Grammar {
  /** The name of its main file. */
  readonly file: string;
  readonly rules: Rule[];
  /** The index of the rule that each name leads to. */
  readonly anchors: Map<string, number>;
  /** What generated code calls the sets that have a name. */
  readonly setNames: Map<TagSet, string>;
  readonly staticSets: Map<string, TagSet>;
  readonly parentheses: [left: string, right: string][];
  readonly reopenedMappings: string[];
  delimiters?: TagSet;
  softDelimiters?: TagSet;
  textDelimiters?: TagSet;
  /** The flags that CMDARGS and CMDARGS-OVERRIDE give `vislcg3`. */
  defaultFlags: string;
  forcedFlags: string;
  mappingPrefix: string;
  firstPartIsMain: boolean;
  usesDependencies: boolean;
  usesRelations: boolean;
  isOrdered: boolean;
  attachesAddedCohorts: boolean;
}

export function emptyGrammar(file: string): Grammar {
  return {
    file,
    rules: [],
    anchors: new Map(),
    setNames: new Map(),
    staticSets: new Map(),
    parentheses: [],
    reopenedMappings: [],
    defaultFlags: '',
    forcedFlags: '',
    mappingPrefix: '@',
    firstPartIsMain: false,
    usesDependencies: false,
    usesRelations: false,
    isOrdered: false,
    attachesAddedCohorts: false,
  };
}

/** How deep sets may be built on sets, and tests linked or nested. */
export const DEEPEST_NESTING = 200;

export function operandsOf(set: TagSet): TagSet[] {
  if (set.kind === 'list') return [];
  return set.kind === 'formula' ? set.terms.map((term) => term.set) : [set.base];
}

/** Some sets, and all that they are built from. */
export function setsWithin(roots: Iterable<TagSet | undefined>): Set<TagSet> {
  const found = new Set([...roots].filter((set) => set !== undefined));
  for (const set of found) for (const operand of operandsOf(set)) found.add(operand);
  return found;
}

export function tagsWithin(roots: Iterable<TagSet | undefined>): GrammarTag[] {
  return [...setsWithin(roots)].flatMap((set) => (set.kind === 'list' ? set.entries.flat() : []));
}

/** Some tests, and all that they link to or call. */
export function testsWithin(roots: Iterable<Test>): Set<Test> {
  const found = new Set(roots);
  for (const { link, alternatives } of found) {
    if (link !== undefined) found.add(link);
    for (const alternative of alternatives) found.add(alternative);
  }
  return found;
}

export function testsOfRule(rule: Rule): Test[] {
  return [...testsWithin([...rule.tests, ...rule.partnerTests])];
}

export function setsOfTest({ target, barrier, carefulBarrier }: Test): TagSet[] {
  return [target, barrier, carefulBarrier].filter((set) => set !== undefined);
}

/** The sets that a rule names itself or in its tests. */
export function setsOfRule(rule: Rule): TagSet[] {
  const own = [rule.target, rule.tags, rule.otherTags, rule.anchor, rule.partnerChildren];
  return [...own.filter((set) => set !== undefined), ...testsOfRule(rule).flatMap(setsOfTest)];
}
