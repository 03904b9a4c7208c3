// What the package offers to scripts.

import { Builder, type Artefact } from './build/builder.js';
import type { BuildOptions } from './build/options.js';

export { checkPair, type CheckOptions, type CheckResult } from './authoring/check/check.js';
export { corpusPasses, type CorpusResult } from './authoring/regression/result.js';
export { runRegression } from './authoring/regression/run.js';
export type { RegressionOptions, RegressionRun } from './authoring/regression/run.js';
export type { Artefact } from './build/builder.js';
export type { BuildOptions, StageSummary } from './build/options.js';
export { CompileError, UsageError, type Diagnostic } from './source/diagnostic.js';

/**
 * Builds each chosen mode into `OUT/MODE/`, as `pairsmith build` does. It rejects with a
 * `CompileError` for faults in the data, and with a `UsageError` for wrong options.
 */
export async function build(options: BuildOptions = {}): Promise<Artefact[]> {
  return new Builder(options).buildAll();
}
