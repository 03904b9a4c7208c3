import { loadMode } from '../build/load-mode.js';
import type { BuildOptions } from '../build/options.js';
import { ModeSources } from '../tools/shared/trace/mode-sources.js';
import { traceText } from '../tools/shared/trace/trace.js';
import { wayLines } from './print-way.js';
import { withCompiler } from './with-compiler.js';

/** Prints the translation, and then the way of each word. */
export async function explainSentence(options: BuildOptions, sentence: string): Promise<void> {
  const { text, words, wayOf } = await withCompiler(options, async (compiler) => {
    const mode = await loadMode(options, compiler);
    return traceText(sentence, mode.translator, new ModeSources(mode, compiler.workspace.files));
  });
  console.log(text);
  words.forEach(({ surface }, index) =>
    console.log(['', surface, ...wayLines(wayOf(index))].join('\n')),
  );
}
