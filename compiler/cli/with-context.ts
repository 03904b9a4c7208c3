import type { BuildContext } from '../core/context.js';
import { CompileError } from '../core/source/diagnostic.js';
import type { ApertiumVersion } from '../core/versions.js';
import { Progress } from './progress.js';
import { tidyDiagnostics } from '../core/source/tidy.js';
import { printDiagnostics } from './report.js';

/** Does a command's work outside a build: shows its progress, and then its warnings or errors. */
export async function withContext<Result>(
  work: (context: BuildContext) => Result | Promise<Result>,
  apertium?: ApertiumVersion,
): Promise<Result> {
  const { Workspace } = await import('../build/workspace.js');
  const progress = new Progress();
  const context = new Workspace({ onProgress: progress.update }).createContext(apertium);
  const { diagnostics } = context.footprint;
  try {
    const result = await work(context);
    context.stopOnErrors();
    progress.clear();
    printDiagnostics(tidyDiagnostics(diagnostics));
    return result;
  } catch (cause) {
    progress.clear();
    if (!(cause instanceof CompileError)) throw cause;
    throw new CompileError(tidyDiagnostics([...diagnostics, ...cause.diagnostics]));
  }
}
