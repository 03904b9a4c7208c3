import type { Cohort } from './cohort.js';
import { NOTHING, type Reading } from './reading.js';
import type { Extent } from './tests/extent.js';

/** What unification has settled: a list's entry under `$$`, or some operands under `&&`. */
export interface Binding {
  readonly set: number;
  readonly choice: readonly number[];
  readonly earlier: Binding | undefined;
}

/** One reading's try at a rule, with all that it has gathered. The rule's action gets it whole. */
export class Trial {
  bindings: Binding | undefined = undefined;
  captures: readonly string[] = NOTHING;
  /** Whether a binding outlives the test that made it and then failed. */
  keepsFailedBindings = false;
  /** The cohort that a test with `A` chose, and the places of the readings that it chose there. */
  attachTo: Cohort | undefined = undefined;
  attached: readonly number[] = NOTHING;
  /** Where each test of a WITH ended. */
  contexts: readonly (Cohort | undefined)[] = NOTHING;
  private wildcards: Map<string, string> | undefined = undefined;

  /** @param part The part of `reading` that the rule is about. */
  constructor(
    readonly target: Cohort,
    readonly reading: Reading,
    readonly part: Reading,
    public mark: Cohort,
  ) {}

  boundTo(set: number): readonly number[] | undefined {
    let binding = this.bindings;
    while (binding !== undefined && binding.set !== set) binding = binding.earlier;
    return binding?.choice;
  }

  bind(set: number, choice: readonly number[]): true {
    this.bindings = { set, choice, earlier: this.bindings };
    return true;
  }

  /** Under `$$`, the first entry by which a list matches is the only one that counts afterwards. */
  unifies(list: number, entry: number): boolean {
    return this.boundTo(list)?.includes(entry) ?? this.bind(list, [entry]);
  }

  /** Once one of a formula's lists is bound, its other lists match nothing. Passes `holds` on. */
  excludeRivals(holds: boolean, ...lists: number[]): boolean {
    const winner = lists.find((list) => this.boundTo(list)?.length);
    if (winner === undefined) return holds;
    for (const list of lists) if (list !== winner) this.bind(list, NOTHING);
    return holds;
  }

  /** Under `$$`, `".*"r` and its like stand for the first tag that they matched. */
  agrees(wildcard: string, text: string | undefined): boolean {
    if (text === undefined) return false;
    this.wildcards ??= new Map();
    if (!this.wildcards.has(wildcard)) this.wildcards.set(wildcard, text);
    return this.wildcards.get(wildcard) === text;
  }

  backtrack(bindings: Binding | undefined, captures: readonly string[]): void {
    if (!this.keepsFailedBindings) this.bindings = bindings;
    this.captures = captures;
  }
}

/** What one test of a rule leaves behind, with all its links. */
export class Search {
  /** The latest cohort that it looked at, and the latest that a link with `w` did. */
  end: Cohort | undefined = undefined;
  chosen: Cohort | undefined = undefined;
  metBarrier = false;
  extent: Extent | undefined = undefined;
  private depth = 0;
  private expanded: Set<string> | undefined = undefined;

  /** A deep search goes below each cohort once. */
  expands(test: number, { number }: Cohort): boolean {
    const key = `${test} ${number}`;
    this.expanded ??= new Set();
    return this.expanded.size < this.expanded.add(key).size;
  }

  /** Each of the tests that OR joins may go below them again. */
  forgetExpanded(): true {
    this.expanded = undefined;
    return true;
  }

  /** Counts a call of a template that calls itself, or its return, and gives the depth. */
  nest(step: 1 | -1): number {
    return (this.depth += step);
  }
}
