import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import { comment } from '../../../core/codegen/quote.js';
import type { Test } from '../model.js';
import type { FlagSettings } from '../options.js';
import { actionCode } from './actions.js';
import type { Forgettable } from './forgetting.js';
import type { ModuleParts } from './module.js';
import { PlainTests } from './plain-tests.js';
import type { PlannedRule } from './plan.js';
import { Probes } from './probes.js';
import type { SetIndex } from './sets.js';

interface TestCode {
  readonly isPlain: boolean;
  readonly code: string;
}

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
    forgettable: Forgettable,
  ) {
    this.plain = new PlainTests(parts, sets, settings, forgettable);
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

  private bodyOf(planned: PlannedRule): string {
    const { parts, sets, settings } = this;
    const { rule, flags, ignoresContext, isUniform } = planned;
    const form =
      rule.wordform && parts.call('context/plain', 'hasForm', 'at', sets.tagCode(rule.wordform));
    const tests = rule.tests.map((test) => this.testCode(test, flags));
    const isSimple =
      isUniform &&
      !settings.trace &&
      !settings.noMagicReadings &&
      tests.every(({ isPlain }) => isPlain);
    // Plain tests are the same for all readings, so they go first, and once, if the order is free.
    let early = tests.filter(({ isPlain }) => isPlain).map(({ code }) => code);
    let late = tests.filter(({ isPlain }) => !isPlain).map(({ code }) => code);
    if (flags & RuleFlag.TestsInTurn) [early, late] = [[], [this.inTurnCode(tests)]];
    const formTests = form === undefined ? [] : [form];
    if (isSimple) {
      const call = parts.call(
        'actions/narrow',
        rule.kind.toLowerCase(),
        'run',
        'at',
        sets.code(sets.view(rule.target, rule.part)),
      );
      return guarded([...formTests, ...early, ...late], `${call};`);
    }
    const action = `${actionCode(rule, parts, sets, this.probes)};`;
    if (!ignoresContext)
      return guarded([...formTests, ...early, this.matchCode(planned, late)], action);
    const statements = [`${this.matchCode(planned, [...early, ...late])};`, action];
    return [...formTests.map((test) => `if (!${test}) return;`), ...statements].join('\n');
  }

  private testCode(test: Test, flags: RuleFlag): TestCode {
    const isPlain = this.plain.accepts(test, (flags & RuleFlag.Captures) !== 0);
    const code = isPlain
      ? this.plain.code(test)
      : this.parts.call('context/probe', 'passes', 'run', this.probes.nameOf(test));
    return { isPlain, code };
  }

  private inTurnCode(tests: readonly TestCode[]): string {
    const { parts } = this;
    const names = tests.map(({ isPlain, code }) =>
      parts.predicate(isPlain ? 'at: Cohort' : '_at: Cohort, run: Run', code),
    );
    const list = parts.identifiers.make('tests', 'in turn');
    parts.declarations.push({ head: `const ${list} = [${names.join(', ')}];` });
    return parts.call('context/in-turn', 'inTurn', 'run', 'at', list);
  }

  private matchCode({ rule }: PlannedRule, tests: readonly string[]): string {
    const values = ['run', 'at', this.sets.code(rule.target)];
    if (tests.length > 0 || rule.part !== 0) values.push(`() => ${tests.join(' && ') || 'true'}`);
    if (rule.part !== 0) values.push(`${rule.part}`);
    return this.parts.call('actions/target', 'matches', ...values);
  }
}
