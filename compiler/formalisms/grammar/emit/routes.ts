// Compiles a test's position into the cohorts that it leads to from `from`.

import type { Jump, Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';

const ROUTES = 'tests/routes';

const JUMPS = {
  mark: 'run.trial.mark',
  attachTo: 'run.trial.attachTo',
  target: 'run.frame?.target ?? run.trial.target',
};

export function jumpCode(jump: Jump = 'mark'): string {
  return typeof jump === 'number' ? `run.frame?.contexts[${jump - 1}]` : JUMPS[jump];
}

/** The sides on which a test may leave its window. */
export function spanOf(flags: TestFlag): ('Left' | 'Right')[] {
  return (['Left', 'Right'] as const).filter(
    (side) => flags & (TestFlag.SpanBoth | TestFlag[`Span${side}`]),
  );
}

export class Routes {
  constructor(private readonly emission: Emission) {}

  /** The function by which a running scan comes to its next cohort. */
  stride({ flags }: Test): string {
    return this.strideFor(this.roaming(flags));
  }

  /** The first cohort of a test along the text, which may be off the window. */
  start({ flags, offset }: Test): string {
    if (!(flags & TestFlag.Absolute))
      return offset === 0 ? 'from' : `${this.strideFor(flags)}(from, ${offset})`;
    const beside =
      flags & TestFlag.SpanLeft ? '.previous' : flags & TestFlag.SpanRight ? '.next' : '';
    return this.call('absolute', `from.sentence${beside}`, offset);
  }

  /** For a test that leaves the line of the text. */
  tree(test: Test): string {
    const { axis, flags } = test;
    switch (axis) {
      case 'parent': {
        const lineage = this.call('lineage', 'from', this.span(this.roaming(flags)));
        return flags & TestFlag.Scan ? lineage : `${lineage}.slice(0, 1)`;
      }
      case 'ancestors':
      case 'descendants':
      case 'children':
      case 'siblings':
        return this.sided(
          flags,
          this.call(axis, 'from', this.span(flags)),
          axis === 'ancestors' || axis === 'descendants',
        );
      case 'relation':
        return this.related(test);
      case 'leftParenthesis':
      case 'rightParenthesis':
        return this.call(
          'parenthesis',
          'run',
          'from',
          axis === 'leftParenthesis' ? "'left'" : "'right'",
        );
      default:
        return '[from]';
    }
  }

  private related({ flags, relation }: Test): string {
    const isWanted = relation ? this.emission.members.tags.names(relation, 'name') : 'true';
    const all = this.call('related', 'run', 'from', `(name) => ${isWanted}`);
    const route = this.sided(flags & ~TestFlag.Rightmost, all, true);
    const kept =
      flags & TestFlag.Leftmost ? '.slice(0, 1)' : flags & TestFlag.Rightmost ? '.slice(-1)' : '';
    return flags & TestFlag.Self
      ? `(from.extras.relations?.size ? ${route}${kept} : [])`
      : route + kept;
  }

  /** `l`, `r`, `ll` and `rr` put a route in the order of the text, and `S` then takes its place there. */
  private sided(flags: TestFlag, all: string, isInTextOrder: boolean): string {
    if (!(flags & TestFlag.Sided) && !isInTextOrder) return all;
    let route = all;
    if (flags & TestFlag.Left) route = this.call('leftOf', 'from', route);
    if (flags & TestFlag.Right) route = this.call('rightOf', 'from', route);
    if (flags & TestFlag.Self) route = `[from, ...${route}]`;
    if (flags & TestFlag.Self || !isInTextOrder) route = this.call('inTextOrder', route);
    return flags & TestFlag.Rightmost ? this.call('reversed', route) : route;
  }

  private roaming(flags: TestFlag): TestFlag {
    return this.emission.options.habits.alwaysSpan ? flags | TestFlag.SpanBoth : flags;
  }

  private strideFor(flags: TestFlag): string {
    const names = {
      '': 'near',
      Left: 'nearOrBefore',
      Right: 'nearOrAfter',
      LeftRight: 'nearOrBeyond',
    };
    return this.emission.parts.use(
      'tests/line',
      names[spanOf(flags).join('') as keyof typeof names],
    );
  }

  private span(flags: TestFlag): string {
    const [side = 'None', other] = spanOf(flags);
    return `${this.emission.parts.use(ROUTES, 'Span')}.${other ? 'Both' : side}`;
  }

  private call(name: string, ...values: (string | number)[]): string {
    return this.emission.parts.call(ROUTES, name, ...values);
  }
}
