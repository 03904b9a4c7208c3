/** A flag diacritic such as `@P.CASE.nom@`, with its feature and value numbered. 0 is no value. */
export type FlagOperation = readonly [operator: string, feature: number, value: number];

/** The value of each feature along a path. A negative one stands for any value but that. */
export type FlagSetting = readonly number[];

/** The setting after a flag, or undefined where the flag blocks the path. */
export function applyFlag(
  setting: FlagSetting,
  [operator, feature, value]: FlagOperation,
): FlagSetting | undefined {
  const current = setting[feature] ?? 0;
  const matches = value === 0 ? current !== 0 : current === value;
  if (operator === 'R') return matches ? setting : undefined;
  if (operator === 'D') return matches ? undefined : setting;
  const unifies = current === 0 || current === value || (current < 0 && current !== -value);
  if (operator === 'U' && !unifies) return undefined;
  const next = operator === 'C' ? 0 : operator === 'N' ? -value : value;
  if (next === current) return setting;
  const changed = [...setting];
  changed[feature] = next;
  return changed;
}
