import type { RuleSpan } from '../../../core/editor/support.js';
import type { Registry } from '../../../core/registry.js';
import type { SourceFile } from '../../../core/source/source-file.js';

export interface RuleLines extends RuleSpan {
  readonly line: number;
  readonly lastLine: number;
}

/** The rules of a file, if it is of a kind whose stage reports those that fire. */
export async function rulesIn(source: SourceFile, registry: Registry): Promise<RuleLines[]> {
  const support = await registry.sourceKindOf(source.path)?.loadEditor?.();
  return (support?.scan(source.text).rules ?? []).map((rule) => {
    return {
      ...rule,
      line: source.positionOf(rule.start).line,
      lastLine: source.positionOf(rule.end).line,
    };
  });
}

/** The rules that an event at a line speaks of. Several that begin on one line cannot be told apart. */
export function rulesAt(line: number, rules: readonly RuleLines[]): RuleLines[] {
  const beginning = rules.filter((rule) => rule.line === line);
  return beginning.length > 0
    ? beginning
    : rules.filter((rule) => rule.line < line && line <= rule.lastLine);
}
