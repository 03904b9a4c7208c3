import { TestFlag } from '../../../../runtime/grammar/context/flags.js';
import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import { SetFlag } from '../../../../runtime/grammar/sets.js';
import { setsOfTest, type Test } from '../model.js';
import type { FlagSettings } from '../options.js';
import { canForget, type Forgettable } from './forgetting.js';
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
    private readonly forgettable: Forgettable,
  ) {}

  /** @param captures Whether the rule needs what regular expressions capture. */
  accepts(test: Test, captures: boolean, hasOrigin = this.settings.noPassOrigin === true): boolean {
    const { axis, flags, offset, part, target, link } = test;
    if (axis !== 'text' || target === undefined || flags & ~PLAIN_FLAGS) return false;
    // A careful test passes over the readings that lack the part.
    if (flags & TestFlag.Careful && part !== 0 && part !== ALL_PARTS) return false;
    const mayGoFar = flags & TestFlag.Scan || hasOrigin || flags & TestFlag.NoPassOrigin;
    if (mayGoFar && this.mustRecall(test)) return false;
    if (flags & TestFlag.Scan && (offset === 0 || this.settings.alwaysSpan)) return false;
    if (flags & TestFlag.ScanAll && flags & TestFlag.Not) return false;
    const unwanted = SetFlag.Inexact | (captures ? SetFlag.Captures : 0);
    if (setsOfTest(test).some((set) => this.sets.flags.of(set) & unwanted)) return false;
    if (link === undefined) return true;
    // A careful test follows its link as soon as one reading matches, which can leave a trace.
    if (flags & TestFlag.Careful && canForget([link], this.forgettable)) return false;
    return this.accepts(link, captures, hasOrigin || (flags & TestFlag.NoPassOrigin) !== 0);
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

  private mustRecall({ part, flags, target }: Test): boolean {
    return part !== 0 && !(flags & TestFlag.Not) && !!target && this.forgettable.has(target);
  }

  private targetCode({ target, part }: Test): string {
    return this.sets.code(target && this.sets.view(target, part));
  }

  private fixed(test: Test, offset: number, origin: string | undefined): string {
    const { flags, target, link } = test;
    const call = (name: string, set: string): string =>
      this.parts.call('context/plain', name, 'at', offset, set);
    const not = flags & TestFlag.Not;
    const quantity = flags & TestFlag.Careful ? (not ? 'first' : 'every') : 'some';
    const conditions = [`${not ? '!' : ''}${call(quantity, this.targetCode(test))}`];
    if (this.mustRecall(test)) conditions.push(call('recalls', this.sets.code(target)));
    if (link !== undefined) conditions.push(this.expression(link, offset, origin));
    return conditions.join(' && ');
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
      this.targetCode(test),
      ...rest,
    );
  }

  private linkFunction(link: Test, hasOrigin: boolean): string {
    const code = this.expression(link, 0, hasOrigin ? 'origin' : undefined);
    const parameters = code.includes(' origin)') ? 'at: Cohort, origin?: Cohort' : 'at: Cohort';
    return this.parts.predicate(parameters, code);
  }
}
