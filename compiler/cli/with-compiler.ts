import type { ModeCompiler } from '../build/mode-compiler.js';
import type { BuildOptions } from '../build/options.js';
import { Progress } from './progress.js';

/** For a command that runs modes in its own process. It shares the cache of `build`. */
export async function withCompiler<Result>(
  options: BuildOptions,
  work: (compiler: ModeCompiler) => Promise<Result>,
): Promise<Result> {
  const { Builder } = await import('../build/builder.js');
  const progress = new Progress();
  try {
    return await work(new Builder({ ...options, onProgress: progress.update }).compiler);
  } finally {
    progress.clear();
  }
}
