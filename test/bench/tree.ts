import { readFileSync } from 'node:fs';
import { assertSame } from '../conformance/suite.js';
import { artefactCommand, output } from '../support/command.js';
import { buildMode, readShared, readTable, referenceCommands } from '../support/reference.js';
import { fileWith } from './subjects.js';
import { measure, sideBySide, type Benchmark } from './suite.js';

const LEAST_WORDS = 100_000;

/** Each translates into each other. The reference is slowest from the last. */
const LANGUAGES = ['swe', 'nno', 'dan', 'nob'];

const translations = new Map<string, string>();

/** The news of the first language, taken through the others in turn by the reference. */
function newsBy(route: readonly string[]): string {
  if (route.length === 1) return readShared('corpora/news', `${route[0]}.txt`);
  const key = route.join();
  if (!translations.has(key)) {
    const mode = route.slice(-2).join('-');
    translations.set(key, output(['apertium', '-u', mode], newsBy(route.slice(0, -1))));
  }
  return translations.get(key)!;
}

/**
 * These languages have no long corpus. This text has their own news and its translations, with no
 * line twice; its vocabulary is smaller than that of a real text of its length.
 */
export function longTextIn(language: string) {
  const lines = new Set<string>();
  let words = 0;
  const routes = [[language]];
  for (const route of routes) {
    for (const line of newsBy(route).split('\n')) {
      if (line.trim() !== '' && !lines.has(line)) words += line.trim().split(/\s+/).length;
      lines.add(line);
    }
    if (words >= LEAST_WORDS) break;
    for (const source of LANGUAGES) if (source !== route[0]) routes.push([source, ...route]);
  }
  return `${[...lines].join('\n')}\n`;
}

function treeModes() {
  const wanted = process.env.PAIRSMITH_MODES?.split(',');
  return readTable('modes.tsv')
    .map((row) => Object.values(row)[0])
    .filter((mode) => LANGUAGES.includes(mode.split('-')[0]) && (wanted?.includes(mode) ?? true))
    .filter((mode) => referenceCommands(mode).some(([program]) => program === 'rtx-proc'));
}

export const treeTranslators: Benchmark = (report, runs) => {
  for (const mode of treeModes()) {
    const input = fileWith(longTextIn(mode.split('-')[0]));
    const outputs = [fileWith(''), fileWith('')];
    const contenders = [artefactCommand(buildMode(mode)), ['apertium', mode]].map(
      (words, index) => () => measure(words, { input, output: outputs[index] }),
    );
    const [ours, reference] = sideBySide(runs, ...contenders).map(({ cpu }) => cpu);
    assertSame(readFileSync(outputs[0], 'utf8'), readFileSync(outputs[1], 'utf8'), mode);
    const name = 'CPU time on 100,000 words, with tree transfer';
    report({ measure: name, subject: mode, unit: 's', ours, reference, target: 10 });
  }
};
