import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import { TagType } from '../../../../runtime/grammar/tags/pattern.js';
import { testsWithin, type Rule, type RuleKind } from '../model.js';
import { TestFlag } from '../test-flags.js';
import { ActionCompiler } from './actions.js';
import { ContextCompiler } from './contexts.js';
import type { Emission } from './emission.js';
import { allOf, guarded, type Statement } from './module.js';
import type { PlannedRule } from './plan.js';
import { SetFlag } from './set-flags.js';

const TARGET = 'actions/target';

const SKIPS_MAPPED: readonly RuleKind[] = ['ADD', 'MAP', 'REPLACE'];
const EDITS_READINGS: readonly RuleKind[] = [...SKIPS_MAPPED, 'SUBSTITUTE', 'COPY'];

/** What a rule asks of its cohort as a whole. */
export function conditionsOf(
  { rule, isUnsafe, wordform }: PlannedRule,
  emission: Emission,
): (string | false)[] {
  const { parts, sets, grammar, plan, isCg15 } = emission;
  const { kind, options, target } = rule;
  const isEnclosed = (): string => parts.call('enclosures', 'isEnclosed', 'run', 'from');
  const keepsParent = isCg15 && kind === 'SETPARENT' && options.has('SAFE');
  return [
    grammar.parentheses.length > 0 &&
      `run.engine.isAfterEnclosures !== ${!options.has('ENCL_FINAL')}`,
    options.has('ENCL_INNER') && isEnclosed(),
    options.has('ENCL_OUTER') && `!${isEnclosed()}`,
    wordform !== undefined && parts.call('tests/line', 'hasForm', 'from', sets.tagCode(wordform)),
    (keepsParent || options.has('NOPARENT')) && 'from.extras.parent === undefined',
    kind === 'UNMAP' && !isUnsafe && 'from.word.readings.length === 1',
    plan.missable.has(target) && `!from.extras.missed.includes(${sets.code(target)})`,
  ];
}

/** Declares a function for each rule. */
export class RuleEmitter {
  private readonly contexts: ContextCompiler;
  private readonly actions: ActionCompiler;
  private readonly ids: ReadonlyMap<Rule, number>;

  constructor(private readonly emission: Emission) {
    this.contexts = new ContextCompiler(emission);
    this.actions = new ActionCompiler(emission, this.contexts);
    this.ids = new Map(emission.plan.rules.map(({ rule }, id) => [rule, id]));
  }

  /** Returns the function's name. */
  declare(planned: PlannedRule): string {
    const { parts } = this.emission;
    const { kind, name, file, line } = planned.rule;
    const prefix = kind.toLowerCase().replace('-', '_');
    const description = `${file}:${line} ${kind}${name && `:${name}`}`;
    parts.origin = { hint: name || `${line}`, description };
    const identifier = parts.identifiers.make(prefix, parts.origin.hint);
    const parameters = [`from: ${parts.type('Cohort')}`, `run: ${parts.type('Run')}`];
    parts.define(
      identifier,
      { prefix, parameters, result: 'void' },
      this.bodyOf(planned),
      description,
    );
    return identifier;
  }

  private bodyOf(planned: PlannedRule): Statement[] {
    const { parts, sets, options } = this.emission;
    const { rule, isUniform, ignoresContext } = planned;
    const conditions = conditionsOf(planned, this.emission);
    const { early, late } = this.contexts.context(planned);
    if (isUniform && late.length === 0 && !options.settings.trace) {
      const target = sets.code(sets.view(rule.target, rule.part));
      const narrow = parts.call('actions/narrow', rule.kind.toLowerCase(), 'run', 'from', target);
      return guarded(allOf(...conditions, ...early), `${narrow};`);
    }
    // The context cannot go first where it leaves traces, or where the target decides on its own.
    const isInexact = sets.flags.of(rule.target) & SetFlag.Inexact;
    const waits = ignoresContext || isInexact || planned.flags & RuleFlag.TestsInTurn;
    const [isTarget, context] = this.trialCode(planned, waits ? [...early, ...late] : late);
    const statements = planned.usesSketches
      ? this.narrowingOf(planned, isTarget, context)
      : [
          `const matches = ${this.matchCode(planned, isTarget, context)};`,
          ...this.actionOf(planned),
        ];
    return guarded(allOf(...conditions, ...(waits ? [] : early)), ...statements);
  }

  /** The functions that try one reading: against the target, and then in its context. */
  private trialCode(
    planned: PlannedRule,
    tests: readonly string[],
  ): [isTarget: string, context: string | undefined] {
    const { parts, sets, members, plan, options, isCg15 } = this.emission;
    const { rule, captures, keepsFailedBindings } = planned;
    const isTarget = members.member(
      rule.target,
      captures,
      (SKIPS_MAPPED.includes(rule.kind) || rule.options.has('NOMAPPED')) && '!reading.isMapped',
      options.habits.noMagicReadings === true && '!reading.isMagic',
      plan.protects && rule.kind !== 'UNPROTECT' && '!reading.isProtected',
    );
    const flags = sets.flags.of(rule.target);
    const keeps = keepsFailedBindings
      ? [parts.call('tests/readings', 'keepFailedBindings', 'run')]
      : [];
    let context =
      tests.length + keeps.length > 0
        ? this.contexts.named('context', ...keeps, ...tests)
        : undefined;
    if (context !== undefined && !isCg15 && !(flags & SetFlag.Special)) {
      context = parts.call(TARGET, 'shared', context);
    }
    return [isTarget, context];
  }

  private narrowingOf({ rule }: PlannedRule, isTarget: string, context?: string): Statement[] {
    const values = ['run', 'from', rule.kind === 'SELECT', isTarget, context];
    return [`${this.emission.parts.call('actions/narrow', 'narrowSketches', ...values)};`];
  }

  private matchCode(planned: PlannedRule, isTarget: string, context: string | undefined): string {
    const { parts, sets } = this.emission;
    const { rule } = planned;
    const flags = sets.flags.of(rule.target);
    const matches = parts.call(
      TARGET,
      'matching',
      'run',
      'from',
      isTarget,
      context,
      rule.part || undefined,
    );
    const retires = flags & SetFlag.Inexact && rule.part === 0 && !planned.isInner;
    return retires ? parts.call(TARGET, 'retiring', 'run', matches) : matches;
  }

  private actionOf(planned: PlannedRule): Statement[] {
    const { parts, isCg15 } = this.emission;
    const { rule, ignoresContext, isUnsafe } = planned;
    const act = (matches: string): Statement[] =>
      rule.kind === 'WITH'
        ? this.innerRules(rule, matches)
        : [`${this.actions.code(planned, matches)};`];
    const condition = !ignoresContext && 'matches.first >= 0';
    if (![...testsWithin(rule.tests)].some(({ flags }) => flags & TestFlag.Attach)) {
      return guarded(allOf(condition), ...act('matches'));
    }
    if (isCg15 && EDITS_READINGS.includes(rule.kind)) {
      return [
        {
          head: `for (const each of ${parts.call(TARGET, 'attachments', 'matches')})`,
          body: act('each'),
        },
      ];
    }
    // A rule refuses on account of its own target, before it turns to the cohort that `A` chose.
    const mayRefuse = rule.kind === 'SELECT' || (rule.kind === 'REMOVE' && !isUnsafe);
    const accepts = mayRefuse && `!${parts.call(TARGET, 'leavesNone', 'matches')}`;
    return guarded(allOf(condition, accepts), ...act(parts.call(TARGET, 'attachment', 'matches')));
  }

  private innerRules({ inner = [] }: Rule, matches: string): Statement[] {
    const { parts } = this.emission;
    const body = inner.flatMap((rule) => {
      const id = this.ids.get(rule);
      const named =
        rule.target.kind === 'list' ? rule.target.entries.map(([{ pattern }]) => pattern) : [];
      const numbers = named
        .filter(({ type }) => type === TagType.Context)
        .map(({ text }) => text[2]);
      const cohorts =
        numbers.length > 0
          ? parts.call('actions/with', 'andContexts', 'run', 'subject', ...numbers)
          : '[subject]';
      return id === undefined ? [] : [`run.engine.runInner(${id}, ${cohorts});`];
    });
    return [
      { head: 'const body = (subject: Cohort): void =>', body },
      `${parts.call('actions/with', 'runWith', 'run', matches, 'body')};`,
    ];
  }
}
