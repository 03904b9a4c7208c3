// Compiles contextual tests. A test at a fixed place is an expression; any other is a function of
// its own, which holds only the steps that this test needs. What follows a template is handed to it
// as a function, `then`, so that a scan inside the template can go on when the rest fails.

import { testsWithin, type Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import { canForget } from './forgetting.js';
import { Looks } from './looks.js';
import { allOf, anyOf, type FunctionKind, type Statement } from './module.js';
import { jumpCode, spanOf } from './routes.js';
import { callsItself, isMeasured, needsTrial } from './traits.js';
import { isGroup, Walks } from './walks.js';

const INLINE_FLAGS = TestFlag.Careful | TestFlag.Not | TestFlag.Negate;
const CALLER_FLAGS = TestFlag.Negate | TestFlag.Not | TestFlag.Jumps | TestFlag.NoPassOrigin;
const FREE_FLAGS = TestFlag.Scan | TestFlag.Absolute;
const EXTENT = 'tests/extent';

/** What a test's surroundings ask of it. */
export interface Setting {
  readonly captures: boolean;
  /** Someone wants to know the last cohort that the test looks at. */
  readonly tracksEnd: boolean;
  readonly measures: boolean;
  readonly goesDeep: boolean;
  readonly isInTemplate: boolean;
  /** Whether `origin` and `then` are at hand. */
  readonly hasOrigin: boolean;
  readonly hasThen: boolean;
}

function setsOrigin({ flags }: Test): boolean {
  return (flags & TestFlag.NoPassOrigin) !== 0;
}

export class TestCompiler {
  private readonly walks: Walks;
  private readonly names = new Map<Test, Map<string, string>>();
  private readonly placements = new Map<Test, Map<Test, Test>>();
  private readonly placers = new Map<Test, Test>();
  private readonly openings = new Map<Test, Test>();
  private deepSearches = 0;

  constructor(private readonly emission: Emission) {
    this.walks = new Walks(emission);
  }

  /** The function type of a test, and of a rule's whole context. */
  kind(prefix: string, { hasOrigin = false, hasThen = false } = {}): FunctionKind {
    const { parts } = this.emission;
    const parameters = [`from: ${parts.type('Cohort')}`, `run: ${parts.type('Run')}`];
    if (hasThen) parameters.push(`then: ${parts.type('Test')}`);
    if (hasOrigin) parameters.push('origin?: Cohort');
    return { prefix, parameters, result: 'boolean' };
  }

  /** One of a rule's tests, as a condition over `from` and `run`. */
  condition(test: Test, captures: boolean, tracksEnd: boolean): string {
    const measures = isMeasured(test);
    const hasOrigin = this.emission.options.habits.noPassOrigin === true;
    const setting = {
      captures,
      measures,
      goesDeep: [...testsWithin([test])].some(({ flags }) => flags & TestFlag.Deep),
      hasOrigin,
      tracksEnd: tracksEnd || measures,
      isInTemplate: false,
      hasThen: false,
    };
    return this.chain(test, 'from', 0, setting, 'from');
  }

  /** @param shift How far from `base` the test starts, since fixed offsets add up along links. */
  private chain(
    test: Test,
    base: string,
    shift: number,
    setting: Setting,
    origin = 'origin',
  ): string {
    const looks = new Looks(this.emission, setting.captures);
    const { flags, offset, target } = test;
    const isInline =
      test.axis === 'text' &&
      !(flags & ~INLINE_FLAGS) &&
      !setting.tracksEnd &&
      !(setting.hasOrigin && offset !== 0) &&
      looks.isByBits(test);
    if (!isInline || target === undefined || this.emission.plan.missable.has(target)) {
      const name = this.functionOf(test, setting);
      const values = [
        this.place(base, shift),
        'run',
        setting.hasThen && 'then',
        setting.hasOrigin && origin,
      ];
      return `${flags & TestFlag.Negate ? '!' : ''}${name}(${values.filter(Boolean).join(', ')})`;
    }
    const place = shift + offset;
    const link = this.rest(test, base, place, setting, origin);
    let code = looks.fixed(test, target, base, place, link, this.leavesTraces(test.link, setting));
    if (flags & TestFlag.Not && link !== 'true') {
      const near = this.emission.parts.call('tests/line', 'near', base, place);
      code = test.link
        ? allOf(`${near} !== undefined`, code)
        : anyOf(`${near} === undefined`, code);
    }
    return flags & TestFlag.Negate ? `!(${code})` : code;
  }

  private place(base: string, shift: number): string {
    return shift === 0 ? base : this.emission.parts.call('tests/line', 'step', base, shift);
  }

  /** What must hold from the cohort that a test has come to. */
  private rest(
    { link }: Test,
    base: string,
    shift: number,
    setting: Setting,
    origin = 'origin',
  ): string {
    let code = 'true';
    if (link !== undefined) code = this.link(link, base, shift, setting, origin);
    else if (setting.hasThen)
      code = `then(${this.place(base, shift)}, run${setting.hasOrigin ? `, ${origin}` : ''})`;
    const isNoted = setting.measures && code !== 'true';
    return isNoted ? this.emission.parts.call(EXTENT, 'linked', 'run', code) : code;
  }

  /** A link that NEGATE makes fail has matched, and what it has captured must not stay. */
  private link(link: Test, base: string, shift: number, setting: Setting, origin?: string): string {
    const code = this.chain(link, base, shift, setting, origin);
    if (!setting.captures || !(link.flags & TestFlag.Negate)) return code;
    return this.emission.parts.call('tests/readings', 'orUncapture', 'run', `() => ${code}`);
  }

  private leavesTraces(link: Test | undefined, { hasThen, captures }: Setting): boolean {
    if (link === undefined || hasThen) return hasThen;
    return (
      canForget([link], this.emission.plan.forgettable) || needsTrial(link, this.emission, captures)
    );
  }

  /** The function for a test, less its NEGATE. */
  private functionOf(test: Test, setting: Setting): string {
    const { parts } = this.emission;
    const known = this.names.get(test) ?? new Map<string, string>();
    const key = JSON.stringify(Object.entries(setting).sort());
    this.names.set(test, known);
    let name = known.get(key);
    if (name !== undefined) return name;
    const prefix =
      test.target === undefined ? 'template' : test.flags & TestFlag.Scan ? 'scan' : 'test';
    const kind = this.kind(prefix, setting);
    if (test.flags & TestFlag.Deep || test.target === undefined) {
      // These may call themselves, and so need their name before their body.
      known.set(key, (name = parts.identifiers.make(prefix, parts.origin.hint)));
      parts.define(name, kind, this.bodyOf(test, setting), parts.origin.description);
    } else {
      known.set(key, (name = parts.helper(kind, this.bodyOf(test, setting))));
    }
    return name;
  }

  private bodyOf(test: Test, outer: Setting): Statement[] {
    const { flags, target, link } = test;
    const vacuous = (flags & TestFlag.Not) !== 0 && link === undefined;
    const statements: Statement[] = [];
    if (flags & TestFlag.Jumps) {
      statements.push(`const landing = ${jumpCode(test.jump)};`);
      statements.push(`if (landing === undefined) return ${vacuous};`, 'from = landing;');
    }
    const hasOrigin = setsOrigin(test) || (outer.hasOrigin && !(flags & TestFlag.PassOrigin));
    const setting = { ...outer, hasOrigin };
    if (setsOrigin(test)) {
      statements.push(
        `${outer.hasOrigin ? '' : 'const '}origin = from.position > 0 ? from : undefined;`,
      );
    }
    if (target === undefined) return [...statements, ...this.call(test, setting, vacuous)];
    const isSingle = test.axis === 'text' && test.offset === 0 && !(flags & TestFlag.Scan);
    if (flags & TestFlag.NoneOf && !isSingle) {
      const some = {
        ...test,
        flags: flags & ~(TestFlag.NoneOf | TestFlag.Negate | TestFlag.Jumps),
      };
      const none = [`!(${this.chain(some, 'from', 0, setting)})`];
      // NONE does not turn round what `S` finds on the first cohort of a scan.
      if (
        flags & TestFlag.Self &&
        !isGroup(test) &&
        !(flags & TestFlag.Lineage && flags & TestFlag.Sided)
      ) {
        const self = {
          ...test,
          axis: 'text',
          offset: 0,
          flags: some.flags & INLINE_FLAGS,
        } as const;
        none.unshift(this.chain(self, 'from', 0, setting));
      }
      return [...statements, `return ${allOf(this.walks.starts(test), anyOf(...none))};`];
    }
    const { parts } = this.emission;
    const rest = this.rest(test, 'at', 0, setting);
    const walk = {
      ...{ test, vacuous, hasOrigin },
      look: new Looks(this.emission, setting.captures).at(
        test,
        target,
        rest,
        setting.tracksEnd,
        setting.hasThen ? 'then(at, run)' : 'true',
      ),
      notesBarriers: setting.tracksEnd,
      onStart:
        setting.measures && setting.isInTemplate
          ? [`${parts.call(EXTENT, 'reach', 'run', 'start')};`]
          : [],
      deeper: (): string => {
        const values = ['at', 'run', outer.hasThen && 'then', outer.hasOrigin && 'origin'];
        return `${this.functionOf(test, outer)}(${values.filter(Boolean).join(', ')})`;
      },
    };
    const once =
      flags & TestFlag.Deep
        ? [`if (!run.search.expands(${this.deepSearches++}, from)) return false;`]
        : [];
    return [...statements, ...once, ...this.walks.body(walk)];
  }

  /** A template, or tests joined by OR. */
  private call(test: Test, setting: Setting, vacuous: boolean): Statement[] {
    const { parts } = this.emission;
    const statements: Statement[] = [];
    const inside = { ...setting, isInTemplate: setting.measures };
    let callee = inside;
    let next = 'then';
    if (test.link !== undefined) {
      const hasOrigin = setting.hasOrigin || [...testsWithin(test.alternatives)].some(setsOrigin);
      const rest = this.link(test.link, 'from', 0, { ...inside, hasOrigin });
      statements.push(
        `const next: ${parts.type('Test')} = (from, run${hasOrigin ? ', origin' : ''}) => ${rest};`,
      );
      callee = { ...inside, hasThen: true };
      next = 'next';
    }
    const choices = test.alternatives.map((written) => {
      const alternative = test.overrides ? this.placed(written, test) : this.opening(written);
      const values = ['from', 'run', callee.hasThen && next, callee.hasOrigin && 'origin'];
      const negation = alternative.flags & TestFlag.Negate ? '!' : '';
      const holds = callee.hasThen
        ? `${negation}${this.functionOf(alternative, callee)}(${values.filter(Boolean).join(', ')})`
        : this.chain(alternative, 'from', 0, callee);
      if (!setting.measures) return holds;
      return allOf(parts.call(EXTENT, 'measured', 'run', `() => ${holds}`), this.liesInPlace(test));
    });
    const afresh = setting.goesDeep && choices.length > 1 && 'run.search.forgetExpanded()';
    let code = anyOf(...choices.map((choice) => allOf(afresh, choice)));
    if (callsItself(test)) code = parts.call(EXTENT, 'nested', 'run', `() => ${code}`);
    // NOT makes a template that fails hold, and leaves one that holds as it is.
    return [...statements, `return ${vacuous ? anyOf(code, 'true') : code};`];
  }

  /** `O` means nothing on the first test of a template. */
  private opening(written: Test): Test {
    if (!setsOrigin(written)) return written;
    const test = this.openings.get(written) ?? {
      ...written,
      flags: written.flags & ~TestFlag.NoPassOrigin,
    };
    this.openings.set(written, test);
    return test;
  }

  /** A template's first test, at the position that its caller gives it. A fixed offset scans. */
  private placed(written: Test, caller: Test): Test {
    const placer = this.placers.get(caller) ?? caller;
    const known = this.placements.get(placer) ?? new Map<Test, Test>();
    this.placements.set(placer, known);
    let test = known.get(written);
    if (test === undefined) {
      const {
        axis,
        offset,
        relation,
        flags,
        barrier = written.barrier,
        carefulBarrier = written.carefulBarrier,
      } = placer;
      const scans = offset !== 0 && !(flags & FREE_FLAGS) ? TestFlag.ScanAll : TestFlag.None;
      test = {
        ...written,
        axis,
        offset,
        relation,
        barrier,
        carefulBarrier,
        flags: (flags & ~CALLER_FLAGS) | scans,
        overrides: written.target === undefined,
      };
      known.set(written, test);
      this.placers.set(test, placer);
    }
    return test;
  }

  /** The condition on the stretch that a template with a position has covered. */
  private liesInPlace({ overrides, offset, flags }: Test): string {
    if (!overrides || offset === 0) return 'true';
    const distance = (): string =>
      this.emission.parts.call(EXTENT, 'distance', 'run', 'from', Math.sign(offset));
    return allOf(
      !(flags & FREE_FLAGS) && `${distance()} === ${offset}`,
      spanOf(flags).length === 0 && '(run.search.end ?? from).sentence === from.sentence',
      (flags & FREE_FLAGS) !== 0 &&
        !(flags & TestFlag.PassOrigin) &&
        `${distance()} ${offset < 0 ? '<=' : '>='} 0`,
    );
  }
}
