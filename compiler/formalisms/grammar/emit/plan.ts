import { TestFlag } from '../../../../runtime/grammar/context/flags.js';
import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import { SetFlag } from '../../../../runtime/grammar/sets.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import {
  setsOfRule,
  setsOfTest,
  tagsWithin,
  testsOfRule,
  type Grammar,
  type Rule,
  type RuleOption,
} from '../model.js';
import type { GrammarOptions } from '../options.js';
import { canForget, forgettableSets, type Forgettable } from './forgetting.js';
import type { SetFlags } from './set-flags.js';

const FLAG_OF_OPTION: Readonly<Partial<Record<RuleOption, RuleFlag>>> = {
  REPEAT: RuleFlag.Repeats,
  ENCL_INNER: RuleFlag.InsideEnclosure,
  ENCL_OUTER: RuleFlag.OutsideEnclosure,
  ENCL_FINAL: RuleFlag.AfterEnclosures,
  REMEMBERX: RuleFlag.RemembersMark | RuleFlag.KeepsOrder,
  KEEPORDER: RuleFlag.KeepsOrder,
  UNSAFE: RuleFlag.Unsafe,
  UNMAPLAST: RuleFlag.UnmapsLast,
  DELAYED: RuleFlag.Delays,
  IGNORED: RuleFlag.Ignores,
  ALLOWLOOP: RuleFlag.AllowsLoop,
  ALLOWCROSS: RuleFlag.AllowsCrossing,
  REVERSE: RuleFlag.Reversed,
  OUTPUT: RuleFlag.Outputs,
  AFTER: RuleFlag.InsertsAfter,
  // CG-3 takes the number of the flag CAPTURE_UNIF for a mask, which has the bits of these three.
  NEAREST: RuleFlag.Nearest | RuleFlag.KeepsFailedBindings,
  IMMEDIATE: RuleFlag.KeepsFailedBindings,
  LOOKDELETED: RuleFlag.KeepsFailedBindings,
};

/** A rule that will run, and how. */
export interface PlannedRule {
  readonly rule: Rule;
  readonly stage: number;
  readonly flags: RuleFlag;
  /** It acts, or may act, even where its context fails. */
  readonly ignoresContext: boolean;
  /** A SELECT or REMOVE that treats all readings in its target alike. */
  readonly isUniform: boolean;
}

export interface Plan {
  readonly rules: readonly PlannedRule[];
  readonly sections: number;
  readonly forgettable: Forgettable;
  readonly keepsRemovedReadings: boolean;
}

/** Whether the context can tell the target's readings apart, or turns to another cohort. */
function looksBack(rule: Rule, types: ReadonlySet<TagType>): boolean {
  const flags = TestFlag.Active | TestFlag.Inactive | TestFlag.Attach;
  return types.has(TagType.SameBasic) || testsOfRule(rule).some((test) => test.flags & flags);
}

function flagsOf(rule: Rule, sets: SetFlags, unsafe: boolean, protects: boolean): RuleFlag {
  const { kind, options, part } = rule;
  const special = setsOfRule(rule).filter((set) => sets.of(set) & SetFlag.Special);
  const types = new Set(tagsWithin(special).map(({ pattern }) => pattern.type));
  const target = sets.of(rule.target);
  let flags = [...options].reduce((all, option) => all | (FLAG_OF_OPTION[option] ?? 0), 0);
  if (!options.has('NOITERATE')) flags |= RuleFlag.Iterates;
  if ((unsafe || kind === 'UNMAP') && !options.has('SAFE')) flags |= RuleFlag.Unsafe;
  if (kind === 'ADD' || kind === 'MAP' || kind === 'REPLACE') flags |= RuleFlag.SkipsMapped;
  if (kind === 'UNPROTECT') flags |= RuleFlag.SeesProtected;
  if (target & SetFlag.Special && part === 0) flags |= RuleFlag.SpecialTarget;
  const relations = testsOfRule(rule).map(({ relation }) => relation?.pattern.type);
  if (types.has(TagType.Varstring) || relations.includes(TagType.Varstring))
    flags |= RuleFlag.Captures;
  if ([rule.tags, rule.otherTags].some((set) => set && sets.of(set) & SetFlag.HoldsUnification)) {
    flags |= RuleFlag.Nearest | RuleFlag.KeepsFailedBindings;
  }
  const testSets = testsOfRule(rule).flatMap(setsOfTest);
  if (
    flags & RuleFlag.Captures ||
    testSets.some((set) => sets.of(set) & SetFlag.HoldsUnification)
  ) {
    flags |= RuleFlag.KeepsOrder;
  }
  if (protects && kind === 'SELECT') flags |= RuleFlag.OutlivesTarget;
  const removesSafely = (kind === 'REMOVE' || kind === 'IFF') && !(flags & RuleFlag.Unsafe);
  if (kind !== 'SELECT' && !removesSafely) return flags;
  const isUniform = !(target & SetFlag.Inexact) && !protects && !looksBack(rule, types);
  const needsContrast = kind !== 'IFF' && isUniform && !(flags & RuleFlag.Captures);
  return flags | RuleFlag.NeedsAmbiguity | (needsContrast ? RuleFlag.NeedsContrast : 0);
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
  const rules = grammar.rules.filter(options.isEnabled).flatMap((rule) => {
    const stage = stageOf(rule);
    if (stage === undefined) return [];
    let flags = flagsOf(rule, sets, options.unsafe === true, protects);
    const isUniform = (flags & RuleFlag.NeedsContrast) !== 0;
    // Its tests leave their traces even where the rule itself can do nothing.
    if (canForget(rule.tests, forgettable))
      flags = (flags | RuleFlag.TestsInTurn) & ~RuleFlag.NeedsContrast;
    const ignoresContext = rule.kind === 'IFF' || (flags & RuleFlag.OutlivesTarget) !== 0;
    return [{ rule, stage, flags, ignoresContext, isUniform }];
  });
  const keepsRemovedReadings = rules.some(
    ({ rule, flags }) =>
      rule.kind === 'RESTORE' ||
      flags & RuleFlag.Ignores ||
      testsOfRule(rule).some(
        (test) => test.flags & TestFlag.Discarded || test.axis === 'bagOfTags',
      ),
  );
  return { rules, sections: order.length, forgettable, keepsRemovedReadings };
}
