import { join } from 'node:path';
import type { BuildContext } from '../../../core/context.js';
import { inputFile, readCorpora } from './corpora.js';
import { readSentences } from './entries.js';

/** By mode, the inputs of the corpora that run a whole mode. A pair without tests has none. */
export function testSentencesOf(folder: string, context: BuildContext): Map<string, string[]> {
  const byMode = new Map<string, string[]>();
  const hasTests = context.exists(join(folder, 'test', 'tests.json'));
  for (const corpus of hasTests ? readCorpora(folder, context) : []) {
    if (!corpus.mode || corpus['start-step']) continue;
    const inputs = readSentences(context.readSource(inputFile(corpus))).map(({ input }) => input);
    byMode.set(corpus.mode, (byMode.get(corpus.mode) ?? []).concat(inputs));
  }
  return byMode;
}
