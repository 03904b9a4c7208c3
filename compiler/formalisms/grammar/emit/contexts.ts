// Compiles the lists of tests that a rule has: its own context, and those for a second cohort.

import { RuleFlag } from '../../../../runtime/grammar/rules.js';
import type { Test } from '../model.js';
import type { Emission } from './emission.js';
import { allOf } from './module.js';
import type { PlannedRule } from './plan.js';
import { TestCompiler } from './tests.js';
import { needsSearch, needsTrial } from './traits.js';

/** A rule's context, as conditions over `from` and `run`. */
export interface Context {
  /** Those that are the same for all readings, and so can go first, and once. */
  readonly early: readonly string[];
  readonly late: readonly string[];
}

export class ContextCompiler {
  private readonly tests: TestCompiler;

  constructor(private readonly emission: Emission) {
    this.tests = new TestCompiler(emission);
  }

  context(planned: PlannedRule): Context {
    const { emission } = this;
    const { parts } = emission;
    const { rule, flags, captures } = planned;
    if (rule.kind === 'WITH') {
      const noted = (test: Test): string[] => [
        this.condition(test, planned, true),
        parts.call('actions/with', 'noteContext', 'run'),
      ];
      return { early: [], late: rule.tests.flatMap(noted) };
    }
    const codes = rule.tests.map((test) => this.condition(test, planned));
    const isLate = rule.tests.map((test) => needsTrial(test, emission, captures));
    if (flags & RuleFlag.TestsInTurn && codes.length > 1) {
      const names = codes.map((code) => this.named('test', code));
      const code = parts.call(
        'tests/order',
        'inTurn',
        'from',
        'run',
        parts.constant('tests', `[${names.join(', ')}]`),
      );
      return isLate.includes(true) ? { early: [], late: [code] } : { early: [code], late: [] };
    }
    return {
      early: codes.filter((_, index) => !isLate[index]),
      late: codes.filter((_, index) => isLate[index]),
    };
  }

  /** The name of a function that tests some conditions. */
  named(prefix: string, ...conditions: string[]): string {
    return this.emission.parts.helper(this.tests.kind(prefix), [`return ${allOf(...conditions)};`]);
  }

  /** The name of a function that runs a test for the cohort at which it ends. */
  leader(test: Test, planned: PlannedRule): string {
    // It finds the mark where the rule's last test has left it.
    const { kind, tests } = planned.rule;
    const keepsMark =
      kind !== 'MERGECOHORTS' && tests.slice(-1).every((last) => needsSearch(last, this.emission));
    return this.named('partner', this.condition(test, planned, true, keepsMark));
  }

  /** The name of the constant that says how a rule finds its second cohort. */
  partner(planned: PlannedRule, looksOn: boolean, isReversed: boolean): string {
    const { parts } = this.emission;
    const [first, ...conditions] = planned.rule.partnerTests;
    const fields = [`leads: ${this.leader(first, planned)}`];
    if (looksOn && !planned.isNearest) {
      fields.push(
        `leadsOn: ${this.leader({ ...first, offset: Math.sign(first.offset) }, planned)}`,
      );
    }
    if (conditions.length > 0) {
      fields.push(
        `suits: ${this.named('suits', ...conditions.map((test) => this.condition(test, planned)))}`,
      );
    }
    if (isReversed) fields.push('isReversed: true');
    return parts.constant('other', `{ ${fields.join(', ')} }`, parts.type('Partner'));
  }

  private condition(
    test: Test,
    { rule, captures }: PlannedRule,
    tracksEnd = false,
    keepsMark = false,
  ): string {
    const start = keepsMark || rule.options.has('REMEMBERX') ? 'run.start()' : 'run.start(from)';
    const isFresh = tracksEnd || needsSearch(test, this.emission);
    return allOf(isFresh && start, this.tests.condition(test, captures, tracksEnd));
  }
}
