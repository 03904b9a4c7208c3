import type {
  FiredRule,
  Gap,
  Passage,
  Place,
  UsedEntry,
} from '../../runtime/workbench/protocol.js';

const ROLE_WIDTH = 18;

function at({ file, line }: Place): string {
  return line > 0 ? `${file}:${line}` : file;
}

export function entryLines(entry: UsedEntry): string[] {
  return [
    `entry ${entry.label}  ${at(entry)}`,
    ...entry.paradigms.map((paradigm) => `  paradigm ${paradigm.name}  ${at(paradigm)}`),
  ];
}

export function gapLines({ mark, message, nearest }: Gap): string[] {
  return [`${mark} ${message}`, ...nearest.map((entry) => `  nearest ${entryLines(entry)[0]}`)];
}

function ruleLine(fired: FiredRule): string {
  return `rule ${fired.rule}  ${at(fired)}${fired.drops ? '  (drops or replaces the word)' : ''}`;
}

/** A row for each stage, with its details under it. */
export function wayLines(way: readonly Passage[]): string[] {
  return way.flatMap(({ role, output, removed, rules, entries, gaps }) => {
    const details = [
      ...removed.map((reading) => `removed ${reading}`),
      ...entries.flatMap(entryLines),
      ...gaps.flatMap(gapLines),
      ...rules.map(ruleLine),
    ];
    return [
      `  ${role.padEnd(ROLE_WIDTH - 1)} ${output.join('  ') || '(nothing)'}`,
      ...details.map((line) => `    ${' '.repeat(ROLE_WIDTH)}${line}`),
    ];
  });
}
