// The shapes of a test's function: how it goes through its cohorts, and where it stops.

import type { Test } from '../model.js';
import { TestFlag } from '../test-flags.js';
import type { Emission } from './emission.js';
import type { Look } from './looks.js';
import { allOf, guarded, type Statement } from './module.js';
import { Routes } from './routes.js';

export interface Walk {
  readonly test: Test;
  readonly look: Look;
  /** The answer where there is no cohort to look at. */
  readonly vacuous: boolean;
  readonly hasOrigin: boolean;
  /** A rule that looks on for a partner needs to know whether a barrier was met. */
  readonly notesBarriers: boolean;
  /** What a template that is being measured does with the test's `start`. */
  readonly onStart: readonly Statement[];
  /** The condition that the same test holds from `at`. */
  readonly deeper: () => string;
}

/** Among children, siblings and relations, any one cohort will do, and none ends the search. */
export function isGroup({ axis }: Test): boolean {
  return axis === 'children' || axis === 'siblings' || axis === 'relation';
}

function lookWithBarrier({ look, notesBarriers }: Walk): Statement[] {
  if (look.barrier === undefined) return [...look.statements];
  const note = notesBarriers ? ['run.search.metBarrier ||= isBarred;'] : [];
  return [...look.statements, `const isBarred = ${look.barrier};`, ...note];
}

function stopsOf({ test, look }: Walk): string[] {
  return [
    ...(test.flags & TestFlag.ScanFirst ? ['found'] : []),
    ...(look.barrier ? ['isBarred'] : []),
  ];
}

/** The body of a loop that ends at the first success, or with the answer of its last cohort. */
function scanStep(walk: Walk): Statement[] {
  const { test, vacuous, hasOrigin } = walk;
  const { flags, offset } = test;
  const goesOn = flags & (TestFlag.Scan | TestFlag.Lineage) && flags & TestFlag.Not;
  const stops = [...(goesOn ? [] : ['holds']), ...stopsOf(walk)];
  if (flags & TestFlag.AllOf) stops.push('!holds');
  const heedsOrigin = hasOrigin && (offset !== 0 || flags & TestFlag.Scan);
  return [
    ...(heedsOrigin ? [`if (at === origin) return ${vacuous};`] : []),
    ...lookWithBarrier(walk),
    ...(stops.length > 0 ? guarded(stops.join(' || '), 'return holds;') : []),
    ...(flags & TestFlag.Not ? ['answer = holds;'] : []),
  ];
}

/** `S` looks at the cohort that the test starts from first, and ALL does not count that one. */
function selfLoop(walk: Walk): Statement[] {
  const test = { ...walk.test, flags: walk.test.flags & ~TestFlag.AllOf };
  return test.flags & TestFlag.Self
    ? [{ head: 'for (const at of [from])', body: scanStep({ ...walk, test }) }]
    : [];
}

/** @param givesUp The condition on which a negated scan that never stopped has no last cohort. */
function scan(
  walk: Walk,
  head: string,
  before: readonly Statement[] = [],
  givesUp?: string,
): Statement[] {
  const loops = [...before, { head, body: scanStep(walk) }];
  if (!(walk.test.flags & TestFlag.Not)) return [...loops, 'return false;'];
  const answer = givesUp === undefined ? 'answer' : `${givesUp} ? ${walk.vacuous} : answer`;
  return [`let answer = ${walk.vacuous};`, ...loops, `return ${answer};`];
}

export class Walks {
  private readonly routes: Routes;

  constructor(private readonly emission: Emission) {
    this.routes = new Routes(emission);
  }

  /** The condition that a test has a first cohort. */
  starts(test: Test): string {
    return test.axis === 'text' ? `${this.routes.start(test)} !== undefined` : 'true';
  }

  body(walk: Walk): Statement[] {
    const { test, vacuous, onStart } = walk;
    const start = test.axis === 'text' ? this.routes.start(test) : 'from';
    if (test.axis !== 'text') {
      const measure = onStart.length > 0 ? ['const start = from;', ...onStart] : [];
      return [...measure, ...(isGroup(test) ? this.group(walk) : this.climb(walk))];
    }
    return [
      `const start = ${start};`,
      ...(start === 'from' ? [] : [`if (start === undefined) return ${vacuous};`]),
      ...onStart,
      ...this.line(walk),
    ];
  }

  private line(walk: Walk): Statement[] {
    const { routes } = this;
    const { test } = walk;
    const { flags, offset } = test;
    if (flags & TestFlag.Scan && offset === 0) return this.outwards(walk);
    if (flags & TestFlag.Scan) {
      const next = `${routes.stride(test)}(at, ${Math.sign(offset)})`;
      return scan(
        walk,
        `for (let at: Cohort | undefined = start; at !== undefined; at = ${next})`,
        selfLoop(walk),
      );
    }
    if (flags & TestFlag.Self && offset !== 0)
      return scan(walk, 'for (const at of [start])', selfLoop(walk));
    const origin =
      walk.hasOrigin && offset !== 0 ? [`if (at === origin) return ${walk.vacuous};`] : [];
    return ['const at = start;', ...origin, ...walk.look.statements, 'return holds;'];
  }

  /** `0*`. What would stop a scan closes only one side, unless the test has NOT. */
  private outwards(walk: Walk): Statement[] {
    const { test, hasOrigin } = walk;
    const { parts } = this.emission;
    const onSelf = [...lookWithBarrier(walk), 'if (holds) return true;'];
    const self =
      test.flags & TestFlag.Self ? [{ head: 'for (const at of [from])', body: onSelf }] : [];
    if (test.flags & TestFlag.Not) {
      const route = parts.call('tests/routes', 'outwards', 'start', this.routes.stride(test));
      const isAtEdge = '(start.position === 0 || start === start.sentence.last)';
      return scan(walk, `for (const at of ${route})`, self, isAtEdge);
    }
    const stops = [...stopsOf(walk), ...(hasOrigin ? ['at === origin'] : [])];
    const step = [
      ...lookWithBarrier(walk),
      `if (holds) return ${hasOrigin ? 'at !== origin' : true};`,
      ...(stops.length > 0 ? guarded(stops.join(' || '), 'way.close();') : []),
    ];
    const way = parts.use('tests/routes', 'Outwards');
    return [
      ...self,
      `const way = new ${way}(start, ${this.routes.stride(test)});`,
      { head: 'for (let at = way.next(); at !== undefined; at = way.next())', body: step },
      'return false;',
    ];
  }

  /** Parents, ancestors and descendants are gone through like a scan. */
  private climb(walk: Walk): Statement[] {
    const { test } = walk;
    const { axis, flags } = test;
    const all = this.routes.tree(test);
    if (axis !== 'parent' && !(flags & TestFlag.Lineage)) {
      return scan({ ...walk, vacuous: false, hasOrigin: false }, `for (const at of ${all})`);
    }
    const direction = flags & TestFlag.Left ? -1 : flags & TestFlag.Right ? 1 : 0;
    const self = axis === 'parent' || !(flags & TestFlag.Sided) ? selfLoop(walk) : [];
    if (direction === 0) return scan(walk, `for (const at of ${all})`, self);
    const ahead = this.emission.parts.call(
      'tests/routes',
      'whileHeading',
      'from',
      direction,
      'route',
    );
    const loop = scan(walk, 'for (const at of ahead)', self, 'ahead.length < route.length');
    return [`const route = ${all};`, `const ahead = ${ahead};`, ...loop];
  }

  private group(walk: Walk): Statement[] {
    const { test, look, deeper } = walk;
    const { axis, flags } = test;
    const isAll = (flags & TestFlag.AllOf) !== 0;
    const selfFirst = flags & TestFlag.Self && !(flags & TestFlag.Sided) && axis !== 'relation';
    // The cohort is then one of its own siblings, so ALL cannot hold without it.
    if (selfFirst && isAll && axis === 'siblings') {
      return ['const at = from;', ...lookWithBarrier(walk), 'return holds;'];
    }
    const self = [
      ...lookWithBarrier(walk),
      `if (${look.barrier ? 'holds || isBarred' : 'holds'}) return holds;`,
    ];
    const isDeep = flags & TestFlag.Deep && !isAll;
    const step = [
      ...lookWithBarrier(walk),
      isAll ? 'if (!holds) return false;' : 'if (holds) return true;',
      ...(isDeep ? guarded(allOf(look.barrier && '!isBarred', deeper()), 'return true;') : []),
    ];
    return [
      ...(selfFirst ? [{ head: 'for (const at of [from])', body: self }] : []),
      `const route = ${this.routes.tree(test)};`,
      { head: 'for (const at of route)', body: step },
      `return ${isAll ? 'route.length > 0' : 'false'};`,
    ];
  }
}
