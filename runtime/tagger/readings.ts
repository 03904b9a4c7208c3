import { fieldsOf } from '../stream/fields.js';
import type { RuleEvent } from '../api.js';

/** What the trace says of a choice, or nothing when there was none to make. */
export function describeChoice(
  rule: string,
  file: string,
  unitText: string,
  chosen: string,
): RuleEvent | undefined {
  const [surface, ...readings] = fieldsOf(unitText);
  if (readings.length < 2) return undefined;
  const dropped = readings.filter((reading) => reading !== chosen);
  const detail = dropped.map((reading) => `dropped ${reading}`).join('\n');
  return { rule, file, line: 0, subject: `^${surface}/${chosen}$`, detail };
}
