import { resolve } from 'node:path';
import type { Coverage, RuleCount } from '../../runtime/workbench/protocol.js';
import { writeAtomically } from '../core/host/atomic-write.js';
import { ModeSources } from '../tools/shared/trace/mode-sources.js';
import { measureCoverage, streamsOf } from '../tools/test/coverage/coverage.js';
import { writeLcov } from '../tools/test/coverage/lcov.js';
import { entryLines, gapLines } from './print-way.js';
import { shortPath } from './report.js';
import type { TestOptions } from './test.js';
import { withCompiler } from './with-compiler.js';

const USUAL_COUNT = 20;
const LONGEST_RULE = 70;
const HEADINGS = {
  unknown: '* unknown to the analyser',
  untranslated: '@ not in the bilingual dictionary',
  ungenerated: '# not generated',
} as const;

function more(count: number): string[] {
  return count > 0 ? [`  … and ${count} more; --all lists them`] : [];
}

function wordLines(heading: string, { total, occurrences, items }: Coverage['unknown']): string[] {
  const lines = items.flatMap((word) => [
    `${String(word.count).padStart(7)}  ${word.text}`,
    // That an unknown word is not in the dictionary goes without saying.
    ...[
      ...word.entries.flatMap(entryLines),
      ...(word.mark === '*' && word.nearest.length === 0 ? [] : gapLines(word)),
    ].map((line) => `           ${line}`),
  ]);
  return [
    `${heading}: ${occurrences} word(s), ${total} different`,
    ...lines,
    ...more(total - items.length),
  ];
}

function ruleLines(rules: readonly RuleCount[], most: number): string[] {
  return [...new Set(rules.map(({ file }) => file))].flatMap((path) => {
    const own = rules.filter(({ file }) => file === path);
    const idle = own.filter(({ count }) => count === 0);
    return [
      `${shortPath(path)}: ${idle.length} of ${own.length} rule(s) never fired`,
      ...idle
        .slice(0, most)
        .map(({ line, rule }) => `  ${shortPath(path)}:${line}: ${rule.slice(0, LONGEST_RULE)}`),
      ...more(idle.length - most),
    ];
  });
}

function report(mode: string, coverage: Coverage, most: number): string {
  const { words, unknown } = coverage;
  const share = words === 0 ? 0 : (100 * (words - unknown.occurrences)) / words;
  return [
    `${mode}: ${words} words, ${share.toFixed(1)}% known`,
    ...Object.entries(HEADINGS).flatMap(([list, heading]) =>
      wordLines(heading, coverage[list as keyof typeof HEADINGS]),
    ),
    ...ruleLines(coverage.rules, most),
  ].join('\n');
}

export async function testCoverage(
  options: TestOptions,
  corpus: string,
  lcov?: string,
): Promise<void> {
  const most = options.all ? Infinity : USUAL_COUNT;
  const [mode, coverage] = await withCompiler(options, async (compiler) => {
    const { workspace } = compiler;
    const streams = streamsOf(workspace.createContext().readSource(resolve(corpus)).text);
    const chosen = await compiler.chooseOne(options);
    const sources = new ModeSources(await compiler.compile(chosen.plan(), []), workspace.files);
    return [chosen.name, await measureCoverage(streams, sources, most)] as const;
  });
  console.log(report(mode, coverage, most));
  if (lcov !== undefined) writeAtomically(lcov, writeLcov(coverage.rules, shortPath));
}
