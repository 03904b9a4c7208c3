import { TestFlag } from '../test-flags.js';
import { INNER_STAGE, RuleFlag } from '../../../../runtime/grammar/rules.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import {
  setsOfRule,
  setsOfTest,
  tagsWithin,
  testsOfRule,
  type Grammar,
  type GrammarTag,
  type Rule,
  type RuleOption,
  type TagSet,
} from '../model.js';
import type { GrammarOptions } from '../options.js';
import {
  canForget,
  forgettableSets,
  missableSets,
  undermineThemselves,
  type Forgettable,
} from './forgetting.js';
import { SetFlag, type SetFlags } from './set-flags.js';

/** CG-3 takes the number of the flag CAPTURE_UNIF for a mask, which has the bits of these three. */
const KEEP_FAILED_BINDINGS: readonly RuleOption[] = ['NEAREST', 'IMMEDIATE', 'LOOKDELETED'];

/** With these, a SELECT or REMOVE needs more than the bits of its target. */
const PARTICULAR: readonly RuleOption[] = ['DELAYED', 'IGNORED', 'NOMAPPED'];

/** A rule that will run, and how. */
export interface PlannedRule {
  readonly rule: Rule;
  readonly stage: number;
  readonly flags: RuleFlag;
  /** It acts, or may act, even where its context fails. */
  readonly ignoresContext: boolean;
  /** A SELECT or REMOVE that treats all readings in its target alike. */
  readonly isUniform: boolean;
  /** A SELECT or REMOVE that needs no more of its cohort's readings than their signatures. */
  readonly usesSketches: boolean;
  /** It has varstrings, which need what regular expressions capture. */
  readonly captures: boolean;
  readonly isUnsafe: boolean;
  readonly isNearest: boolean;
  readonly keepsFailedBindings: boolean;
  /** It stands in the braces of a WITH. */
  readonly isInner: boolean;
  /** CG-3 disregards the wordform of an inner rule, where cg-comp may even have put the word WITH. */
  readonly wordform: GrammarTag | undefined;
}

export interface Plan {
  readonly rules: readonly PlannedRule[];
  readonly sections: number;
  readonly forgettable: Forgettable;
  readonly missable: ReadonlySet<TagSet>;
  readonly protects: boolean;
  readonly keepsRemovedReadings: boolean;
  readonly keepsHistory: boolean;
}

/** Whether the context can tell the target's readings apart, or turns to another cohort. */
function looksBack(rule: Rule, types: ReadonlySet<TagType>): boolean {
  const flags = TestFlag.Active | TestFlag.Inactive | TestFlag.Attach;
  return types.has(TagType.SameBasic) || testsOfRule(rule).some((test) => test.flags & flags);
}

/** What planning one rule needs to know of the others, and of the command. */
interface Surroundings extends Pick<Plan, 'forgettable' | 'protects'> {
  readonly sets: SetFlags;
  readonly options: GrammarOptions;
}

function specialTypes(rule: Rule, sets: SetFlags): ReadonlySet<TagType> {
  const special = setsOfRule(rule).filter((set) => sets.of(set) & SetFlag.Special);
  const tags = [
    ...tagsWithin(special),
    ...testsOfRule(rule).flatMap((test) => test.relation ?? []),
  ];
  return new Set(tags.map(({ pattern }) => pattern.type));
}

function planRule(rule: Rule, stage: number, around: Surroundings): PlannedRule {
  const { sets, protects, forgettable } = around;
  const { habits, settings } = around.options;
  const { kind, options, part, tests } = rule;
  const types = specialTypes(rule, sets);
  const target = sets.of(rule.target);
  const unifies = (set: TagSet | undefined): boolean =>
    !!set && (sets.of(set) & SetFlag.HoldsUnification) !== 0;
  const captures = types.has(TagType.Varstring);
  const isInner = stage === INNER_STAGE;
  const isUnsafe =
    options.has('UNSAFE') || (!options.has('SAFE') && (habits.unsafe === true || kind === 'UNMAP'));
  const addsBindings = !settings.isCg15 && [rule.tags, rule.otherTags].some(unifies);
  const needsAmbiguity = kind === 'SELECT' || ((kind === 'REMOVE' || kind === 'IFF') && !isUnsafe);
  const onlyNarrows =
    needsAmbiguity &&
    kind !== 'IFF' &&
    !protects &&
    !looksBack(rule, types) &&
    !options.has('NOMAPPED');
  const needsContrast = onlyNarrows && !(target & SetFlag.Inexact) && !captures;
  // Its tests leave their traces even where the rule itself can do nothing.
  const leavesTraces = canForget(tests, forgettable);
  const keepsOrder =
    tests.length < 2 ||
    kind === 'WITH' ||
    options.has('KEEPORDER') ||
    options.has('REMEMBERX') ||
    captures ||
    testsOfRule(rule).flatMap(setsOfTest).some(unifies);
  const outlivesTarget = protects && kind === 'SELECT';
  const flags =
    (options.has('NOITERATE') || isInner ? 0 : RuleFlag.Iterates) |
    (options.has('REPEAT') ? RuleFlag.Repeats : 0) |
    (target & SetFlag.Special && part === 0 ? RuleFlag.SpecialTarget : 0) |
    (keepsOrder ? RuleFlag.KeepsOrder : 0) |
    (outlivesTarget ? RuleFlag.OutlivesTarget : 0) |
    (needsAmbiguity ? RuleFlag.NeedsAmbiguity : 0) |
    (leavesTraces ? RuleFlag.TestsInTurn : needsContrast ? RuleFlag.NeedsContrast : 0);
  const isParticular =
    habits.noMagicReadings ||
    PARTICULAR.some((option) => options.has(option)) ||
    (settings.isCg15 && leavesTraces && undermineThemselves(tests, forgettable));
  return {
    ...{ rule, stage, flags, captures, isUnsafe, isInner },
    ignoresContext: kind === 'IFF' || outlivesTarget,
    wordform: isInner ? undefined : rule.wordform,
    isUniform: needsContrast && !isParticular,
    usesSketches:
      onlyNarrows &&
      !isParticular &&
      !isInner &&
      part === 0 &&
      !settings.trace &&
      !options.has('UNMAPLAST') &&
      !types.has(TagType.NamedSet) &&
      sets.isBySignature(rule.target, captures),
    isNearest: addsBindings || options.has('NEAREST'),
    keepsFailedBindings: addsBindings || KEEP_FAILED_BINDINGS.some((option) => options.has(option)),
  };
}

/** Chooses the rules that run, and the stage at which each joins in. */
export function planRules(grammar: Grammar, options: GrammarOptions, sets: SetFlags): Plan {
  const count = grammar.rules.reduce(
    (most, { section }) => (typeof section === 'number' ? Math.max(most, section + 1) : most),
    0,
  );
  const order = options.sections ?? Array.from({ length: count }, (_, index) => index + 1);
  const stageOf = ({ section }: Rule): number | undefined => {
    if (typeof section === 'number') return order.indexOf(section + 1) + 1 || undefined;
    return { before: 0, after: order.length + 1, null: undefined }[section];
  };
  const protects = grammar.rules.some(({ kind }) => kind === 'PROTECT');
  const forgettable = forgettableSets(grammar.rules, sets);
  const inner = new Set(grammar.rules.flatMap((rule) => rule.inner ?? []));
  const rules = grammar.rules.filter(options.isEnabled).flatMap((rule) => {
    const stage = inner.has(rule) ? INNER_STAGE : stageOf(rule);
    return stage === undefined
      ? []
      : [planRule(rule, stage, { sets, options, protects, forgettable })];
  });
  const tests = rules.flatMap(({ rule }) => testsOfRule(rule));
  const usesBag = tests.some(({ axis }) => axis === 'bagOfTags');
  return {
    ...{ rules, forgettable, protects },
    sections: order.length,
    missable: options.settings.isCg15 ? new Set() : missableSets(grammar.rules, sets),
    keepsRemovedReadings:
      usesBag ||
      tests.some(({ flags }) => flags & TestFlag.Discarded) ||
      rules.some(({ rule }) => rule.kind === 'RESTORE' || rule.options.has('IGNORED')),
    keepsHistory:
      usesBag || rules.some(({ rule }) => specialTypes(rule, sets).has(TagType.LocalVariable)),
  };
}
