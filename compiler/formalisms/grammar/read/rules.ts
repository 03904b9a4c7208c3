import { TestFlag } from '../test-flags.js';
import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import { Operator } from '../model.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { lineOf, type Location } from '../../../core/source/source-file.js';
import { follows } from '../../../core/versions.js';
import { conflictingOptions, missingSemicolon, notATagList, overLimit } from '../diagnostics.js';
import {
  DEEPEST_NESTING,
  RULE_OPTIONS,
  tagsWithin,
  type GrammarTag,
  type Rule,
  type RuleKind,
  type RuleOption,
  type TagSet,
} from '../model.js';
import { parsePart } from './position.js';
import { StatementError, type Scanner } from './scanner.js';
import type { RuleOptions, Scope } from './scope.js';
import { readSet } from './sets.js';
import { TestReader } from './tests.js';

/** What stands in a rule between its flags and its target, and after its tests. */
interface Shape {
  readonly lists?: readonly ('tags' | 'otherTags')[];
  /** Whether BEFORE or AFTER may name the tags that the new ones go next to. */
  readonly isPlaced?: boolean;
  /** The words that lead to the tests for a second cohort. */
  readonly partner?: readonly string[];
  readonly iterates?: boolean;
}

const TAGS: Shape = { lists: ['tags'] };
const TWO_LISTS: Shape = { lists: ['tags', 'otherTags'] };
const LINKS: Shape = { partner: ['TO', 'FROM'] };
const ITERATES: Shape = { iterates: true };

const SHAPES = {
  SELECT: ITERATES,
  REMOVE: ITERATES,
  IFF: ITERATES,
  DELIMIT: ITERATES,
  REMCOHORT: ITERATES,
  ADD: { ...TAGS, isPlaced: true },
  MAP: { ...TAGS, isPlaced: true },
  COPY: { ...TAGS, isPlaced: true },
  SUBSTITUTE: { lists: ['otherTags', 'tags'], isPlaced: true },
  REPLACE: TAGS,
  APPEND: TAGS,
  NEW: TAGS,
  RESTORE: TAGS,
  JUMP: TAGS,
  ADDCOHORT: TAGS,
  SPLITCOHORT: TAGS,
  MERGECOHORTS: { ...TAGS, partner: ['WITH'] },
  SETVARIABLE: TWO_LISTS,
  REMVARIABLE: TAGS,
  UNMAP: {},
  PROTECT: {},
  UNPROTECT: {},
  COPYCOHORT: { ...TAGS, ...LINKS },
  WITH: {},
  REMPARENT: {},
  SWITCHPARENT: {},
  SETPARENT: LINKS,
  SETCHILD: LINKS,
  ADDRELATION: { ...TAGS, ...LINKS },
  SETRELATION: { ...TAGS, ...LINKS },
  REMRELATION: { ...TAGS, ...LINKS },
  ADDRELATIONS: { ...TWO_LISTS, ...LINKS },
  SETRELATIONS: { ...TWO_LISTS, ...LINKS },
  REMRELATIONS: { ...TWO_LISTS, ...LINKS },
  MOVE: { ...ITERATES, partner: ['AFTER', 'BEFORE'] },
  SWITCH: { ...ITERATES, partner: ['WITH'] },
} satisfies Record<string, Shape>;

export type RuleKeyword = keyof typeof SHAPES;
export const RULE_KEYWORDS = (Object.keys(SHAPES) as RuleKeyword[]).sort(
  (first, second) => second.length - first.length,
);

const EXCLUSIVE: readonly (readonly RuleOption[])[] = [
  ['NEAREST', 'ALLOWLOOP'],
  ['DELAYED', 'IMMEDIATE', 'IGNORED'],
  ['UNSAFE', 'SAFE'],
  ['UNMAPLAST', 'SAFE'],
  ['REMEMBERX', 'RESETX'],
  ['KEEPORDER', 'VARYORDER'],
  ['ENCL_INNER', 'ENCL_OUTER', 'ENCL_FINAL', 'ENCL_ANY'],
  ['WITHCHILD', 'NOCHILD'],
  ['ITERATE', 'NOITERATE'],
  ['BEFORE', 'AFTER'],
];

function rivalOf(option: RuleOption, options: ReadonlySet<RuleOption>): RuleOption | undefined {
  const rivals = EXCLUSIVE.filter((group) => group.includes(option)).flat();
  return rivals.find((rival) => rival !== option && options.has(rival));
}

export function readRuleOptions(scanner: Scanner): RuleOptions {
  const found: RuleOptions = { options: new Set(), part: 0 };
  for (;;) {
    const { place } = scanner;
    if (scanner.accept('SUB:')) {
      // CG-3 passes over whatever follows the number, as in `SUB:1:name`.
      found.part =
        parsePart(scanner.peekWord('(').replace(/(?<=[\d*])[^\d*].*/s, '')) ??
        scanner.fail('a number or "*"');
      scanner.word('a number', '(');
      continue;
    }
    const word = scanner.peekWord('(').toUpperCase();
    const option = RULE_OPTIONS.find((each) => each === word && each !== 'SUB');
    if (option === undefined) return found;
    const rival = rivalOf(option, found.options);
    if (rival !== undefined) throw new StatementError(conflictingOptions(place, rival, option));
    scanner.accept(option);
    found.options.add(option);
  }
}

function readOptionsInSection(scanner: Scanner, scope: Scope, keyword: RuleKeyword): RuleOptions {
  const { place } = scanner;
  const { options, part } = readRuleOptions(scanner);
  for (const option of scope.sectionOptions.options) {
    if (rivalOf(option, options) === undefined) options.add(option);
  }
  const shape: Shape = SHAPES[keyword];
  if (part === ALL_PARTS && (shape.isPlaced || keyword === 'REPLACE' || keyword === 'COPYCOHORT')) {
    throw new StatementError(conflictingOptions(place, keyword, 'SUB:*'));
  }
  if (options.has('UNMAPLAST')) options.add('UNSAFE');
  if (!shape.iterates && !options.has('ITERATE')) options.add('NOITERATE');
  if (keyword === 'UNMAP' && !options.has('UNSAFE')) options.add('SAFE');
  if (keyword === 'WITH') options.add('KEEPORDER');
  if (keyword === 'SETPARENT' && scope.options.has('safe-setparent') && !options.has('UNSAFE')) {
    options.add('SAFE');
  }
  return { options, part: part || scope.sectionOptions.part };
}

function isTagList(set: TagSet): boolean {
  if (set.kind === 'list') {
    return !tagsWithin([set]).some(({ pattern: { type } }) => type === TagType.FailFast);
  }
  if (set.kind !== 'formula' || set.terms.some((term) => term.set.kind.startsWith('unified'))) {
    return true;
  }
  return set.terms.every((term) => term.operator === Operator.Or);
}

function readTagList(scanner: Scanner, scope: Scope): TagSet {
  const { place } = scanner;
  const set = readSet(scanner, scope, true);
  if (!isTagList(set)) scope.context.report(notATagList(place));
  return set;
}

function readChildren(scanner: Scanner, scope: Scope): TagSet | undefined {
  if (scanner.acceptWord('NOCHILD') || !scanner.acceptWord('WITHCHILD')) return undefined;
  scope.grammar.usesDependencies = true;
  return readSet(scanner, scope);
}

function readSide(scanner: Scanner, options: Set<RuleOption>): void {
  for (const side of ['AFTER', 'BEFORE'] as const) if (scanner.acceptWord(side)) options.add(side);
}

type Operands = Partial<Record<'tags' | 'otherTags' | 'anchor', TagSet>> & { side?: string };

/** All that stands between a rule's flags and its target. */
function readOperands(
  scanner: Scanner,
  scope: Scope,
  keyword: RuleKeyword,
  options: Set<RuleOption>,
): Operands {
  const shape: Shape = SHAPES[keyword];
  const operands: Operands = {};
  if (options.has('WITHCHILD')) {
    scope.grammar.usesDependencies = true;
    operands.anchor = readSet(scanner, scope);
  }
  for (const list of shape.lists ?? []) operands[list] = readTagList(scanner, scope);
  if (keyword.startsWith('COPY') && scanner.acceptWord('EXCEPT')) {
    operands.otherTags = readTagList(scanner, scope);
  }
  if (keyword === 'ADDCOHORT') operands.side = scanner.expectOneOf('AFTER', 'BEFORE');
  if (keyword === 'COPYCOHORT') readSide(scanner, options);
  if (shape.isPlaced) {
    readSide(scanner, options);
    if (options.has('AFTER') || options.has('BEFORE')) operands.anchor = readSet(scanner, scope);
  }
  scanner.acceptWord('TARGET');
  operands.anchor = readChildren(scanner, scope) ?? operands.anchor;
  return operands;
}

function lookFlags(options: ReadonlySet<RuleOption>): TestFlag {
  return (
    (options.has('LOOKDELETED') ? TestFlag.Deleted : 0) |
    (options.has('LOOKDELAYED') ? TestFlag.Delayed : 0) |
    (options.has('LOOKIGNORED') ? TestFlag.Ignored : 0)
  );
}

function kindOf(keyword: RuleKeyword, side: string | undefined): RuleKind {
  if (keyword === 'MOVE' || keyword === 'ADDCOHORT') {
    return side === 'AFTER' ? `${keyword}-AFTER` : `${keyword}-BEFORE`;
  }
  return keyword === 'NEW' ? 'APPEND' : keyword;
}

/** The rules in braces join the grammar before their WITH, in the section that never runs. */
function readInnerRules(scanner: Scanner, scope: Scope): Rule[] {
  if (scope.depth >= DEEPEST_NESTING) {
    throw new StatementError(overLimit(scanner.place, 'the nesting of WITH', DEEPEST_NESTING));
  }
  scanner.expectOneOf('{');
  const rules: Rule[] = [];
  scope.depth++;
  try {
    while (!scanner.accept('}')) {
      const wordform = scanner.next === '"' ? scope.readTag(scanner, '') : undefined;
      const { place } = scanner;
      const keyword = scanner.acceptOneOf(RULE_KEYWORDS) ?? scanner.fail('a rule or "}"');
      rules.push({ ...readRule(scanner, scope, keyword, place, wordform), section: 'null' });
      if (!scope.readsOnlySets) scope.grammar.rules.push(...rules.slice(-1));
    }
  } finally {
    scope.depth--;
  }
  return rules;
}

/** Reads what follows a rule's keyword, which stands at `place`. */
export function readRule(
  scanner: Scanner,
  scope: Scope,
  keyword: RuleKeyword,
  place: Location,
  wordform: GrammarTag | undefined,
): Rule {
  const { partner }: Shape = SHAPES[keyword];
  const name = scanner.accept(':') ? (scanner.match(/(?:\\.|[^\s;(#\0])*/y)?.[0] ?? '') : '';
  const { options, part } = readOptionsInSection(scanner, scope, keyword);
  const { side, ...lists } = readOperands(scanner, scope, keyword, options);
  const target = readSet(scanner, scope);
  scanner.accept('IF');
  const reader = new TestReader(scanner, scope, lookFlags(options));
  const tests = reader.readAll();

  const direction = partner && scanner.expectOneOf(...partner);
  if (direction === 'FROM') options.add('REVERSE');
  if (keyword === 'COPYCOHORT' && direction === 'TO') readSide(scanner, options);
  const hasBranch = keyword === 'MOVE' || keyword === 'COPYCOHORT';
  const partnerChildren = hasBranch ? readChildren(scanner, scope) : undefined;
  if (partner && scanner.next !== '(') scanner.fail('a test for the other cohort');
  const partnerTests = reader.readAll();
  const inner = keyword === 'WITH' ? readInnerRules(scanner, scope) : undefined;
  const startsAtMark = [...tests, ...partnerTests].some(({ jump }) => jump === 'mark');
  if (startsAtMark && (follows(scope.context, 'cg-leading-mark') || scope.depth > 0))
    options.add('REMEMBERX');
  if (!scanner.accept(';')) scope.context.report(missingSemicolon(place));

  scope.grammar.usesDependencies ||= /^(SETPARENT|SETCHILD|SPLIT|MERGE)/.test(keyword);
  scope.grammar.usesRelations ||=
    keyword.includes('RELATION') ||
    (keyword === 'MERGECOHORTS' && follows(scope.context, 'cg-merge-relations'));
  return {
    kind: kindOf(keyword, side ?? direction),
    name,
    place,
    file: place.source.name,
    line: lineOf(place),
    section: scope.section,
    options,
    part,
    wordform,
    target,
    tests,
    ...lists,
    partnerChildren,
    partnerTests,
    inner,
  };
}
