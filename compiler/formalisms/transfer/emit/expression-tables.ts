import type { AutomatonTable } from '../../../../runtime/format/automaton.js';
import type { PatternAutomaton } from '../automaton.js';
import type { Notation } from '../model.js';

/** A table holds numbers only, so its JSON is safe as code. */
export function emitExpression(table: AutomatonTable): string {
  return `new Expression(${JSON.stringify(table)})`;
}

/** The options that the runtime's `MorphTrans` takes beyond those of `Transfer`. */
export function emitNotation(notation: Notation, { items }: PatternAutomaton): string[] {
  const categories = items.flatMap(({ symbol, item }) =>
    'expression' in item ? `[${symbol}, ${emitExpression(item.expression)}]` : [],
  );
  return [
    `categories: [\n${categories.map((row) => `  ${row},\n`).join('')}]`,
    ...Object.entries(notation).map(([key, table]) => `${key}: ${emitExpression(table)}`),
  ];
}
