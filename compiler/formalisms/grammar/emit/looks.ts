// Compiles what a test does at one cohort, `at`, wherever its route has led.

import { ALL_PARTS } from '../../../../runtime/grammar/reading.js';
import type { TagSet, Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import { allOf, anyOf, guarded, type Statement } from './module.js';
import { spanOf } from './routes.js';
import { SetFlag } from './set-flags.js';

const LINE = 'tests/line';
const READINGS = 'tests/readings';

const NOT_CAREFUL = TestFlag.Not | TestFlag.Careful;
const PICKS_READINGS = TestFlag.Discarded | TestFlag.ByActivity | TestFlag.Attach;

const DISCARDS = [
  [TestFlag.Deleted, "'deleted'"],
  [TestFlag.Delayed, "'delayed'"],
  [TestFlag.Ignored, "'ignored'"],
] as const;

export interface Look {
  /** Statements that declare `holds`, and `found` if the test is a `*` scan. */
  readonly statements: readonly Statement[];
  /** The condition on which a barrier stands here. */
  readonly barrier: string | undefined;
}

export class Looks {
  constructor(
    private readonly emission: Emission,
    private readonly captures: boolean,
  ) {}

  /** Whether the cohort's profile tells all that a test wants to know of its target. */
  isByBits({ axis, flags, part, target }: Test): boolean {
    if (target === undefined || axis === 'bagOfTags') return false;
    if (flags & PICKS_READINGS) return false;
    // What its link has captured must be dropped if a later reading fails.
    if (flags & TestFlag.Careful && this.captures) return false;
    // A careful test passes over the readings that lack the part.
    if (flags & TestFlag.Careful && part !== 0 && part !== ALL_PARTS) return false;
    return this.emission.members.isExact(target, this.captures);
  }

  /** The verdict on a cohort near `from`, for a test that goes by bits and does not scan. */
  fixed(
    test: Test,
    target: TagSet,
    from: string,
    offset: number,
    link: string,
    linkLeavesTraces: boolean,
  ): string {
    const { parts, sets, plan } = this.emission;
    const { flags, part } = test;
    const ask = (name: string, set = sets.view(target, part)): string =>
      parts.call(LINE, name, from, offset, sets.code(set));
    const isForgettable = plan.forgettable.has(target);
    const some = (): string => ask(isForgettable && part === 0 ? 'someOrForget' : 'some');
    if (isForgettable && part === 0 && link !== 'true' && (flags & NOT_CAREFUL) === TestFlag.Not) {
      return allOf(
        `!${ask('some')}`,
        parts.call(LINE, 'thenForget', from, offset, sets.code(target), link),
      );
    }
    if (flags & TestFlag.Not)
      return allOf(`!${flags & TestFlag.Careful ? ask('first') : some()}`, link);
    const recalls = isForgettable && part !== 0 && ask('recalls', target);
    if (!(flags & TestFlag.Careful)) return allOf(some(), recalls, link);
    // A careful test follows its link as soon as the first reading matches.
    return linkLeavesTraces
      ? allOf(ask('first'), recalls, link, ask('every'))
      : allOf(ask('every'), recalls, link);
  }

  at(test: Test, target: TagSet, link: string, tracksEnd: boolean, then: string): Look {
    const { flags } = test;
    const { parts, isCg15 } = this.emission;
    const marks = [
      flags & TestFlag.SetMark && 'run.trial.mark = at;',
      flags & TestFlag.Attach && !isCg15 && `${parts.call(READINGS, 'lookToAttach', 'run', 'at')};`,
      flags & TestFlag.With && 'run.search.chosen = at;',
      tracksEnd && 'run.search.end = at;',
    ].filter((mark) => typeof mark === 'string');
    const verdict = this.isByBits(test)
      ? this.byBits(test, target, link)
      : this.byReadings(test, target, link);
    return { statements: [...marks, ...verdict], barrier: this.barrier(test, then) };
  }

  /** The condition that the cohort has not come to be taken for lacking the set. */
  private remembers({ flags, part }: Test, target: TagSet): string {
    const { parts, sets, plan } = this.emission;
    if (flags & (TestFlag.Not | TestFlag.Discarded)) return 'true';
    return allOf(
      plan.missable.has(target) && `!at.extras.missed.includes(${sets.code(target)})`,
      plan.forgettable.has(target) &&
        part !== 0 &&
        parts.call(LINE, 'recalls', 'at', 0, sets.code(target)),
    );
  }

  private hasSome(set: TagSet, part: number, name = 'hasSome'): string {
    const { parts, sets, plan } = this.emission;
    if (part === 0 && plan.forgettable.has(set))
      return parts.call(LINE, 'someOrForget', 'at', 0, sets.code(set));
    return parts.call(LINE, name, 'at', sets.code(sets.view(set, part)));
  }

  private byBits(test: Test, target: TagSet, link: string): Statement[] {
    const { parts, sets } = this.emission;
    const { flags, part } = test;
    const remembers = this.remembers(test, target);
    const found = (): string => `const found = ${allOf(this.hasSome(target, part), remembers)};`;
    if (
      (flags & NOT_CAREFUL) === TestFlag.Not &&
      part === 0 &&
      this.emission.plan.forgettable.has(target)
    ) {
      const forget = parts.call(LINE, 'thenForget', 'at', 0, sets.code(target), link);
      return [
        `const found = ${parts.call(LINE, 'hasSome', 'at', sets.code(target))};`,
        `const holds = !found && ${forget};`,
      ];
    }
    if (!(flags & TestFlag.Careful)) {
      return [found(), `const holds = ${allOf(flags & TestFlag.Not ? '!found' : 'found', link)};`];
    }
    const ask = (name: string): string =>
      parts.call(LINE, name, 'at', sets.code(sets.view(target, part)));
    const holds =
      flags & TestFlag.Not
        ? allOf(`!${ask('hasFirst')}`, link)
        : allOf(remembers, link !== 'true' && ask('hasFirst'), link, ask('hasOnly'));
    return [`const holds = ${holds};`, ...(flags & TestFlag.ScanFirst ? [found()] : [])];
  }

  private byReadings(test: Test, target: TagSet, link: string): Statement[] {
    const { parts, sets, members, plan } = this.emission;
    const { flags, part } = test;
    const member = members.member(target, this.captures);
    const remembers = this.remembers(test, target);
    const isCareful = (flags & TestFlag.Careful) !== 0;
    const seen = this.readingsSeen(test, target);
    const all = (): string => parts.call(READINGS, 'withFormTags', 'at', seen);
    const ask = (name: string, readings: string, then?: string): string =>
      parts.call(READINGS, name, 'run', 'at', readings, member, then);
    const statements: Statement[] = [];
    if (flags & TestFlag.Not) {
      statements.push(`const isIn = ${ask('touches', isCareful ? `${seen}.slice(0, 1)` : all())};`);
      statements.push(`const holds = ${allOf('!isIn', link)};`);
    } else {
      const unifies = (sets.flags.of(target) & SetFlag.HoldsUnification) !== 0;
      let then: string | undefined;
      if (link !== 'true') {
        then = 'link';
        const closure = `(): boolean => ${link}`;
        statements.push(
          `const link = ${unifies ? closure : parts.call(READINGS, 'once', closure)};`,
        );
      }
      if (flags & TestFlag.Attach) then = `(reading) => ${allOf(then && 'link()', this.attach())}`;
      const walk = isCareful ? ask('everyReading', seen, then) : ask('anyReading', all(), then);
      statements.push(`const holds = ${allOf(remembers, walk)};`);
    }
    const isIn = flags & TestFlag.Not ? 'isIn' : allOf(remembers, 'run.found');
    if (flags & TestFlag.ScanFirst) {
      // The reading that stops a careful scan keeps what it has bound.
      const stopper = flags & TestFlag.Not || this.captures ? 'touches' : 'anyReading';
      statements.push(
        `const found = ${isCareful ? anyOf(isIn, allOf(remembers, ask(stopper, all()))) : isIn};`,
      );
    }
    if (!isCareful && part === 0) {
      const misses = flags & TestFlag.ByActivity && plan.missable.has(target);
      const forgets = !(flags & TestFlag.ByActivity) && plan.forgettable.has(target);
      if (misses || forgets) {
        statements.push(
          ...guarded(`!(${isIn})`, `at.${misses ? 'miss' : 'forget'}(${sets.code(target)});`),
        );
      }
    }
    return statements;
  }

  private attach(): string {
    const { parts, isCg15 } = this.emission;
    if (isCg15) return parts.call(READINGS, 'attachAt', 'run', 'at', 'reading');
    return parts.call(READINGS, 'attachAlso', 'run.trial', 'at', 'reading');
  }

  private readingsSeen(test: Test, target: TagSet): string {
    const { parts, sets } = this.emission;
    const { axis, flags, part } = test;
    if (part !== 0) return parts.call(READINGS, 'partsAt', part, this.readings(test));
    const needsReadings =
      axis === 'bagOfTags' ||
      flags & PICKS_READINGS ||
      !sets.flags.isBySignature(target, this.captures);
    return needsReadings ? this.readings(test) : 'at.profile.sketches';
  }

  private readings({ axis, flags }: Test): string {
    const { parts } = this.emission;
    if (axis === 'bagOfTags') {
      const others = spanOf(flags).map(
        (side) =>
          `...${parts.call(READINGS, 'windowsBeside', 'at.sentence', side === 'Left' ? "'previous'" : "'next'")}`,
      );
      return parts.call(READINGS, 'bagOf', 'at.sentence', ...others);
    }
    const lists = DISCARDS.filter(([flag]) => flags & flag).map(([, list]) => list);
    let readings =
      lists.length > 0 ? parts.call(READINGS, 'withDiscarded', 'at', ...lists) : 'at.word.readings';
    if (flags & TestFlag.Active) readings = parts.call(READINGS, 'activeOf', 'run', readings);
    if (flags & TestFlag.Inactive) readings = parts.call(READINGS, 'inactiveOf', 'run', readings);
    return readings;
  }

  /** NOT turns a barrier round, as it does the target. In a template, what follows must then hold too. */
  private barrier(test: Test, then: string): string | undefined {
    const { parts, sets, members } = this.emission;
    const { flags, barrier, carefulBarrier } = test;
    if (flags & TestFlag.Self && flags & TestFlag.NoBarrier) return undefined;
    const isNot = (flags & TestFlag.Not) !== 0;
    const stands = (set: TagSet, isCareful: boolean): string => {
      if (
        members.isExact(set, this.captures) &&
        !(flags & (TestFlag.Discarded | TestFlag.ByActivity))
      ) {
        if (!isCareful) return this.hasSome(set, 0, 'hasReading');
        return parts.call(LINE, isNot ? 'hasFirst' : 'hasOnly', 'at', sets.code(set));
      }
      const walk = isNot ? 'touches' : isCareful ? 'everyReading' : 'anyReading';
      const readings = this.readings(test) + (isNot && isCareful ? '.slice(0, 1)' : '');
      return parts.call(READINGS, walk, 'run', 'at', readings, members.member(set, this.captures));
    };
    const conditions = [
      barrier && stands(barrier, false),
      carefulBarrier && stands(carefulBarrier, true),
    ]
      .filter((condition) => condition !== undefined)
      .map((condition) => (isNot ? allOf(`!${condition}`, then) : condition));
    return conditions.length > 0 ? anyOf(...conditions) : undefined;
  }
}
