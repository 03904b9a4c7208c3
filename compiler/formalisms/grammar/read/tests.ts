import { TestFlag } from '../test-flags.js';
import {
  conflictingOptions,
  forbiddenByOption,
  idleBarrier,
  invalidPosition,
  overLimit,
} from '../diagnostics.js';
import { DEEPEST_NESTING, type Position, type TagSet, type Test } from '../model.js';
import { readPosition } from './position.js';
import { StatementError, type Scanner } from './scanner.js';
import type { Scope } from './scope.js';
import { readSet } from './sets.js';

const PREFIXES = [
  ['NEGATE', TestFlag.Negate],
  ['ALL', TestFlag.AllOf],
  ['NONE', TestFlag.NoneOf],
  ['NOT', TestFlag.Not],
] as const;

const HERE: Position = { axis: 'text', flags: TestFlag.None, offset: 0, part: 0 };
const CAN_MEET_BARRIER = TestFlag.Scan | TestFlag.Deep | TestFlag.Lineage | TestFlag.Self;

/** Reads the tests of one rule or template. */
export class TestReader {
  private depth = 0;

  /** @param ruleFlags What the rule's flags, such as LOOKDELETED, add to each test. */
  constructor(
    private readonly scanner: Scanner,
    private readonly scope: Scope,
    private readonly ruleFlags: TestFlag,
    private readonly isTemplate = false,
  ) {}

  /** Any number of tests, each in parentheses. */
  readAll(): Test[] {
    const tests: Test[] = [];
    while (this.scanner.accept('(')) {
      const test = this.read();
      this.scanner.expectOneOf(')');
      const negates = this.scope.notNegates && test.flags & TestFlag.Not;
      tests.push(
        negates ? { ...test, flags: (test.flags & ~TestFlag.Not) | TestFlag.Negate } : test,
      );
    }
    return tests;
  }

  read(): Test {
    const { scanner } = this;
    const { place } = scanner;
    this.descend();
    let flags = this.ruleFlags;
    for (const [word, flag] of PREFIXES) if (scanner.accept(word)) flags |= flag;
    if (flags & TestFlag.AllOf && flags & TestFlag.NoneOf) {
      throw new StatementError(conflictingOptions(place, 'ALL', 'NONE'));
    }
    let test: Test;
    if (scanner.next === '(') test = this.readAlternatives(flags);
    else if (scanner.accept('[')) test = this.readSequence(flags);
    else test = this.readPositioned(flags);
    if (flags & TestFlag.NoneOf && test.link && !(test.link.flags & TestFlag.Jumps)) {
      throw new StatementError(invalidPosition(place, 'NONE', 'it leaves no cohort to LINK from'));
    }
    this.depth--;
    return test;
  }

  private descend(): void {
    if (++this.depth <= DEEPEST_NESTING) return;
    const { place } = this.scanner;
    throw new StatementError(overLimit(place, 'the nesting of this test', DEEPEST_NESTING));
  }

  private readLink(): Test | undefined {
    return this.scanner.accept('LINK') ? this.read() : undefined;
  }

  /** `(1 A) OR (2 B)` */
  private readAlternatives(flags: TestFlag): Test {
    const { scanner, scope } = this;
    if (!this.isTemplate && scope.options.has('no-inline-templates')) {
      scope.context.report(
        forbiddenByOption(scanner.place, 'a nested test', 'no-inline-templates'),
      );
    }
    const alternatives: Test[] = [];
    do {
      scanner.expectOneOf('(');
      alternatives.push(this.read());
      scanner.expectOneOf(')');
    } while (scanner.accept('OR'));
    return { ...HERE, flags, alternatives, overrides: false, link: this.readLink() };
  }

  /** `[A, B]`, which stands for `1 A LINK 1 B`. */
  private readSequence(flags: TestFlag): Test {
    const target = readSet(this.scanner, this.scope);
    const goesOn = this.scanner.expectOneOf(',', ']') === ',';
    this.descend();
    const link = goesOn ? this.readSequence(this.ruleFlags) : this.readLink();
    this.depth--;
    return { ...HERE, flags, offset: 1, target, alternatives: [], overrides: false, link };
  }

  private readPositioned(prefixes: TestFlag): Test {
    const { scanner, scope } = this;
    const callsTemplate = (): boolean => scanner.peekWord().startsWith('T:');
    const written = callsTemplate() ? undefined : readPosition(scanner, scope);
    const { branchesOnNumbers, ...position } = written ?? { ...HERE, branchesOnNumbers: false };
    const flags = position.flags | prefixes;
    const alternatives: Test[] = [];
    let target: TagSet | undefined;
    if (callsTemplate()) {
      const { place } = scanner;
      scope.templateUses.push({ name: scanner.word('a name', ')').slice(2), place, alternatives });
    } else {
      target = readSet(scanner, scope);
    }
    const overrides = written !== undefined && target === undefined;
    const barriers = this.readBarriers(flags);
    const test = {
      ...position,
      flags,
      target,
      alternatives,
      overrides,
      ...barriers,
      link: this.readLink(),
    };
    return branchesOnNumbers && target ? this.branched(test, target) : test;
  }

  private readBarriers(flags: TestFlag): Pick<Test, 'barrier' | 'carefulBarrier'> {
    const { scanner, scope } = this;
    const { place } = scanner;
    const carefulBarrier = scanner.accept('CBARRIER') ? readSet(scanner, scope) : undefined;
    const barrier = scanner.accept('BARRIER') ? readSet(scanner, scope) : undefined;
    if (flags & CAN_MEET_BARRIER) return { barrier, carefulBarrier };
    if (scope.context.linting && (barrier ?? carefulBarrier))
      scope.context.report(idleBarrier(place));
    return {};
  }

  private branched(test: Test, target: TagSet): Test {
    const { pool, tags } = this.scope;
    const careful = {
      ...test,
      flags: test.flags | TestFlag.Careful,
      target: pool.withoutNumbers(target, tags.read('*', this.scanner.place)),
    };
    return { ...HERE, alternatives: [careful, test], overrides: false };
  }
}
