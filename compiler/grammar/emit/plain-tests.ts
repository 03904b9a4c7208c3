import { TestFlag } from '../../../runtime/grammar/context/flags.js';
import { SetFlag } from '../../../runtime/grammar/sets.js';
import { setsOfTest, type TagSet, type Test } from '../model.js';
import type { FlagSettings } from '../options.js';
import { canForget } from './forgetting.js';
import type { ModuleParts } from './module.js';
import type { SetIndex } from './sets.js';

const SEEK_FLAGS = TestFlag.Careful | TestFlag.Not | TestFlag.Scan;
const PLAIN_FLAGS = SEEK_FLAGS | TestFlag.Negate | TestFlag.NoPassOrigin;

export function flagsCode(parts: ModuleParts, flags: TestFlag): string {
  const bits = Array.from({ length: 31 }, (_, bit) => 1 << bit).filter((bit) => flags & bit);
  const type = parts.use('context/flags', 'TestFlag');
  return (bits.length > 0 ? bits : [0]).map((bit) => `${type}.${TestFlag[bit]}`).join(' | ');
}

/** Turns the tests that need only the cohorts' profiles into expressions over `at`. */
export class PlainTests {
  constructor(
    private readonly parts: ModuleParts,
    private readonly sets: SetIndex,
    private readonly settings: FlagSettings,
    private readonly forgettable: ReadonlySet<TagSet>,
  ) {}

  /** @param captures Whether the rule needs what regular expressions capture. */
  accepts(test: Test, captures: boolean): boolean {
    const { axis, flags, offset, part, target, link } = test;
    if (axis !== 'text' || part !== 0 || target === undefined || flags & ~PLAIN_FLAGS) return false;
    if (flags & TestFlag.Scan && (offset === 0 || this.settings.alwaysSpan)) return false;
    if (flags & TestFlag.ScanAll && flags & TestFlag.Not) return false;
    const unwanted = SetFlag.Inexact | (captures ? SetFlag.Captures : 0);
    if (setsOfTest(test).some((set) => this.sets.flags.of(set) & unwanted)) return false;
    if (link === undefined) return true;
    // A careful test follows its link as soon as one reading matches, which can leave a trace.
    if (flags & TestFlag.Careful && canForget([link], this.forgettable)) return false;
    return this.accepts(link, captures);
  }

  code(test: Test): string {
    return this.expression(test, 0, this.settings.noPassOrigin ? 'at' : undefined);
  }

  /** @param shift How far from `at` the test starts, since fixed offsets add up along links. */
  private expression(test: Test, shift: number, inherited: string | undefined): string {
    const from = shift === 0 ? 'at' : this.parts.call('context/plain', 'step', 'at', shift);
    const origin = test.flags & TestFlag.NoPassOrigin ? from : inherited;
    const isFixed = !(test.flags & TestFlag.Scan) && (origin === undefined || test.offset === 0);
    const code =
      isFixed && !(test.flags & TestFlag.Not && test.link)
        ? this.fixed(test, shift + test.offset, origin)
        : this.seek(test, from, origin);
    return test.flags & TestFlag.Negate ? `!(${code})` : code;
  }

  private fixed({ flags, target, link }: Test, offset: number, origin: string | undefined): string {
    const not = flags & TestFlag.Not;
    const quantity = flags & TestFlag.Careful ? (not ? 'first' : 'every') : 'some';
    const code = this.parts.call('context/plain', quantity, 'at', offset, this.sets.code(target));
    if (not) return `!${code}`;
    return link === undefined ? code : `${code} && ${this.expression(link, offset, origin)}`;
  }

  private seek(test: Test, from: string, origin: string | undefined): string {
    const { parts, sets } = this;
    const link = test.link && this.linkFunction(test.link, origin !== undefined);
    const optional = [test.barrier, test.carefulBarrier, link, origin];
    const given = optional.slice(0, optional.findLastIndex((value) => value !== undefined) + 1);
    const rest = given.map((value, index) =>
      typeof value === 'string' ? value : index < 2 ? sets.code(value) : 'undefined',
    );
    const flags = flagsCode(parts, test.flags & SEEK_FLAGS);
    return parts.call(
      'context/plain',
      'seek',
      from,
      test.offset,
      flags,
      sets.code(test.target),
      ...rest,
    );
  }

  private linkFunction(link: Test, hasOrigin: boolean): string {
    const code = this.expression(link, 0, hasOrigin ? 'origin' : undefined);
    const parameters = code.includes(' origin)') ? 'at: Cohort, origin?: Cohort' : 'at: Cohort';
    return this.parts.predicate(parameters, code);
  }
}
