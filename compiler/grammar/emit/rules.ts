import { RuleFlag } from '../../../runtime/grammar/rules.js';
import { comment } from '../../codegen/quote.js';
import type { Test } from '../model.js';
import type { FlagSettings } from '../options.js';
import { actionCode } from './actions.js';
import type { ModuleParts } from './module.js';
import { PlainTests } from './plain-tests.js';
import type { PlannedRule } from './plan.js';
import { Probes } from './probes.js';
import type { SetIndex } from './sets.js';

function guarded(conditions: readonly string[], statement: string): string {
  return conditions.length === 0 ? statement : `if (${conditions.join(' && ')}) ${statement}`;
}

/** Declares a function for each rule. */
export class RuleEmitter {
  private readonly plain: PlainTests;
  private readonly probes: Probes;

  constructor(
    private readonly parts: ModuleParts,
    private readonly sets: SetIndex,
    private readonly settings: FlagSettings,
  ) {
    this.plain = new PlainTests(parts, sets, settings);
    this.probes = new Probes(parts, sets);
  }

  /** Returns the functions' names. */
  emit(rules: readonly PlannedRule[]): string[] {
    const names = rules.map((planned) => this.declare(planned));
    this.probes.finish();
    return names;
  }

  private declare(planned: PlannedRule): string {
    const { parts } = this;
    const { kind, name, file, line } = planned.rule;
    const prefix = kind.toLowerCase().replace('-', '_');
    const identifier = parts.identifiers.make(prefix, name || `${line}`);
    const body = this.bodyOf(planned);
    parts.declarations.push({
      comment: comment(`${file}:${line} ${kind}${name && `:${name}`}`),
      head: `function ${identifier}(at: ${parts.use('cohort', 'type Cohort')}, run: ${parts.use('run', 'type Run')}): void`,
      body,
    });
    return identifier;
  }

  /** Plain tests have no effects and are the same for all readings, so they go first, and once. */
  private bodyOf(planned: PlannedRule): string {
    const { parts, sets, settings } = this;
    const { rule, flags, ignoresContext } = planned;
    const isPlain = (test: Test): boolean =>
      this.plain.accepts(test, (flags & RuleFlag.Captures) !== 0);
    const form =
      rule.wordform && parts.call('context/plain', 'hasForm', 'at', sets.tagCode(rule.wordform));
    const formTests = form === undefined ? [] : [form];
    const plainTests = rule.tests.filter(isPlain).map((test) => this.plain.code(test));
    const otherTests = rule.tests
      .filter((test) => !isPlain(test))
      .map((test) => parts.call('context/probe', 'passes', 'run', this.probes.nameOf(test)));

    const isSimple = flags & RuleFlag.NeedsContrast && !settings.trace && !settings.noMagicReadings;
    if (isSimple && otherTests.length === 0) {
      const call = parts.call(
        'actions/narrow',
        rule.kind.toLowerCase(),
        'run',
        'at',
        sets.code(rule.target),
      );
      return guarded([...formTests, ...plainTests], `${call};`);
    }
    const action = `${actionCode(rule, parts, sets, this.probes)};`;
    if (!ignoresContext) {
      return guarded([...formTests, ...plainTests, this.matchCode(planned, otherTests)], action);
    }
    const match = this.matchCode(planned, [...plainTests, ...otherTests]);
    return form === undefined
      ? `${match};\n${action}`
      : `if (!${form}) return;\n${match};\n${action}`;
  }

  private matchCode({ rule }: PlannedRule, tests: readonly string[]): string {
    const values = ['run', 'at', this.sets.code(rule.target)];
    if (tests.length > 0 || rule.part !== 0) values.push(`() => ${tests.join(' && ') || 'true'}`);
    if (rule.part !== 0) values.push(`${rule.part}`);
    return this.parts.call('actions/target', 'matches', ...values);
  }
}
