import { CompileError, type Diagnostic } from '../../../core/source/diagnostic.js';
import { treeLimit } from '../diagnostics.js';
import type { Grammar, Rule } from '../syntax.js';

/** Macros that call each other twice grow exponentially. */
const MOST_VALUES_PER_RULE = 200_000;

/** When a part of a rule runs. Defaults depend on it: `GD` while parsing is `m` in the output. */
export type Time = 'parsing' | 'output';

export type Report = (diagnostic: Diagnostic) => void;

/** Where a part of a rule stands. */
export class Setting {
  private size = 0;

  constructor(
    readonly grammar: Grammar,
    readonly rule: Rule,
    readonly time: Time,
    readonly report: Report,
    /** The tag order of the phrase that is being expanded. */
    readonly phraseTags: readonly string[] = [],
  ) {}

  /** The first tag of the pattern's element at a position. */
  kindAt(position: number): string {
    return this.rule.pattern.at(position - 1)?.tags[0].text ?? '';
  }

  grow(): void {
    if (++this.size <= MOST_VALUES_PER_RULE) return;
    const what = 'the size of this rule with its macros expanded';
    throw new CompileError(treeLimit(this.rule.place, what, MOST_VALUES_PER_RULE));
  }
}
