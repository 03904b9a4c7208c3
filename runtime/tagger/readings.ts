import type { RuleEvent } from '../api.js';

const BACKSLASH = 0x5c;
const SLASH = 0x2f;

/** Where the surface form or reading that begins at `start` of a unit's text stops. */
export function fieldEnd(text: string, start: number): number {
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === SLASH) return index;
    if (code === BACKSLASH) index++;
  }
  return text.length;
}

/** A unit's surface form, then its readings. */
export function fieldsOf(text: string): string[] {
  const fields: string[] = [];
  for (let start = 0; start <= text.length;) {
    const end = fieldEnd(text, start);
    fields.push(text.slice(start, end));
    start = end + 1;
  }
  return fields;
}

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
