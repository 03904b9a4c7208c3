import type { RuleCount } from '../../../../runtime/workbench/protocol.js';

/** A record for each rule file, with the first line of each rule. */
export function writeLcov(rules: readonly RuleCount[], pathOf: (file: string) => string): string {
  const records = [...new Set(rules.map(({ file }) => file))].flatMap((path) => {
    const counts = new Map(
      rules.filter(({ file }) => file === path).map(({ line, count }) => [line, count]),
    );
    return [
      'TN:',
      `SF:${pathOf(path)}`,
      ...[...counts].map(([line, count]) => `DA:${line},${count}`),
      `LF:${counts.size}`,
      `LH:${[...counts.values()].filter((count) => count > 0).length}`,
      'end_of_record',
    ];
  });
  return records.map((line) => `${line}\n`).join('');
}
